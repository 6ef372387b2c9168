"""Tells from a sample of the search terms how many records meet a condition, and where names stand.

The planner misjudges filters that go together. The sample is always the same pages of the table,
so that they stay in memory.
"""

import math
from typing import NamedTuple

from authority.db.sql import fetch

from .condition import Condition

_SAMPLE = """
    WITH sampled (share) AS (
        SELECT least(1, 1.0 * %(pages)s * current_setting('block_size')::int
            / greatest(pg_relation_size('authority_searchterms'), 1))::float8
    ), sample AS (
        SELECT ctid AS place, record_id, filing, terms FROM authority_searchterms
        TABLESAMPLE SYSTEM ((SELECT 100 * share FROM sampled)) REPEATABLE (0)
    )
"""
_MATCHES = """
    SELECT (SELECT share FROM sampled), count(*), count(DISTINCT (place::text::point)[0]) FROM (
        SELECT place FROM sample entry WHERE {by_row}
        LIMIT (SELECT share * %(most)s + 1 FROM sampled)
    ) AS matches
"""
_FILING_AHEAD = """
    SELECT filing FROM sample WHERE filing {sign} %(filing)s ORDER BY filing {direction}
    OFFSET (SELECT share * %(distance)s FROM sampled) LIMIT 1
"""
# Chance goes so many standard deviations above the mean a few times in a million.
_BEYOND_CHANCE = 5


class SampledMatches(NamedTuple):
    """So many `rows` of the sample match, on so many `pages`. It is this `share` of the table."""

    share: float = 1
    rows: int = 0
    pages: int = 0

    def are_likely_more_than(self, count: float) -> bool:
        return self.rows > count * self.share

    def are_surely_more_than(self, count: int) -> bool:
        """Goes by pages, since the records on one page came together, and may all be alike."""
        expected = count * self.share
        return self.pages > expected + _BEYOND_CHANCE * math.sqrt(expected) + 1


def sampled_matches(condition: Condition, pages: int, most: int) -> SampledMatches:
    """Stops once it has found so many that the table likely has more than `most`."""
    query = _SAMPLE + _MATCHES.format(by_row=condition.by_row)
    [row] = fetch(query, condition.parameters | {"pages": pages, "most": most})
    return SampledMatches(*row)


def filing_ahead(filing: str, distance: int, pages: int, *, backwards: bool) -> str | None:
    """Where the order of names is about so many records further on. None if it ends before."""
    sign, direction = ("<", "DESC") if backwards else (">", "ASC")
    query = _SAMPLE + _FILING_AHEAD.format(sign=sign, direction=direction)
    rows = fetch(query, {"filing": filing, "distance": distance, "pages": pages})
    return rows[0][0] if rows else None
