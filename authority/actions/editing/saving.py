"""Creates and edits a record: the one way in for whatever a person enters."""

from collections.abc import Collection
from typing import NamedTuple

from django.utils import timezone

from authority.actions.guards import ConflictError, require_cataloguer, sole_writer
from authority.actions.store import storage
from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.identifiers import is_local, new_local_id, own_numbers
from authority.gnd.messages import _
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding, Severity, has_error
from authority.gnd.system_fields import editable_fields, stamp_change, stamp_creation
from authority.lookup.advice.reciprocals import missing_reciprocals
from authority.lookup.records.loading import load
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Installation,
    Revision,
    current_code_lists,
    user_of,
)

from .reviewing import RefusedError, Review, review_record

__all__ = [
    "ConflictError",
    "RefusedError",
    "Saved",
    "create_record",
    "stamped_rows",
    "update_record",
]


class Saved(NamedTuple):
    row: AuthorityRecord
    review: Review


def create_record(
    edited: Record,
    *,
    by: Actor,
    local_id: str = "",
    excused: Collection[str] = (),
    confirmed_heading: str = "",
    reciprocals: Collection[str] = (),
) -> Saved:
    """Stores a new record, or raises RefusedError if it breaks a rule.

    Calls with the same `local_id` and content create one record, so a form may be sent twice.
    """
    require_cataloguer(by)
    with sole_writer():
        review = review_record(edited, excused=excused, by=by, confirmed_heading=confirmed_heading)
        earlier = (
            AuthorityRecord.objects.numbered([local_id]).first() if is_local(local_id) else None
        )
        if earlier and editable_fields(earlier.as_saved().without("903")) == editable_fields(
            review.record.without("903")
        ):
            return Saved(earlier, review)
        if has_error(review.findings):
            raise RefusedError(review)
        if earlier or not is_local(local_id):
            local_id = new_local_id()
        installation = Installation.current()
        record = stamp_creation(
            review.record,
            timezone.localtime(),
            installation.isil,
            local_id,
            installation.responsible_isil,
        )
        [record_id] = storage.insert([record_rows(record)], edited_here=True)
        Revision.objects.create(
            record_id=record_id, version=1, kind=Revision.Kind.CREATED, by=user_of(by)
        )
        return _with_reciprocals(record_id, review, reciprocals, by)


def update_record(
    row: AuthorityRecord,
    edited: Record,
    *,
    version: int,
    by: Actor,
    confirmed_heading: str = "",
    reciprocals: Collection[str] = (),
    batch: Batch | None = None,
) -> Saved:
    """Stores the edit as the row's next version, or raises RefusedError if it breaks a rule.

    Raises ConflictError unless `version`, the one that the edit started from, is still the newest.
    `reciprocals` are the keys of the reciprocal relations to enter in the linked records.
    """
    require_cataloguer(by)
    with sole_writer():
        row = AuthorityRecord.objects.get(id=row.id)
        review = review_record(edited, row=row, by=by, confirmed_heading=confirmed_heading)
        if review.is_changed:
            if row.version != version:
                raise ConflictError(row)
            if has_error(review.findings):
                raise RefusedError(review)
            storage.replace(
                [(row, stamped_rows(review.record, row))],
                by=by,
                kind=Revision.Kind.EDITED,
                batch=batch,
            )
        return _with_reciprocals(row.id, review, reciprocals, by)


def _with_reciprocals(record_id: int, review: Review, keys: Collection[str], by: Actor) -> Saved:
    """Enters the chosen reciprocals in the linked records. If one cannot be saved, none is."""
    row = AuthorityRecord.objects.get(id=record_id)
    due = (
        missing_reciprocals([(record_id, review.record)], review.targets, current_code_lists())
        if keys
        else {}
    )
    for item in (item for item in due.get(record_id, []) if item.key in keys):
        other = AuthorityRecord.objects.get(id=item.target.id)
        try:
            update_record(
                other, load(other).plus(item.field(row.link)), version=other.version, by=by
            )
        except RefusedError as refusal:
            reason = next(
                f.message for f in refusal.review.findings if f.severity == Severity.ERROR
            )
            message = _(
                "The reciprocal cannot be entered in %(name)s. %(reason)s",
                name=other.heading,
                reason=reason,
            )
            finding = Finding(
                message,
                tag=review.record.fields[item.position].tag,
                position=item.position,
                rule="reciprocal-refused",
            )
            raise RefusedError(review._replace(findings=[*review.findings, finding])) from None
        review = review._replace(is_changed=True)
    return Saved(row, review)


def stamped_rows(record: Record, row: AuthorityRecord) -> RecordRows:
    """The rows to store for a new version of this record, with the time of change set to now."""
    if not own_numbers(record) and row.local_id:
        # The identifier came from the record's content, which will no longer give it.
        record = record.without("797").plus(Field("797", (("0", row.local_id),)))
    return record_rows(stamp_change(record, timezone.localtime()))
