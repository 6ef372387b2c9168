"""Loads records from files. An import keeps everything, so no rule refuses a record here."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice

from authority.actions.guards import require_cataloguer, sole_writer
from authority.actions.store import storage
from authority.db.sql import execute
from authority.db.statistics import analyze_roughly
from authority.gnd.formats.reading import RecordFile
from authority.models import Actor, AuthorityRecord, Revision

from . import first_load, held_updates, taking
from .import_items import Item, Outcome, prepared_batches
from .import_plan import Plan
from .import_turns import turns_for
from .known_sources import KnownSources, remember_sources
from .numbering import store_number

# An import that creates this many records, or is on its way to, where there were fewer, is a first load.
FIRST_LOAD_FROM = 15_000
_ANALYZE_FROM = 1000
# In a first load nobody can link yet, so few saves wait for the longer transactions.
_BATCHES_AT_ONCE = 5


class Import:
    """One run over any number of files. It commits as it goes, so it can be run again."""

    def __init__(
        self, *, by: Actor, overwrite: bool, may_put_off: bool, join: bool = False
    ) -> None:
        self._by, self._overwrite, self._join = by, overwrite, join
        self.is_first_load = may_put_off and first_load.is_pending()
        self._may_become_one = (
            may_put_off
            and AuthorityRecord.objects.values("id")[:FIRST_LOAD_FROM].count() < FIRST_LOAD_FROM
        )
        self._created = 0
        self._next_analysis = _ANALYZE_FROM

    def load(self, file: RecordFile, known: KnownSources | None = None) -> Iterator[list[Item]]:
        """With `known`, an unchanged record may be left unmapped; its item then has no rows."""
        batches = known.prepared_batches(file) if known else prepared_batches(file)
        created_before = self._created
        for batch in batches:
            if self.is_first_load:
                batch.extend(chain.from_iterable(islice(batches, _BATCHES_AT_ONCE - 1)))
            items = import_batch(
                batch,
                by=self._by,
                overwrite=self._overwrite,
                connect=not self.is_first_load,
                join=self._join,
            )
            if self._may_become_one and not self.is_first_load:
                self._created += sum(item.outcome == Outcome.CREATED for item in items if item.rows)
                from_this_file = self._created - created_before
                self._adapt_to_growth(created_before + file.expected_total(from_this_file))
            yield items

    def _adapt_to_growth(self, expected: int) -> None:
        if expected >= FIRST_LOAD_FROM:
            first_load.drop_indexes_for_bulk_load()
            # Until it knows that numbers are unique, PostgreSQL reads all records for each batch.
            analyze_roughly("authority_authorityrecord")
            self.is_first_load = True
        elif self._created >= self._next_analysis:
            first_load.analyze()
            self._next_analysis *= 8


@contextmanager
def importing(
    *,
    by: Actor,
    overwrite: bool = False,
    report_step: Callable[[int, int], None] = lambda *_step: None,
    join: bool = False,
) -> Iterator[Import]:
    with first_load.claim_bulk_load() as may_put_off:
        run = Import(by=by, overwrite=overwrite, may_put_off=may_put_off, join=join)
        yield run
        if run.is_first_load:
            first_load.finish(report_step)


def import_batch(
    items: Sequence[Item],
    *,
    by: Actor,
    overwrite: bool = False,
    connect: bool = True,
    join: bool = False,
) -> list[Item]:
    """Imports the items, and gives each with its outcome.

    `overwrite` also replaces newer and locally edited records.

    With `join`, an update of an edited record is held only where the two sides collide.
    """
    require_cataloguer(by)
    if not any(item.rows or item.title for item in items):
        return list(items)
    decided: dict[int, Item] = {}
    for positions in turns_for(items, is_first_load=not connect):
        part = [items[position] for position in positions]
        stored = _import_turn(part, by=by, overwrite=overwrite, connect=connect, join=join)
        decided.update(zip(positions, stored, strict=True))
    return [decided[position] for position in range(len(items))]


def _import_turn(
    items: Sequence[Item], *, by: Actor, overwrite: bool, connect: bool, join: bool
) -> list[Item]:
    with sole_writer():
        if not connect:  # The steps that finish a first load wait for the disk.
            execute("SET LOCAL synchronous_commit = off")
        plan = Plan(items, overwrite=overwrite, by=by, join=join)
        new_ids = (storage.insert if connect else storage.copy_records)(plan.new)
        storage.replace(plan.changes, by=by, kind=Revision.Kind.IMPORTED, connect=connect)
        storage.replace(plan.updates.edits, by=by, kind=Revision.Kind.RESTORED, connect=connect)
        for planned in plan.updates.joins:
            taking.store_joined(planned.row, planned.joined, planned.update, by)
        for row, rows in plan.held:
            if rows.gnd_id and not row.gnd_id:
                store_number(AuthorityRecord.objects.get(id=row.id), rows.gnd_id, rows.idn, by)
        held_updates.hold(plan.held)
        held_updates.hold(plan.updates.held_exports, is_from_gnd=False)
        plan.titles.store()
        remember_sources(plan.items, plan.ids_by_number(new_ids))
    return plan.items
