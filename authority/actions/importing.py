"""Loads records from files. An import keeps everything, so no rule refuses a record here."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from authority.gnd.formats.reading import RecordFile
from authority.gnd.messages import Message, _
from authority.gnd.record import Field
from authority.lookup.sql import execute
from authority.models import AuthorityRecord, Revision, User

from . import first_load, held_updates, storage
from .guards import require_cataloguer, sole_writer
from .items import Item, Outcome, prepared_batches
from .rows import RecordRows, record_rows

# An import that creates this many records, where there were fewer, is a first load.
FIRST_LOAD_FROM = 15_000
_ANALYZE_FROM = 1000


class Import:
    """One run over any number of files. Each batch is a transaction, so it can be run again."""

    def __init__(self, *, by: User | None, overwrite: bool, may_put_off: bool) -> None:
        self._by, self._overwrite = by, overwrite
        self.is_first_load = may_put_off and first_load.is_pending()
        self._may_become_one = (
            may_put_off
            and AuthorityRecord.objects.values("id")[:FIRST_LOAD_FROM].count() < FIRST_LOAD_FROM
        )
        self._created = 0
        self._next_analysis = _ANALYZE_FROM

    def load(self, file: RecordFile) -> Iterator[list[Item]]:
        for batch in prepared_batches(file):
            items = import_batch(
                batch, by=self._by, overwrite=self._overwrite, connect=not self.is_first_load
            )
            self._created += sum(item.outcome == Outcome.CREATED for item in items)
            if self._may_become_one and not self.is_first_load:
                self._adapt_to_growth()
            yield items

    def _adapt_to_growth(self) -> None:
        if self._created >= FIRST_LOAD_FROM:
            first_load.put_off_indexes()
            self.is_first_load = True
        elif self._created >= self._next_analysis:
            first_load.analyze()
            self._next_analysis *= 8


@contextmanager
def importing(
    *,
    by: User | None,
    overwrite: bool = False,
    report_step: Callable[[int, int], None] = lambda *_step: None,
) -> Iterator[Import]:
    with first_load.claimed() as may_put_off:
        run = Import(by=by, overwrite=overwrite, may_put_off=may_put_off)
        yield run
        if run.is_first_load:
            first_load.finish(report_step)


def import_batch(
    items: Sequence[Item], *, by: User | None, overwrite: bool = False, connect: bool = True
) -> list[Item]:
    """Each item with its outcome. `overwrite` also replaces newer and locally edited records."""
    require_cataloguer(by)
    with sole_writer():
        if not connect:  # The steps that finish a first load wait for the disk.
            execute("SET LOCAL synchronous_commit = off")
        plan = Plan(items, overwrite=overwrite)
        (storage.insert if connect else storage.copy_records)(plan.new)
        storage.replace(plan.changes, by=by, kind=Revision.Kind.IMPORTED, connect=connect)
        held_updates.hold(plan.held)
    return plan.items


class Plan:
    """What importing the items would do, given what is stored now."""

    def __init__(self, items: Sequence[Item], *, overwrite: bool = False) -> None:
        self.changes: list[tuple[AuthorityRecord, RecordRows]] = []
        self.held: list[tuple[AuthorityRecord, RecordRows]] = []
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
        if not self._overwrite and "" < rows.stamp < row.import_stamp:
            return Outcome.UNCHANGED, _(
                "%(number)s is older than the stored version, which stays.", number=number
            )
        if not rows.type:  # A bare notice of deletion marks the record and takes nothing from it.
            marked = row.as_saved().without("010").plus(Field("010", (("a", "zd"),)))
            rows = record_rows(marked)._replace(digest=rows.digest, stamp=row.import_stamp)
        if not self._overwrite and row.edited_here:
            self.held.append((row, rows))
            return Outcome.SKIPPED, _(
                "%(number)s was edited here. The update is held for review.", number=number
            )
        self.changes.append((row, rows))
        return Outcome.UPDATED, None
