"""Dates each write of a record, so that harvesters learn of it. Call these as sole writer."""

from collections.abc import Collection, Sequence

from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch
from authority.lookup.records.harvest import IS_SERVED

from .record_rows import StoredRecord

# A save must stay quick, though a profession or a country has links from millions of records.
MAX_LINKS_TO_REDATE = 1000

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
_LINKING_RECORDS = """
    SELECT unnest(few.ids) FROM unnest(%(targets)s::bigint[]) AS target(id), LATERAL (
        SELECT ARRAY(
            SELECT record_id FROM authority_relation WHERE target_id = target.id LIMIT %(most)s + 1
        ) AS ids
    ) AS few WHERE cardinality(few.ids) <= %(most)s
    UNION
    SELECT record_id FROM authority_relation JOIN authority_standing USING (record_id)
    WHERE target_id = ANY(%(targets)s::bigint[])
"""


def note_stored(ids: Collection[int]) -> None:
    execute(_INSERT.format(on_conflict=_RENEW), [array_literal(ids)])


def note_cited_anew(targets: Collection[int]) -> None:
    """Dates the records that link to these, since a link gives its target's name and numbers.

    Of a target with too many links, it dates only the records that were made or changed here.
    """
    if targets:
        rows = fetch(_LINKING_RECORDS, {"targets": list(targets), "most": MAX_LINKS_TO_REDATE})
        note_stored([record_id for (record_id,) in rows])


def add_missing_datestamps(records: Sequence[StoredRecord]) -> None:
    execute(_INSERT.format(on_conflict="NOTHING"), [[stored.id for stored in records]])
