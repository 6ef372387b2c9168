"""Brings back an earlier version of a record, or of all records of a batch."""

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from authority.actions.editing.reviewing import NUMBER_CLAIMED, RefusedError, Review, review_record
from authority.actions.editing.saving import stamped_rows
from authority.actions.guards import (
    ConflictError,
    NotPossibleError,
    locked_row,
    require_cataloguer,
    sole_writer,
)
from authority.actions.store import storage
from authority.actions.titles import storage as title_storage
from authority.gnd.differences import differences
from authority.gnd.messages import Message, _
from authority.gnd.record import Record, linked_numbers
from authority.gnd.rules import RULES, Severity
from authority.gnd.three_way import Joined, join_edits
from authority.lookup.records.context import has_broader_cycle
from authority.lookup.records.loading import link_targets, load, with_current_links
from authority.lookup.records.numbers import obstacle_to_reviving
from authority.lookup.records.wrong_numbers import corrected_version
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Revision,
    TitleRecord,
    TitleRevision,
    user_of,
)

from .merging import merge_lock

# An earlier state may come back with the faults that it had, but not with these.
_NEVER_AGAIN = {rule.name for rule in RULES if rule.always} | {
    "broader-term-cycle",
    "no-right",
    "deletion-of-linked-record",
    NUMBER_CLAIMED,
}
_REVERTED_AT_ONCE = 500
_ALREADY_UNDONE = _("This has been undone already.")


def restore_version(row: AuthorityRecord, wanted: int, *, version: int, by: Actor) -> None:
    """Saves version `wanted` again as a new version. `version` is the newest that the user saw."""
    require_cataloguer(by)
    with sole_writer():
        row = locked_row(row, version)
        earlier = corrected_version(row, wanted)
        if earlier is None:
            raise ConflictError(row)
        review = _reviewed(row, earlier, by, _NEVER_AGAIN)
        if review.is_changed:
            storage.replace(
                [(row, stamped_rows(review.record, row))], by=by, kind=Revision.Kind.RESTORED
            )


def _reviewed(row: AuthorityRecord, earlier: Record, by: Actor, blocking: set[str]) -> Review:
    linked = linked_numbers(earlier.fields)
    review = review_record(earlier, row=row, excused=linked, by=by)
    if errors := [
        f for f in review.findings if f.severity == Severity.ERROR and f.rule in blocking
    ]:
        raise RefusedError(review._replace(findings=errors))
    return review


def undo_batch(batch: Batch, *, by: Actor) -> list[tuple[AuthorityRecord, Message]]:
    """Takes back a merge or a clean-up, and keeps later edits.

    Gives the records that could not be taken back, each with the reason.

    A merge is undone whole or not at all. Any other batch stays open until all of it is undone,
    so that someone with more rights can finish it.
    """
    require_cataloguer(by)
    if batch.kind == Batch.Kind.MERGE:
        _undo_merge(batch, by)
        return []
    if not Batch.objects.filter(id=batch.id, undone_at=None).exists():
        raise NotPossibleError(_ALREADY_UNDONE)
    left = []
    for revision in batch.revisions.filter(is_undone=False).order_by("-id"):
        with sole_writer():
            row = AuthorityRecord.objects.get(id=revision.record_id)
            if reason := _undo_edit(row, revision, by):
                left.append((row, reason))
    if not left:
        Batch.objects.filter(id=batch.id, undone_at=None).update(undone_at=timezone.now())
    return left


def _undo_edit(row: AuthorityRecord, revision: Revision, by: Actor) -> Message | None:
    still_done = Revision.objects.filter(id=revision.id, is_undone=False)
    if not still_done.exists():  # Someone else is undoing the batch too.
        return None
    joined = _reverted(row, revision)
    if joined.open:
        return _changed_again(joined)
    try:
        review = _reviewed(row, joined.record, by, _NEVER_AGAIN - {"link-to-marked-record"})
    except RefusedError as refusal:
        return refusal.review.findings[0].message
    if any(differences(load(row), review.record)):
        storage.replace(
            [(row, stamped_rows(joined.record, row))], by=by, kind=Revision.Kind.RESTORED
        )
    still_done.update(is_undone=True)
    return None


def _undo_merge(batch: Batch, by: Actor) -> None:
    if (user := user_of(by)) and user.rights.field_lock("682"):
        raise PermissionDenied
    with sole_writer():
        if not Batch.objects.filter(id=batch.id, undone_at=None).update(undone_at=timezone.now()):
            raise NotPossibleError(_ALREADY_UNDONE)
        revisions = list(batch.revisions.order_by("-id"))
        merged_ids = [r.record_id for r in revisions if r.kind == Revision.Kind.MERGED]
        merged = list(AuthorityRecord.objects.filter(id__in=merged_ids))
        for row in merged:
            _refuse(row, merge_lock(row, by))
        links = [r for r in revisions if r.kind == Revision.Kind.RELINKED]
        for start in range(0, len(links), _REVERTED_AT_ONCE):
            _revert(links[start : start + _REVERTED_AT_ONCE], Revision.Kind.RELINKED, by)
        for revision in revisions:
            if revision.kind != Revision.Kind.RELINKED:
                _revert([revision], Revision.Kind.RESTORED, by)
        for row in merged:
            record = AuthorityRecord.objects.get(id=row.id).as_saved()
            _refuse(row, obstacle_to_reviving(row, record))
        _undo_in_titles(batch, by)
        _refuse_new_cycle(merged_ids, batch)


def _revert(revisions: list[Revision], kind: Revision.Kind, by: Actor) -> None:
    rows = AuthorityRecord.objects.in_bulk([revision.record_id for revision in revisions])
    changes = []
    for revision in revisions:
        row = rows[revision.record_id]
        joined = _reverted(row, revision)
        _refuse(row, _changed_again(joined) if joined.open else None)
        changes.append((row, stamped_rows(joined.record, row)))
    storage.replace(changes, by=by, kind=kind)


def _changed_again(joined: Joined) -> Message:
    return _("Field %(tag)s was changed again since.", tag=joined.open[0].tag)


def _refuse(row: AuthorityRecord, reason: Message | None) -> None:
    if reason:
        raise NotPossibleError(_("%(name)s: %(reason)s", name=str(row), reason=reason))


def _reverted(row: AuthorityRecord | TitleRecord, revision: Revision | TitleRevision) -> Joined:
    """The record without what this revision changed, and with all that was changed since."""
    states = [
        corrected_version(row, number) or row.as_saved()
        for number in (revision.version, revision.version - 1)
    ]
    states.append(row.as_saved())
    targets = link_targets(*states)
    after, before, current = (with_current_links(state.without("002"), targets) for state in states)
    return join_edits(after, before, current)


def _undo_in_titles(batch: Batch, by: Actor) -> None:
    """Takes back the batch's changes to titles, except to headings that were changed again."""
    revisions = (
        TitleRevision.objects.filter(batch=batch).select_related("record").defer("record__carried")
    )
    reverted = [(revision.record, _reverted(revision.record, revision)) for revision in revisions]
    changes = [(row, joined.record) for row, joined in reverted if not joined.open]
    title_storage.replace(changes, by=by, kind=Revision.Kind.RELINKED)


def _refuse_new_cycle(ids: list[int], batch: Batch) -> None:
    for row in AuthorityRecord.objects.filter(id__in=ids):
        if has_broader_cycle(row.id) and not batch.had_cycle:
            raise NotPossibleError(
                _("%(name)s would stand above itself, through its broader terms.", name=str(row))
            )
