"""Checks all records without the write lock, and stores their faults in short turns.

A batch is noted as due before it is checked. A write that affects one of its records renews that
note, so a result is stored only if its note is still the same. Any other record stays due, as do
those of a run that is killed.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from authority.actions.guards import sole_writer
from authority.db.sql import fetch
from authority.lookup.faults.findings import Checked, check_stored
from authority.models import AuthorityRecord, CheckState, current_code_lists
from authority.processes import map_with_database

from .checking import RENEW_NOTE, FaultCounts, count_faults, follow_code_lists, store_faults

Report = TypeVar("Report")

BATCH_SIZE = 500
# Comparing all codes takes as long as checking fifty records.
_BATCHES_PER_LOOK_AT_CODES = 10
# xmin is the transaction that wrote the row last.
_NOTE_FOLLOWING = f"""
    INSERT INTO authority_pendingcheck
    SELECT id FROM authority_authorityrecord WHERE id > %s ORDER BY id LIMIT %s
    {RENEW_NOTE} RETURNING record_id, xmin::text
"""
_STILL_NOTED = """
    SELECT record_id FROM authority_pendingcheck WHERE record_id = ANY(%s) AND xmin::text = %s
"""


class _Batch(NamedTuple):
    ids: list[int]
    noted_by: str


class _CheckedBatch(NamedTuple, Generic[Report]):
    batch: _Batch
    faults: dict[int, FaultCounts]
    reports: list[Report]


def check_all() -> Iterator[Checked]:
    """Checks the records in the order of their creation, and brings the worklist up to date."""
    return check_and_report(lambda checked: checked, in_processes=False)


def check_and_report(
    report: Callable[[Checked], Report], *, in_processes: bool
) -> Iterator[Report]:
    """Like `check_all`, but gives what `report` makes of each record.

    That runs in the process that checked it, since sending whole records back is slow.
    """
    work = partial(_check, report)
    for batch, faults, reports in map_with_database(
        work, _noted_batches(), in_processes=in_processes
    ):
        with sole_writer():
            unaffected = {id_ for (id_,) in fetch(_STILL_NOTED, [batch.ids, batch.noted_by])}
            store_faults({id_: counts for id_, counts in faults.items() if id_ in unaffected})
        yield from reports


def _noted_batches() -> Iterator[_Batch]:
    after = 0
    for number in count():
        if number % _BATCHES_PER_LOOK_AT_CODES == 0:
            follow_code_lists()
        batch = _note_following(after)
        if batch is None:
            return
        yield batch
        after = batch.ids[-1]


def _note_following(after: int) -> _Batch | None:
    with sole_writer():
        transactions = dict(fetch(_NOTE_FOLLOWING, [after, BATCH_SIZE]))
        if not transactions:
            return None
        last = max(transactions)
        # Writes note only the records up to here.
        CheckState.objects.filter(checked_up_to__range=(after, last)).update(checked_up_to=last)
    return _Batch(sorted(transactions), transactions[last])


def _check(report: Callable[[Checked], Report], batch: _Batch) -> _CheckedBatch[Report]:
    rows = list(AuthorityRecord.objects.filter(id__in=batch.ids).order_by("id"))
    checked = list(check_stored(rows, current_code_lists()))
    faults = {item.row.id: count_faults(item) for item in checked}
    return _CheckedBatch(batch, faults, list(map(report, checked)))
