"""Dates each write of a record, so that harvesters learn of it. Call these as sole writer."""

from collections.abc import Collection, Sequence

from authority.db.sql import execute

from .record_rows import StoredRecord

# Later than every other, even if the clock was put back.
_NEXT_TIME = """
    (SELECT greatest(clock_timestamp(), max(at)) FROM authority_datestamp)
    + row_number() OVER (ORDER BY id) * interval '1 microsecond'
"""
# The local identifier goes first, since a GND number that was entered by hand can be corrected.
_INSERT = f"""
    WITH stamped AS (
        INSERT INTO authority_datestamp (at, record_id, number, type, is_touched)
        SELECT {_NEXT_TIME}, id, coalesce(nullif(local_id, ''), nullif(gnd_id, ''), idn),
            replace(type, 'n', 'p'), EXISTS (SELECT FROM authority_standing WHERE record_id = id)
        FROM authority_authorityrecord WHERE id = ANY(%s)
        ON CONFLICT (record_id) DO {{on_conflict}} RETURNING number
    )
    DELETE FROM authority_datestamp
    WHERE record_id IS NULL AND number = ANY(ARRAY(SELECT number FROM stamped))
"""
_RENEW = "UPDATE SET at = excluded.at, type = excluded.type, is_touched = excluded.is_touched"
_MARK_REMOVED = f"""
    UPDATE authority_datestamp SET at = removed.at, record_id = NULL
    FROM (SELECT id, {_NEXT_TIME} AS at FROM unnest(%s::bigint[]) AS id) AS removed
    WHERE record_id = removed.id
"""


def note_stored(ids: Collection[int]) -> None:
    execute(_INSERT.format(on_conflict=_RENEW), [list(ids)])


def note_removed(ids: Collection[int]) -> None:
    execute(_MARK_REMOVED, [list(ids)])


def add_missing_datestamps(records: Sequence[StoredRecord]) -> None:
    execute(_INSERT.format(on_conflict="NOTHING"), [[stored.id for stored in records]])
