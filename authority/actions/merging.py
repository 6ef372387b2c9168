"""Merges a record into another, and marks one for deletion."""

from collections.abc import Collection
from itertools import islice

from django.core.exceptions import PermissionDenied

from authority.gnd.merging import redirected, relinked, with_chosen_fields, with_moved_fields
from authority.gnd.messages import _
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding, Severity, check, check_edit
from authority.lookup.context import rule_context, stands_above_itself
from authority.lookup.loading import link_targets, load, load_all, with_current_links
from authority.lookup.titles import every_title, titles_using
from authority.models import (
    AuthorityRecord,
    Batch,
    Relation,
    Revision,
    TitleRecord,
    User,
    current_code_lists,
)

from . import storage
from .guards import NotPossibleError, locked_row, require_cataloguer, sole_writer
from .reviewing import review_record
from .saving import stamped_rows, update_record
from .titles import storage as title_storage

# All other saves wait while a merge moves links.
MOST_MOVED_LINKS = 10_000
BLOCKED = "!!!Gesperrt!!!"


def merge_records(
    winner: AuthorityRecord,
    loser: AuthorityRecord,
    *,
    versions: tuple[int, int],
    moved: Collection[int] = (),
    by: User | None,
) -> Batch:
    """`versions` are those that the user compared; `moved` are positions of the loser's fields."""
    require_cataloguer(by)
    if by and by.rights.field_lock("682"):
        raise PermissionDenied
    with sole_writer():
        winner, loser = locked_row(winner, versions[0]), locked_row(loser, versions[1])
        _refuse_unfit(winner, loser, by)
        old = load(loser)
        base = with_moved_fields(
            load(winner), old.without("797").plus(Field("797", (("0", loser.link.idn),)))
        )
        merged = with_chosen_fields(base, old, moved)
        _refuse(_new_errors(winner, base, merged, old))
        sources, titles = _sources(loser, winner)
        had_cycle = stands_above_itself(winner.id) or stands_above_itself(loser.id)
        batch = Batch.objects.create(
            kind=Batch.Kind.MERGE, subject=f"{loser} → {winner}", by=by, had_cycle=had_cycle
        )
        changes = [
            (winner, stamped_rows(merged, winner)),
            (loser, stamped_rows(redirected(old, winner.link), loser)),
        ]
        storage.replace(changes, by=by, kind=Revision.Kind.MERGED, batch=batch)
        winner = AuthorityRecord.objects.get(id=winner.id)
        loaded = load_all(AuthorityRecord.objects.filter(id__in=sources).order_by("id"))
        while part := list(islice(loaded, 500)):
            moves = [
                (
                    row,
                    stamped_rows(
                        relinked(record, _numbers(record, loser), winner.link, winner.type), row
                    ),
                )
                for row, record in part
            ]
            storage.replace(moves, by=by, kind=Revision.Kind.RELINKED, batch=batch)
        _relink_titles(titles, loser, winner, by, batch)
        if stands_above_itself(winner.id) and not had_cycle:
            raise NotPossibleError(
                _("%(name)s would stand above itself, through its broader terms.", name=str(winner))
            )
        return batch


def _numbers(record: Record, loser: AuthorityRecord) -> set[str]:
    """Those by which this record links to the loser, former ones included."""
    own = {number for field in record.fields if field.link for number in field.link.numbers}
    return loser.numbers | (own & loser.former_number_set)


def _refuse_unfit(winner: AuthorityRecord, loser: AuthorityRecord, by: User | None) -> None:
    if winner == loser or not winner.takes_links or loser.change_code:
        raise NotPossibleError(
            _("Merging takes two records that are neither redirected nor deleted.")
        )
    if by and (
        lock := by.rights.field_lock("682", winner.level)
        or by.rights.field_lock("682", loser.level)
    ):
        raise NotPossibleError(lock)
    findings = review_record(redirected(load(loser), winner.link), row=loser).findings
    _refuse([finding for finding in findings if finding.tag == "682"])


def _new_errors(
    winner: AuthorityRecord, base: Record, merged: Record, loser: Record
) -> list[Finding]:
    """A moved field may keep a fault that it had, but must not get one."""
    targets, lists = link_targets(merged, loser), current_code_lists()
    old_faults = {finding.fault for finding in check(loser, rule_context(loser, targets, lists))}
    findings = check_edit(merged, rule_context(merged, targets, lists, row=winner, stored=base))
    return [finding for finding in findings if finding.fault not in old_faults]


def _refuse(findings: list[Finding]) -> None:
    for finding in findings:
        if finding.severity == Severity.ERROR:
            raise NotPossibleError(
                _("%(name)s: %(reason)s", name=finding.tag, reason=finding.message)
            )


def _relink_titles(
    ids: list[int], loser: AuthorityRecord, winner: AuthorityRecord, by: User | None, batch: Batch
) -> None:
    for rows in every_title(TitleRecord.objects.defer("carried").filter(id__in=ids)):
        records = [row.as_saved() for row in rows]
        targets = link_targets(*records)
        moved = (
            relinked(
                with_current_links(record, targets),
                _numbers(record, loser),
                winner.link,
                winner.type,
            )
            for record in records
        )
        title_storage.replace(
            list(zip(rows, moved, strict=True)), by=by, kind=Revision.Kind.RELINKED, batch=batch
        )


def _sources(loser: AuthorityRecord, winner: AuthorityRecord) -> tuple[list[int], list[int]]:
    """The ids of the authority records, and of the titles, that link to the loser."""
    links = Relation.objects.filter(target=loser).exclude(record__in=[winner, loser])
    sources = list(links.values_list("record_id", flat=True).distinct()[: MOST_MOVED_LINKS + 1])
    titles = list(titles_using(loser).values_list("id", flat=True)[: MOST_MOVED_LINKS + 1])
    if len(sources) + len(titles) > MOST_MOVED_LINKS:
        raise NotPossibleError(
            _(
                "More than %(limit)s records link to %(name)s. Let that record win.",
                limit=MOST_MOVED_LINKS,
                name=str(loser),
            )
        )
    return sources, titles


def delete_record(row: AuthorityRecord, *, version: int, by: User | None) -> None:
    """Marks it as the GND does. It stays stored, and its history can bring it back."""
    record = load(row).without("010").plus(Field("010", (("a", "d"),)))
    if heading := record.heading_field:
        at = next((at for at, (code, _value) in enumerate(heading.subfields) if code in "aP"), None)
        if at is not None and not heading.subfields[at][1].startswith(BLOCKED):
            record = record.without(heading.tag).plus(
                heading.with_value(at, f"{BLOCKED} {heading.subfields[at][1]}"),
                *record.all(heading.tag)[1:],
            )
    update_record(row, record, version=version, by=by)
