"""Follows the links to superior bodies and broader terms downwards, through all levels."""

from collections.abc import Collection
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch

MAX_BELOW = 50_000

# MATERIALIZED hides the limit from the planner, which would else scan the table and hope.
_WITH_TERMS = """
    WITH matches AS MATERIALIZED (
        SELECT record_id FROM authority_searchterms WHERE terms @@ (SELECT %(terms)s::tsquery)
    )
    SELECT record_id FROM matches LIMIT %(limit)s
"""
# A redirect (682) is followed too, since old links may still lead to the redirected record.
_NEXT_LEVEL = """
    SELECT DISTINCT child.record_id FROM (
        SELECT link.record_id FROM unnest(%(ids)s::bigint[]) AS parent(id), LATERAL (
            SELECT record_id FROM authority_relation
            WHERE target_id = parent.id AND (code = ANY(%(codes)s) OR tag = '682') OFFSET 0
        ) AS link LIMIT %(limit)s
    ) AS child
"""


class FurtherDown(NamedTuple):
    """The ids of the records below. `is_complete` is false if the walk stopped at MAX_BELOW."""

    ids: frozenset[int] = frozenset()
    is_complete: bool = True


def further_down(first_level_terms: str, codes: Collection[str]) -> FurtherDown:
    """The records below those that have these terms. A cycle in old data is walked once."""
    rows = fetch(_WITH_TERMS, {"terms": first_level_terms, "limit": MAX_BELOW})
    first = {record_id for (record_id,) in rows}
    seen, level = set(first), first
    while level and len(seen) < MAX_BELOW:
        # A record may have several parents, and so more links are read than records are kept.
        parameters = {"ids": array_literal(level), "codes": list(codes), "limit": 4 * MAX_BELOW}
        level = {record_id for (record_id,) in fetch(_NEXT_LEVEL, parameters)} - seen
        seen |= level
    return FurtherDown(frozenset(seen - first), is_complete=not level)
