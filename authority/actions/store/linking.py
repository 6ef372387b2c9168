"""Connects waiting links to their targets, and keeps the index's ranks in step."""

from collections.abc import Collection

from authority.actions.guards import sole_writer
from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch, temporary_table
from authority.db.statistics import analyze_roughly
from authority.gnd.headings import FIRST_CREATOR_CODES
from authority.lookup.names.entries import LINK_STEPS, PREFERRED
from authority.models import Relation

RECORDS_PER_TURN = 5000

_TARGET = """coalesce(
    (SELECT id FROM authority_authorityrecord WHERE gnd_id = relation.number AND gnd_id <> ''),
    (SELECT id FROM authority_authorityrecord WHERE idn = relation.number AND idn <> ''),
    (SELECT id FROM authority_authorityrecord WHERE local_id = relation.number AND local_id <> ''),
    (SELECT min(record_id) FROM authority_formernumber WHERE number = relation.number)
)"""
_LINKED = "record_id, target_id, name = '' AND code = ANY(%(creators)s)"
_LINK_OUTGOING = f"""
    WITH found AS MATERIALIZED (
        SELECT record_id, position, name, code, target_id AS earlier_id, {_TARGET} AS target_id
        FROM authority_relation relation WHERE record_id = ANY(%(ids)s) AND length(number) > 0
    ), changed AS (
        UPDATE authority_relation relation SET target_id = found.target_id FROM found
        WHERE relation.record_id = ANY(%(ids)s) AND found.target_id IS DISTINCT FROM earlier_id
          AND (relation.record_id, relation.position) = (found.record_id, found.position)
    )
    SELECT {_LINKED} FROM found AS relation WHERE target_id IS NOT NULL
"""
_LINK_INCOMING = f"""
    UPDATE authority_relation relation SET target_id = {_TARGET}
    WHERE target_id IS NULL AND number <> '' AND number = ANY(ARRAY(
        SELECT unnest(ARRAY[gnd_id, idn, local_id]) FROM authority_authorityrecord WHERE id = ANY(%(ids)s)
        UNION SELECT number FROM authority_formernumber WHERE record_id = ANY(%(ids)s)
    ))
    RETURNING {_LINKED}
"""
_WEIGH = """
    WITH weights AS MATERIALIZED (
        SELECT id, width_bucket((
            SELECT count(*) FROM (SELECT FROM authority_relation WHERE target_id = id LIMIT %(most)s) AS links
        )::int, %(steps)s::int[]) AS weight
        FROM unnest(%(ids)s::bigint[]) AS id
    )
    UPDATE authority_indexedname name SET rank = rank / %(preferred)s * %(preferred)s + weight FROM weights
    WHERE name.record_id = ANY(%(ids)s) AND name.record_id = weights.id AND mod(rank, %(preferred)s) <> weight
"""
_LINK_RANGE = f"""
    WITH found AS MATERIALIZED (
        SELECT number, {_TARGET} AS target_id FROM (
            SELECT DISTINCT number FROM authority_relation
            WHERE record_id >= %(start)s AND record_id < %(end)s AND target_id IS NULL AND length(number) > 0
        ) AS relation
    )
    UPDATE authority_relation relation SET target_id = found.target_id FROM found
    WHERE record_id >= %(start)s AND record_id < %(end)s AND relation.target_id IS NULL
      AND relation.number = found.number AND found.target_id IS NOT NULL
"""
_COUNT_LINKS = """
    SELECT target_id, width_bucket(count(*)::int, %(steps)s::int[]) AS weight
    FROM authority_relation WHERE target_id IS NOT NULL GROUP BY target_id
"""
_WEIGH_RANGE = """
    UPDATE authority_indexedname name SET rank = rank / %(preferred)s * %(preferred)s + weight
    FROM link_weights
    WHERE target_id >= %(start)s AND target_id < %(end)s AND record_id >= %(start)s AND record_id < %(end)s
      AND record_id = target_id AND mod(rank, %(preferred)s) <> weight
"""


def link(ids: list[int]) -> list[tuple[int, int, bool]]:
    """Links from and to these records: source, target, and whether it is a creator without a name."""
    parameters = {"ids": array_literal(ids), "creators": list(FIRST_CREATOR_CODES)}
    return fetch(_LINK_OUTGOING, parameters) + fetch(_LINK_INCOMING, parameters)


def update_link_ranks(ids: Collection[int]) -> None:
    if not ids:
        return
    execute(
        _WEIGH,
        {
            "ids": array_literal(ids),
            "most": LINK_STEPS[-1],
            "steps": list(LINK_STEPS),
            "preferred": PREFERRED,
        },
    )


def link_all() -> None:
    """Takes the write lock itself, in turns."""
    analyze_roughly(
        "authority_authorityrecord",
        "authority_formernumber",
        "authority_relation",
        "authority_indexedname",
    )
    _in_turns(_LINK_RANGE)


def update_all_link_ranks() -> None:
    """Counts without the write lock, and then takes it in turns."""
    analyze_roughly("authority_relation")
    with temporary_table("link_weights", "target_id", _COUNT_LINKS, {"steps": list(LINK_STEPS)}):
        _in_turns(_WEIGH_RANGE, preferred=PREFERRED)


def _in_turns(statement: str, **parameters: int) -> None:
    [(first, last)] = fetch("SELECT min(id), max(id) FROM authority_authorityrecord")
    for start in range(first or 0, (last or 0) + 1, RECORDS_PER_TURN):
        with sole_writer():
            # Compiling the statement would take longer than running it.
            execute("SET LOCAL jit = off")
            execute(statement, {"start": start, "end": start + RECORDS_PER_TURN, **parameters})


def works_with_nameless_creators() -> set[int]:
    creators = Relation.objects.filter(name="", code__in=FIRST_CREATOR_CODES, target__isnull=False)
    return set(creators.values_list("record_id", flat=True))
