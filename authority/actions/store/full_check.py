"""Checks all records without the write lock, and stores their faults in short turns.

A batch is noted as due before it is checked. A write that affects one of its records renews that
note, so a result is stored only if its note is still the same. Any other record stays due, as do
those of a run that is killed.
"""

from collections.abc import Iterator
from typing import NamedTuple

from authority.actions.guards import sole_writer
from authority.db.sql import fetch
from authority.lookup.faults.findings import Checked, check_stored
from authority.models import AuthorityRecord, CheckState, current_code_lists
from authority.processes import map_with_database

from .checking import RENEW_NOTE, follow_code_lists, store_faults

BATCH_SIZE = 250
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


class _CheckedBatch(NamedTuple):
    batch: _Batch
    records: list[Checked]


def check_all(*, in_processes: bool = False) -> Iterator[Checked]:
    """Checks the records in the order of their creation, and brings the worklist up to date."""
    for batch, records in map_with_database(_check, _noted_batches(), in_processes=in_processes):
        with sole_writer():
            unaffected = {id_ for (id_,) in fetch(_STILL_NOTED, [batch.ids, batch.noted_by])}
            store_faults([checked for checked in records if checked.row.id in unaffected])
        yield from records


def _noted_batches() -> Iterator[_Batch]:
    after = 0
    while batch := _note_following(after):
        yield batch
        after = batch.ids[-1]


def _note_following(after: int) -> _Batch | None:
    follow_code_lists()
    with sole_writer():
        transactions = dict(fetch(_NOTE_FOLLOWING, [after, BATCH_SIZE]))
        if not transactions:
            return None
        last = max(transactions)
        # Writes note only the records up to here.
        CheckState.objects.filter(checked_up_to__range=(after, last)).update(checked_up_to=last)
    return _Batch(sorted(transactions), transactions[last])


def _check(batch: _Batch) -> _CheckedBatch:
    rows = list(AuthorityRecord.objects.filter(id__in=batch.ids).order_by("id"))
    return _CheckedBatch(batch, list(check_stored(rows, current_code_lists())))
