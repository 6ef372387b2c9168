"""Finds names by their key: whole, or by its beginning."""

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch, fetch_prepared
from authority.gnd.filing import register_key
from authority.gnd.released_tuples import unpacks_as_released

from .entries import IS_INDEXED, RANKS
from .scope import Scope

AFTER_ALL = "\U0010ffff"
# With a filter that few names pass, a probe gives up after reading this many.
_MAX_READ_PER_PROBE = 200

# One probe of the B-tree per rank and type, best rank first, until the page is full.
_BY_KEY = """
    SELECT name.record_id, probe.rank, name.filing, name.text, probe.type
    FROM unnest(%(ranks)s::smallint[], %(probe_types)s::text[]) AS probe(rank, type),
    LATERAL (
        SELECT record_id, filing, text FROM (
            SELECT record_id, filing, text, facets FROM authority_indexedname
            WHERE type = probe.type AND rank = probe.rank AND key BETWEEN %(low)s AND %(high)s
            ORDER BY key LIMIT %(most_read)s
        ) AS read WHERE true {facets} LIMIT %(limit)s
    ) AS name
    WHERE {is_indexed} LIMIT %(limit)s
"""
# For such a filter. OFFSET 0 keeps the planner from walking the names in order and hoping.
_ALL_BY_KEY = f"""
    SELECT * FROM (
        SELECT record_id, rank, filing, text, type FROM authority_indexedname
        WHERE type = ANY(%(types)s) AND rank = ANY(%(every_rank)s::smallint[])
          AND key BETWEEN %(low)s AND %(high)s AND {IS_INDEXED} {{facets}} OFFSET 0
    ) AS found ORDER BY rank DESC, filing LIMIT %(limit)s
"""
_BY_KEYS = f"""
    SELECT name.record_id, probe.rank, name.filing, name.text, probe.type
    FROM unnest(%(ranks)s::smallint[], %(probe_types)s::text[]) AS probe(rank, type),
    LATERAL (
        SELECT record_id, filing, text FROM (
            SELECT record_id, filing, text, facets FROM authority_indexedname
            WHERE type = probe.type AND rank = probe.rank AND key = ANY(%(keys)s::text[])
            LIMIT %(most_read)s
        ) AS read WHERE true {{facets}} LIMIT %(limit)s
    ) AS name
    WHERE {IS_INDEXED} LIMIT %(limit)s
"""
_QUALIFIED = """
    SELECT record_id, rank, filing, text, type FROM authority_indexedname
    WHERE type = ANY(%(types)s) AND filing >= %(low)s AND filing < %(high)s
      AND starts_with(lower(text), %(start)s) AND {is_indexed}
    ORDER BY type, filing LIMIT 10
"""
_BY_FIRST_WORDS = f"""
    SELECT name.* FROM unnest(%(types)s::text[]) AS probe(type), LATERAL (
        SELECT record_id, rank, filing, text, type FROM (
            SELECT record_id, rank, filing, text, type, facets FROM authority_indexedname
            WHERE type = probe.type AND filing >= %(low)s AND filing < %(high)s
            ORDER BY filing LIMIT %(most_read)s
        ) AS read WHERE true {{facets}} LIMIT %(limit)s
    ) AS name
    WHERE {IS_INDEXED} LIMIT %(limit)s
"""
# The filter's index is quick only for a rare code, so the statistics must first say that one is.
# MATERIALIZED hides that one row would do, for which the planner would scan the table and hope.
_NONE_PASSES = """
    WITH passing AS MATERIALIZED (SELECT FROM authority_indexedname WHERE {is_indexed} {facets})
    SELECT CASE WHEN (
        SELECT %(facets)s::text[] <@ most_common_elems::text::text[] FROM pg_stats
        WHERE schemaname = current_schema() AND tablename = 'name_facets'
    ) IS FALSE THEN NOT EXISTS (SELECT FROM passing) ELSE false END
"""


@unpacks_as_released(4)
class Candidate(NamedTuple):
    record_id: int
    rank: int
    filing: str
    text: str
    type: str = ""

    @property
    def lacks_dates(self) -> bool:
        """Of two namesakes, people more often mean the one who is known well enough to be dated."""
        return self.type == "p" and not self.filing[-1:].isdigit()


def probe_parameters(scope: Scope) -> dict[str, object]:
    """The scope's parameters, and each pair of a rank and a type, best rank first."""
    return scope.parameters | _probes(scope.types)


@cache
def _probes(types: tuple[str, ...]) -> dict[str, str]:
    return {
        "ranks": array_literal(rank for rank in RANKS for _type in types),
        "probe_types": array_literal(types * len(RANKS)),
    }


def _most_read_per_probe(scope: Scope, limit: int) -> int:
    return max(limit, _MAX_READ_PER_PROBE if scope.facets else 0)


def surely_none_passes(scope: Scope) -> bool:
    """Whether the filter is known to pass no name, which spares every tier its sifting."""
    if not scope.facets:
        return False
    query = _NONE_PASSES.format(facets=scope.indexed_facet_condition, is_indexed=IS_INDEXED)
    [(is_sure,)] = fetch_prepared(query, scope.parameters)
    return bool(is_sure)


def by_key(key: str, scope: Scope, limit: int, *, prefix: bool) -> list[Candidate]:
    parameters = probe_parameters(scope) | {
        "low": key,
        "high": key + AFTER_ALL if prefix else key,
        "limit": limit,
        "most_read": _most_read_per_probe(scope, limit),
    }
    rows = fetch_prepared(
        _BY_KEY.format(facets=scope.facet_condition, is_indexed=IS_INDEXED), parameters
    )
    if scope.facets and len(rows) < limit / 3:
        query = _ALL_BY_KEY.format(facets=scope.indexed_facet_condition)
        rows = fetch(query, parameters | {"every_rank": list(RANKS)})
    return [Candidate(*row) for row in rows]


def by_keys(keys: Collection[str], scope: Scope, limit: int) -> list[Candidate]:
    """Names with one of these keys, which are letters, digits and blanks."""
    if not keys or not scope.types:
        return []
    parameters = probe_parameters(scope) | {
        "keys": '{"' + '","'.join(keys) + '"}',
        "limit": limit,
        "most_read": _most_read_per_probe(scope, limit),
    }
    rows = fetch_prepared(_BY_KEYS.format(facets=scope.facet_condition), parameters)
    return [Candidate(*row) for row in rows]


def by_first_words(filing: str, scope: Scope, limit: int) -> list[Candidate]:
    """The first names in the register that go on after these whole words."""
    parameters = scope.parameters | {
        "low": filing + " ",
        "high": filing + "!",
        "limit": limit,
        "most_read": _most_read_per_probe(scope, limit),
    }
    rows = fetch_prepared(_BY_FIRST_WORDS.format(facets=scope.facet_condition), parameters)
    return [Candidate(*row) for row in rows]


def qualified(filing: str, text: str, scope: Scope) -> list[Candidate]:
    """Names that are this text with a qualifier, as "Weimar (Lahn)" is for "Weimar"."""
    query = _QUALIFIED.format(is_indexed=IS_INDEXED)
    parameters = {"types": list(scope.types), "start": text.lower() + " ("}
    # A name that waits for the rebuild has its numbers as they are written.
    return [
        Candidate(*row)
        for filed in dict.fromkeys([register_key(text, filing), filing])
        for row in fetch(query, parameters | {"low": filed + " ", "high": filed + "!"})
    ]
