"""Merges a record into another, and marks one for deletion."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied

from authority.actions.editing.reviewing import review_record
from authority.actions.editing.saving import stamped_rows, update_record
from authority.actions.guards import NotPossibleError, locked_row, require_cataloguer, sole_writer
from authority.actions.store import storage
from authority.gnd.merging import redirected, with_chosen_fields, with_moved_fields
from authority.gnd.messages import Message, _
from authority.gnd.record import HEADING_TAGS, Field, Record
from authority.gnd.rules import Finding, Severity, check, check_edit
from authority.lookup.records.context import has_broader_cycle, rule_context
from authority.lookup.records.loading import link_targets, load
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Revision,
    current_code_lists,
    user_of,
)

from .relinking import links_to, move_links

BLOCKED = "!!!Gesperrt!!!"


def merge_records(
    winner: AuthorityRecord,
    loser: AuthorityRecord,
    *,
    versions: tuple[int, int],
    moved: Collection[int] = (),
    by: Actor,
) -> Batch:
    """Redirects the loser to the winner and moves its links. Gives the batch that can undo it.

    `versions` are those that the user compared; `moved` are positions of the loser's fields.
    """
    require_cataloguer(by)
    if (user := user_of(by)) and user.rights.field_lock("682"):
        raise PermissionDenied
    with sole_writer():
        winner_version, loser_version = versions
        winner, loser = locked_row(winner, winner_version), locked_row(loser, loser_version)
        check_mergeable(winner, loser, by)
        old = load(loser)
        base = with_moved_fields(
            load(winner), old.without("797").plus(Field("797", (("0", loser.link.idn),)))
        )
        merged = with_chosen_fields(base, old, moved)
        _refuse(_new_errors(winner, base, merged, old))
        links = links_to(loser, but_from=[winner])
        had_cycle = has_broader_cycle(winner.id) or has_broader_cycle(loser.id)
        batch = Batch.objects.create(
            kind=Batch.Kind.MERGE,
            subject=f"{loser} → {winner}",
            by=user_of(by),
            had_cycle=had_cycle,
        )
        changes = [
            (winner, stamped_rows(merged, winner)),
            (loser, stamped_rows(redirected(old, winner.link), loser)),
        ]
        storage.replace(changes, by=by, kind=Revision.Kind.MERGED, batch=batch)
        move_links(links, AuthorityRecord.objects.get(id=winner.id), by=by, batch=batch)
        if has_broader_cycle(winner.id) and not had_cycle:
            raise NotPossibleError(
                _("%(name)s would stand above itself, through its broader terms.", name=str(winner))
            )
        return batch


def check_mergeable(winner: AuthorityRecord, loser: AuthorityRecord, by: Actor) -> None:
    if winner == loser or not winner.takes_links or loser.change_code:
        raise NotPossibleError(
            _("Merging takes two records that are neither redirected nor deleted.")
        )
    if lock := merge_lock(winner, by) or merge_lock(loser, by):
        raise NotPossibleError(lock)
    findings = review_record(redirected(load(loser), winner.link), row=loser).findings
    _refuse([finding for finding in findings if finding.tag == "682"])


def merge_lock(row: AuthorityRecord, by: Actor) -> Message | None:
    """Why the actor may neither merge this record nor undo its merge."""
    user = user_of(by)
    return user.rights.field_lock(HEADING_TAGS.get(row.type, "100"), row.level) if user else None


def _new_errors(
    winner: AuthorityRecord, base: Record, merged: Record, loser: Record
) -> list[Finding]:
    """The errors of the merged record that neither the winner nor the loser had."""
    targets, lists = link_targets(merged, loser), current_code_lists()
    old_faults = {finding.fault for finding in check(loser, rule_context(loser, targets, lists))}
    findings = check_edit(merged, rule_context(merged, targets, lists, row=winner, stored=base))
    return [finding for finding in findings if finding.fault not in old_faults]


def _refuse(findings: list[Finding]) -> None:
    for finding in findings:
        if finding.severity == Severity.ERROR:
            raise NotPossibleError(
                _("%(tag)s: %(reason)s", tag=finding.tag, reason=finding.message)
            )


def delete_record(row: AuthorityRecord, *, version: int, by: Actor) -> None:
    """Marks the record as deleted, as the GND does. It stays stored and can be restored."""
    record = load(row).without("010").plus(Field("010", (("a", "d"),)))
    if heading := record.heading_field:
        names = ((at, value) for at, (code, value) in enumerate(heading.subfields) if code in "aP")
        at, name = next(names, (None, ""))
        if at is not None and not name.startswith(BLOCKED):
            record = record.without(heading.tag).plus(
                heading.with_value(at, f"{BLOCKED} {name}"),
                *record.all(heading.tag)[1:],
            )
    update_record(row, record, version=version, by=by)
