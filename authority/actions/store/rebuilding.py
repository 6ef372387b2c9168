"""Rebuilds derived data after an upgrade, a few records at a time, while people work.

A migration asks for it with `schedule_rebuild`. Each turn stores how far it got in its own
transaction, so the work can be killed at any point. Saves and imports write the new form
themselves, so a rebuilder must also accept records that have it already.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager

from django.db.models import F

from authority.actions.guards import sole_writer
from authority.db.locks import Lock, holding_if_free
from authority.db.sql import fetch
from authority.gnd.record_json import record_from_json
from authority.lookup.records.rebuilds import RebuildProgress, rebuild_progress
from authority.models import PendingIndex, Rebuild

from .datestamps import add_missing_datestamps
from .name_index import rebuild_names
from .record_rows import StoredRecord
from .search_terms import rebuild_search_terms

# A save waits for at most this many records to be rebuilt.
TURN_SIZE = 300

_NEXT_RECORDS = """
    SELECT id, fields FROM authority_authorityrecord WHERE id > %s AND id <= %s ORDER BY id LIMIT %s
"""

REBUILDERS: dict[str, Callable[[Sequence[StoredRecord]], None]] = {
    "datestamps": add_missing_datestamps,
    "names": rebuild_names,
    "terms": rebuild_search_terms,
}


def claim_rebuild() -> AbstractContextManager[bool]:
    """Tries to become the one process that rebuilds, and tells if it is."""
    return holding_if_free(Lock.REBUILD)


def rebuild_in_turns() -> Iterator[RebuildProgress]:
    """Yields after each turn but the last. Does nothing while a first load lacks its indexes."""
    while _take_turn() and (progress := rebuild_progress()):
        yield progress


def _take_turn() -> bool:
    with sole_writer():
        pending = list(Rebuild.objects.order_by("done_up_to", "id"))
        if not pending or PendingIndex.objects.exists():
            return False
        # The rebuilds that are furthest behind share one reading of the records.
        start = pending[0].done_up_to
        due = [rebuild for rebuild in pending if rebuild.done_up_to == start]
        last_id = max(rebuild.last_id for rebuild in due)
        records = [
            StoredRecord(record_id, record_from_json(fields))
            for record_id, fields in fetch(_NEXT_RECORDS, [start, last_id, TURN_SIZE])
        ]
        if records:
            for rebuild in due:
                REBUILDERS[rebuild.name](records)
        reached = records[-1].id if records else last_id
        Rebuild.objects.filter(done_up_to=start).update(done_up_to=reached)
        Rebuild.objects.filter(done_up_to__gte=F("last_id")).delete()
    return True
