"""Creates and edits a record: the one way in for whatever a person enters."""

from collections.abc import Collection
from typing import NamedTuple

from django.utils import timezone

from authority.gnd.identifiers import is_local, new_local_id, own_numbers
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding, check_edit, has_error
from authority.gnd.system_fields import (
    editable_fields,
    stamp_change,
    stamp_creation,
    with_change_code,
    with_edits,
)
from authority.lookup.context import rule_context
from authority.lookup.loading import link_targets, with_current_links
from authority.models import AuthorityRecord, Installation, Revision, User, current_code_lists

from . import storage
from .guards import require_cataloguer, sole_writer
from .rows import record_rows


class Review(NamedTuple):
    """`record` is what would be saved; the findings' positions refer to it."""

    record: Record
    findings: list[Finding]
    is_changed: bool


class Saved(NamedTuple):
    row: AuthorityRecord
    review: Review


class RefusedError(Exception):
    def __init__(self, review: Review) -> None:
        super().__init__(
            "; ".join(f"{finding.tag}: {finding.message}" for finding in review.findings)
        )
        self.review = review


class ConflictError(Exception):
    """Someone else has saved the record since it was opened."""

    def __init__(self, row: AuthorityRecord) -> None:
        super().__init__(f"{row.number} is now at version {row.version}")
        self.row = row


def review_record(
    edited: Record, *, row: AuthorityRecord | None = None, excused: Collection[str] = ()
) -> Review:
    """What saving would do. `excused` are numbers that may be linked though they are not loaded."""
    saved = row.as_saved() if row else Record(())
    targets = link_targets(saved, edited)
    stored = with_current_links(saved, targets) if row else None
    record = with_current_links(with_edits(stored, edited), targets)
    if stored is None or any(record.all(tag) != stored.all(tag) for tag in ("010", "682", "689")):
        record = with_change_code(record)
    already_linked = {
        number for field in saved.fields if field.link for number in field.link.numbers
    }
    context = rule_context(
        record,
        targets,
        current_code_lists(),
        row=row,
        stored=stored,
        excused={*excused, *already_linked},
    )
    return Review(record, check_edit(record, context), record != stored)


def create_record(
    edited: Record, *, by: User | None, local_id: str = "", excused: Collection[str] = ()
) -> Saved:
    """A form that brings its own `local_id` creates one record, however often it is sent."""
    require_cataloguer(by)
    with sole_writer():
        review = review_record(edited, excused=excused)
        if has_error(review.findings):
            raise RefusedError(review)
        earlier = (
            AuthorityRecord.objects.numbered([local_id]).first() if is_local(local_id) else None
        )
        if earlier and editable_fields(earlier.as_saved().without("903")) == editable_fields(
            review.record.without("903")
        ):
            return Saved(earlier, review)
        if earlier or not is_local(local_id):
            local_id = new_local_id()
        record = stamp_creation(
            review.record, timezone.localtime(), Installation.current().isil, local_id
        )
        [record_id] = storage.insert([record_rows(record)], edited_here=True)
        Revision.objects.create(record_id=record_id, version=1, kind=Revision.Kind.CREATED, by=by)
        return Saved(AuthorityRecord.objects.get(id=record_id), review)


def update_record(row: AuthorityRecord, edited: Record, *, version: int, by: User | None) -> Saved:
    """`version` is the one that the edit started from."""
    require_cataloguer(by)
    with sole_writer():
        row = AuthorityRecord.objects.get(id=row.id)
        review = review_record(edited, row=row)
        if not review.is_changed:
            return Saved(row, review)
        if row.version != version:
            raise ConflictError(row)
        if has_error(review.findings):
            raise RefusedError(review)
        storage.replace(
            [(row, record_rows(_stamped(review.record, row)))], by=by, kind=Revision.Kind.EDITED
        )
        return Saved(AuthorityRecord.objects.get(id=row.id), review)


def _stamped(record: Record, row: AuthorityRecord) -> Record:
    if not own_numbers(record) and row.local_id:
        # The identifier came from the record's content, which will no longer give it.
        record = record.without("797").plus(Field("797", (("0", row.local_id),)))
    return stamp_change(record, timezone.localtime())
