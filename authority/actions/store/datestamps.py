"""Dates each write of a record, so that harvesters learn of it. Call these as sole writer."""

from collections.abc import Collection, Sequence

from authority.db.sql import execute
from authority.lookup.records.harvest import IS_SERVED

from .record_rows import StoredRecord

# Later than every other, even if the clock was put back.
_NEXT_TIME = """
    (SELECT greatest(clock_timestamp(), max(at)) FROM authority_datestamp)
    + row_number() OVER (ORDER BY id) * interval '1 microsecond'
"""
# The local identifier goes first, since a GND number that was entered by hand can be corrected.
_INSERT = f"""
    INSERT INTO authority_datestamp (at, record_id, number, type, is_touched)
    SELECT {_NEXT_TIME}, id, coalesce(nullif(local_id, ''), nullif(gnd_id, ''), idn),
        replace(type, 'n', 'p'), EXISTS (SELECT FROM authority_standing WHERE record_id = record.id)
    FROM authority_authorityrecord record WHERE id = ANY(%s) AND {IS_SERVED}
    ON CONFLICT (record_id) DO {{on_conflict}}
"""
_RENEW = "UPDATE SET at = excluded.at, type = excluded.type, is_touched = excluded.is_touched"


def note_stored(ids: Collection[int]) -> None:
    execute(_INSERT.format(on_conflict=_RENEW), [list(ids)])


def add_missing_datestamps(records: Sequence[StoredRecord]) -> None:
    execute(_INSERT.format(on_conflict="NOTHING"), [[stored.id for stored in records]])
