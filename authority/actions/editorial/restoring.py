"""Brings back an earlier version of a record, or of all records of a batch."""

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from authority.actions.editing.reviewing import RefusedError, Review, review_record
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
from authority.gnd.messages import Message, _
from authority.gnd.record import Record, linked_numbers
from authority.gnd.record_json import record_from_json
from authority.gnd.rules import RULES, Severity
from authority.gnd.three_way import Joined, join_edits
from authority.lookup.records.context import has_broader_cycle
from authority.lookup.records.loading import link_targets, with_current_links
from authority.lookup.records.versions import version_of
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Revision,
    TitleRecord,
    TitleRevision,
    user_of,
)

# An earlier state may come back with the faults that it had, but not with these.
_NEVER_AGAIN = {rule.name for rule in RULES if rule.always} | {
    "broader-term-cycle",
    "no-right",
    "deletion-of-linked-record",
}


def restore_version(row: AuthorityRecord, wanted: int, *, version: int, by: Actor) -> None:
    """As a new version, so that the history loses nothing. `version` is the one that the user saw."""
    require_cataloguer(by)
    with sole_writer():
        row = locked_row(row, version)
        earlier = version_of(row, wanted)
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
    """Later edits stay. Gives the records that were left as they are, each with the reason.

    A merge is undone whole or not at all.
    """
    require_cataloguer(by)
    is_merge = batch.kind == Batch.Kind.MERGE
    if is_merge and (user := user_of(by)) and user.rights.field_lock("682"):
        raise PermissionDenied
    left = []
    with sole_writer():
        if not Batch.objects.filter(id=batch.id, undone_at=None).update(undone_at=timezone.now()):
            raise NotPossibleError(_("This has been undone already."))
        revisions = list(batch.revisions.order_by("-id"))
        for revision in revisions:
            row = AuthorityRecord.objects.get(id=revision.record_id)
            if reason := _undo(row, revision, by, is_merge=is_merge):
                if is_merge:
                    raise NotPossibleError(_("%(name)s: %(reason)s", name=str(row), reason=reason))
                left.append((row, reason))
        if is_merge:
            _undo_in_titles(batch, by)
            _refuse_new_cycle(
                [r.record_id for r in revisions if r.kind == Revision.Kind.MERGED], batch
            )
        if len(left) == len(revisions):
            Batch.objects.filter(id=batch.id).update(undone_at=None)
    return left


def _undo(row: AuthorityRecord, revision: Revision, by: Actor, *, is_merge: bool) -> Message | None:
    joined = _reverted(row, revision)
    if joined.open:
        return _("Field %(tag)s was changed again since.", tag=joined.open[0].tag)
    kind = (
        Revision.Kind.RELINKED
        if revision.kind == Revision.Kind.RELINKED
        else Revision.Kind.RESTORED
    )
    if (
        is_merge
        and kind != Revision.Kind.RELINKED
        and (user := user_of(by))
        and (lock := user.rights.field_lock("682", row.level))
    ):
        return lock
    if not is_merge:
        try:
            _reviewed(row, joined.record, by, _NEVER_AGAIN - {"link-to-marked-record"})
        except RefusedError as refusal:
            return refusal.review.findings[0].message
    storage.replace([(row, stamped_rows(joined.record, row))], by=by, kind=kind)
    return None


def _reverted(row: AuthorityRecord | TitleRecord, revision: Revision | TitleRevision) -> Joined:
    """The record without what this revision changed, and with all that was changed since."""
    states = [
        version_of(row, revision.version) or row.as_saved(),
        record_from_json(revision.earlier_fields),
        row.as_saved(),
    ]
    targets = link_targets(*states)
    after, before, current = (with_current_links(state.without("002"), targets) for state in states)
    return join_edits(after, before, current)


def _undo_in_titles(batch: Batch, by: Actor) -> None:
    """A heading that was changed again since stays as it is now."""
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
