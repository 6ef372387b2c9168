"""The titles among the records of an import."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q

from authority.actions.titles import storage
from authority.actions.titles.keeping import with_generated_headings
from authority.actions.titles.saving import NO_RIGHT_TO_HEADINGS
from authority.actions.titles.title_rows import TitleRows
from authority.gnd.differences import differences
from authority.gnd.messages import Message, _
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json, record_to_json
from authority.gnd.titles.title import HEADING
from authority.lookup.records.standings import comparable
from authority.models import Actor, TitleRecord, TitleRevision, user_of

from .import_items import Item, Outcome


class _Change(NamedTuple):
    row: TitleRecord
    rows: TitleRows
    record: Record


class TitlePlan:
    """Decides what an import does with each title, and notes that outcome in `items`."""

    def __init__(self, items: Sequence[Item], *, overwrite: bool, by: Actor) -> None:
        self._overwrite, self._by = overwrite, by
        self._new: list[TitleRows] = []
        self._changes: list[_Change] = []
        # Of several versions of one title, the newest counts; of equally new ones, the last.
        titles = sorted((item.title for item in items if item.title), key=lambda rows: rows.stamp)
        self._newest = {rows.number: rows for rows in titles}
        self._stored = TitleRecord.objects.defer("carried", "words").in_bulk(
            self._newest, field_name="number"
        )
        self.items = [self._decide(item, item.title) if item.title else item for item in items]

    def _decide(self, item: Item, rows: TitleRows) -> Item:
        outcome, reason = self._outcome(rows, self._stored.get(rows.number))
        return item._replace(outcome=outcome, reason=reason)

    def _outcome(self, rows: TitleRows, row: TitleRecord | None) -> tuple[Outcome, Message | None]:
        if self._newest[rows.number] is not rows:
            return Outcome.UNCHANGED, _(
                "%(number)s is in the file more than once; the newest version counts.",
                number=rows.number,
            )
        if row and not self._overwrite:
            if rows.digest in row.import_digests:
                return Outcome.UNCHANGED, None
            if "" < rows.stamp < row.import_stamp:
                return Outcome.UNCHANGED, _(
                    "%(number)s is older than the stored version, which stays.", number=rows.number
                )
            if row.edited_here:
                return Outcome.SKIPPED, _(
                    "The title %(number)s was edited here, and stays as it is.", number=rows.number
                )
        if row is None:
            if self._lacks_right(None, rows.fields):
                return Outcome.REJECTED, NO_RIGHT_TO_HEADINGS
            self._new.append(rows)
            return Outcome.CREATED, None
        record = self._next_version(row, rows)
        if row.import_digests[-1:] == [rows.digest] and row.as_saved() == record:
            return Outcome.UNCHANGED, None
        if self._lacks_right(row, record_to_json(record)):
            return Outcome.REJECTED, NO_RIGHT_TO_HEADINGS
        self._changes.append(_Change(row, rows, record))
        return Outcome.UPDATED, None

    def _lacks_right(self, row: TitleRecord | None, fields: str) -> bool:
        user = user_of(self._by)
        if user is None or user.may_fill_headings:
            return False
        versions = comparable(row.as_saved() if row else Record(()), record_from_json(fields))
        return any(change.tag == HEADING for change in differences(*versions))

    def _next_version(self, row: TitleRecord, rows: TitleRows) -> Record:
        record = record_from_json(rows.fields)
        return with_generated_headings(row, record) if row.id in self._with_generated else record

    @cached_property
    def _with_generated(self) -> set[int]:
        """The stored titles that a process may have filled. It makes some without an import."""
        stored = TitleRecord.objects.filter(id__in=[row.id for row in self._stored.values()])
        had_no_import = Q(carried="[]") | Q(revisions__earlier_carried="[]")
        filled = stored.filter(Q(revisions__kind=TitleRevision.Kind.GENERATED) | had_no_import)
        return set(filled.values_list("id", flat=True))

    def store(self) -> None:
        storage.insert(self._new)
        storage.replace(
            [(change.row, change.record) for change in self._changes],
            by=self._by,
            kind=TitleRevision.Kind.IMPORTED,
        )
        for row, rows, _record in self._changes:
            TitleRecord.objects.filter(id=row.id).update(
                carried=rows.carried,
                urn=rows.urn,
                edited_here=False,
                import_stamp=rows.stamp,
                import_digests=[
                    *(digest for digest in row.import_digests if digest != rows.digest),
                    rows.digest,
                ],
            )
