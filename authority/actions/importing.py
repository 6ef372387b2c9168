"""Loads records from files. An import keeps everything, so no rule refuses a record here."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import islice
from typing import NamedTuple

from authority.gnd.formats.reading import Entry, Place
from authority.gnd.messages import Message, _
from authority.gnd.record import Field
from authority.models import AuthorityRecord, Revision, User

from . import storage
from .guards import require_cataloguer, sole_writer
from .rows import RecordRows, record_rows

# Small enough that a cataloguer's save does not wait long for its turn.
BATCH_SIZE = 200


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REJECTED = "rejected"


class Item(NamedTuple):
    """A record on its way in: with `rows` and no `outcome` until it has been looked at."""

    place: Place
    rows: RecordRows | None = None
    outcome: Outcome | None = None
    reason: Message | None = None


def summary(counts: Counter[Outcome]) -> dict[str, int]:
    return {"read": counts.total(), **{outcome.value: counts[outcome] for outcome in Outcome}}


def prepare(entry: Entry) -> Item:
    if entry.record is None:
        return Item(entry.place, None, Outcome.REJECTED, entry.problem)
    if reason := entry.skip_reason:
        return Item(entry.place, None, Outcome.SKIPPED, reason)
    if not entry.record.type and not (entry.record.change_code == "zd" and entry.record.idn):
        reason = _("The record has neither a record type nor a GND heading.")
        return Item(entry.place, None, Outcome.REJECTED, reason)
    return Item(entry.place, record_rows(entry.record))


def import_entries(
    entries: Iterable[Entry], *, by: User | None, overwrite: bool = False
) -> Iterator[Item]:
    items = map(prepare, entries)
    while batch := list(islice(items, BATCH_SIZE)):
        yield from import_batch(batch, by=by, overwrite=overwrite)


def import_batch(items: Sequence[Item], *, by: User | None, overwrite: bool = False) -> list[Item]:
    """Each item with its outcome. `overwrite` also replaces newer and locally edited records."""
    require_cataloguer(by)
    with sole_writer():
        plan = Plan(items, overwrite=overwrite)
        storage.insert(plan.new)
        storage.replace(plan.changes, by=by, kind=Revision.Kind.IMPORTED)
    return plan.items


class Plan:
    """What importing the items would do, given what is stored now."""

    def __init__(self, items: Sequence[Item], *, overwrite: bool = False) -> None:
        self.changes: list[tuple[AuthorityRecord, RecordRows]] = []
        self._overwrite = overwrite
        numbers = {number for item in items if item.rows for number in item.rows.numbers}
        stored = AuthorityRecord.objects.numbered(numbers).brief() if numbers else ()
        self._stored = {number: row for row in stored for number in row.numbers}
        self._taken: set[str] = set()
        # Of several versions of one record, the newest counts; of equally new ones, the last.
        order = sorted(
            range(len(items)), key=lambda at: (rows.stamp if (rows := items[at].rows) else "", at)
        )
        decided = {at: self._decide(items[at]) for at in reversed(order)}
        self.items = [decided[at] for at in range(len(items))]
        self.new = [
            item.rows for item in self.items if item.rows and item.outcome == Outcome.CREATED
        ]

    def _decide(self, item: Item) -> Item:
        rows = item.rows
        if rows is None:
            return item
        outcome, reason = self._outcome(rows)
        return Item(item.place, rows, outcome, reason)

    def _outcome(self, rows: RecordRows) -> tuple[Outcome, Message | None]:
        number = rows.gnd_id or rows.idn or rows.local_id
        matches = {self._stored[own] for own in rows.numbers if own in self._stored}
        numbers = rows.numbers.union(*(row.numbers for row in matches))
        if len(matches) > 1 or any(
            row.gnd_id and rows.gnd_id not in ("", row.gnd_id) for row in matches
        ):
            others = ", ".join(sorted(row.number for row in matches))
            return Outcome.REJECTED, _(
                "The numbers of %(number)s belong to other records here: %(others)s.",
                number=number,
                others=others,
            )
        if not self._taken.isdisjoint(numbers):
            return Outcome.UNCHANGED, _(
                "%(number)s is in the file more than once; the newest version counts.",
                number=number,
            )
        self._taken |= numbers
        if not matches:
            if not rows.type:
                return Outcome.SKIPPED, _(
                    "%(number)s is reported as deleted, and is not loaded here.", number=number
                )
            return Outcome.CREATED, None
        return self._update(matches.pop(), rows, number)

    def _update(
        self, row: AuthorityRecord, rows: RecordRows, number: str
    ) -> tuple[Outcome, Message | None]:
        if row.import_digests[-1:] == [rows.digest] and not (self._overwrite and row.edited_here):
            return Outcome.UNCHANGED, None
        if not self._overwrite and rows.digest in row.import_digests:
            return Outcome.UNCHANGED, None
        if not self._overwrite and row.edited_here:
            return Outcome.SKIPPED, _(
                "%(number)s was edited here, and is not overwritten.", number=number
            )
        if not self._overwrite and "" < rows.stamp < row.import_stamp:
            return Outcome.UNCHANGED, _(
                "%(number)s is older than the stored version, which stays.", number=number
            )
        if not rows.type:  # A bare notice of deletion marks the record and takes nothing from it.
            marked = row.as_saved().without("010").plus(Field("010", (("a", "zd"),)))
            rows = record_rows(marked)._replace(digest=rows.digest)
        self.changes.append((row, rows))
        return Outcome.UPDATED, None
