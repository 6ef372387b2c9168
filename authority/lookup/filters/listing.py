"""Lists the records that meet a condition, with work that does not grow with the database.

A result of up to MAX_COUNTED records is fetched whole through the index of terms, and can be put
in any order. A larger one is not counted, and is read page by page in the order of names.
"""

from collections.abc import Collection, Sequence

from authority.db.arrays import array_literal
from authority.db.sql import fetch

from .condition import Condition
from .filters import Order
from .sample import SampledMatches, filing_ahead, sampled_matches

MAX_COUNTED = 10_000
# The index of terms gathers all matches before it gives the first, which for more takes too long.
MAX_GATHERED = 200_000
# About 30,000 rows.
SAMPLED_PAGES = 1000
# A page's records are first looked for among so many of the next names.
MAX_WALKED = 100_000

# MATERIALIZED hides the limit from the planner, which would else scan the table and hope.
_MATCHES = """
    WITH matches AS MATERIALIZED (
        SELECT record_id, filing, year FROM authority_searchterms entry WHERE {by_index}
    )
"""
# Sorted at once, since looking the rows up again would read thousands of pages of another index.
_SOME = (
    _MATCHES + "SELECT record_id FROM (SELECT * FROM matches LIMIT %(limit)s) few ORDER BY {order}"
)
_SORTED = _MATCHES + "SELECT record_id FROM matches WHERE {beyond} ORDER BY {order} LIMIT %(limit)s"
# PostgreSQL intersects the indexes of terms and of names, and reads only the rows that are in both.
_SORTED_NEARBY = """
    WITH matches AS MATERIALIZED (
        SELECT record_id, filing FROM authority_searchterms entry WHERE {by_index}
        AND filing BETWEEN (SELECT coalesce(%(first)s, ''))
                       AND (SELECT coalesce(%(last)s, max(filing)) FROM authority_searchterms)
    )
    SELECT record_id FROM matches WHERE {beyond} ORDER BY {order} LIMIT %(limit)s
"""
_WALKED = """
    SELECT record_id FROM (
        SELECT record_id, filing, terms FROM authority_searchterms
        WHERE {beyond} ORDER BY {order} OFFSET 0
    ) AS entry WHERE {by_row} ORDER BY {order} LIMIT %(limit)s
"""
_AMONG = "SELECT record_id FROM authority_searchterms entry WHERE record_id = ANY(%(ids)s)"
_PASSING = _AMONG + " AND {by_row}"
_PASSING_BY_INDEX = _AMONG + " AND {by_index}"
_IN_ORDER = """
    SELECT record_id FROM unnest(%s::bigint[]) AS record_id
    LEFT JOIN authority_searchterms USING (record_id) ORDER BY {order}
"""
_NEWEST_FIRST = """
    SELECT id FROM unnest(%(ids)s::bigint[]) WITH ORDINALITY AS listed(id, place)
    LEFT JOIN (SELECT id, changed_at FROM authority_authorityrecord WHERE id = ANY(%(ids)s::bigint[])) dated
    USING (id) ORDER BY changed_at DESC, place
"""


class Listing:
    def __init__(self, condition: Condition) -> None:
        self._condition = condition
        self.sampled = SampledMatches()  # What was changed here is little beside the whole GND.
        if not condition.is_about_changes:
            self.sampled = sampled_matches(condition, SAMPLED_PAGES, MAX_GATHERED)
        self._is_common = self.sampled.are_likely_more_than(MAX_GATHERED)

    def _fetch(
        self, query: str, beyond: str = "", order: str = "", **parameters: object
    ) -> list[int]:
        condition = self._condition
        sql = query.format(
            by_index=condition.by_index, by_row=condition.by_row, beyond=beyond, order=order
        )
        return [value for (value,) in fetch(sql, condition.parameters | parameters)]

    def every_id(self, order: Order = Order.NAME) -> list[int] | None:
        """The ids of all matches. None if there are more than MAX_COUNTED."""
        if self._is_common or self.sampled.are_surely_more_than(MAX_COUNTED):
            return None
        ids = self._fetch(_SOME, order=_sort_columns(order), limit=MAX_COUNTED + 1)
        if len(ids) > MAX_COUNTED:
            return None
        return _newest_first(ids) if order == Order.CHANGED else ids

    def among(self, ids: Collection[int]) -> set[int]:
        """Those of the records that match. Unlike `passing`, it spares reading the rows of the others."""
        query = _PASSING if self._is_common else _PASSING_BY_INDEX
        return set(self._fetch(query, ids=array_literal(ids)))

    def ids_by_name(self, beyond_id: int, limit: int, *, backwards: bool = False) -> list[int]:
        """Those next to a record, the nearest first; from the start if there is no such record."""
        rows = fetch("SELECT filing FROM authority_searchterms WHERE record_id = %s", [beyond_id])
        [(filing,)] = rows or [("",)]
        sign, direction = ("<", "DESC") if backwards else (">", "ASC")
        beyond = f"(filing, record_id) {sign} (%(filing)s, %(id)s)"
        order = f"filing {direction}, record_id {direction}"
        parameters = {"filing": filing, "id": beyond_id, "limit": limit}
        if self._is_common:  # So many pass that testing name after name soon fills the page.
            return self._fetch(_WALKED, beyond, order, **parameters)
        edge = filing_ahead(filing, MAX_WALKED, SAMPLED_PAGES, backwards=backwards)
        first, last = (edge, filing) if backwards else (filing, edge)
        ids = self._fetch(_SORTED_NEARBY, beyond, order, first=first, last=last, **parameters)
        if len(ids) < limit and edge is not None:
            ids = self._fetch(_SORTED, beyond, order, **parameters)
        return ids


def passing(ids: Sequence[int], condition: Condition) -> set[int]:
    query = _PASSING.format(by_row=condition.by_row)
    return {record_id for (record_id,) in fetch(query, condition.parameters | {"ids": list(ids)})}


def in_order(ids: Sequence[int], order: Order) -> list[int]:
    query = _IN_ORDER.format(order=_sort_columns(order))
    ordered = [record_id for (record_id,) in fetch(query, [array_literal(ids)])]
    return _newest_first(ordered) if order == Order.CHANGED else ordered


def _sort_columns(order: Order) -> str:
    return "year, filing, record_id" if order == Order.YEAR else "filing, record_id"


def _newest_first(ids: Sequence[int]) -> list[int]:
    """Records that were changed at the same time keep their order."""
    return [record_id for (record_id,) in fetch(_NEWEST_FIRST, {"ids": array_literal(ids)})]
