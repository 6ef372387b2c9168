"""The bounded index queries that search.py asks, cheapest first."""

from typing import NamedTuple

from .entries import IS_INDEXED, RANKS
from .scope import Scope
from .sql import fetch

_AFTER_ALL = "\U0010ffff"
# With a filter that few names pass, a probe gives up after reading this many.
_MOST_READ_PER_PROBE = 2000

# One probe of the B-tree per rank and type, best rank first, until the page is full.
_BY_KEY = """
    SELECT name.record_id, probe.rank, name.filing, name.text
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
# OFFSET 0 hides the limit from the planner, which would else scan the table and hope for the best.
_BY_WORDS = """
    SELECT record_id, rank, filing, text FROM (
        SELECT record_id, rank, filing, text, facets, words FROM authority_indexedname
        WHERE words @@ %(query)s::tsquery AND {is_indexed} OFFSET 0
    ) AS found WHERE (%(also)s = '' OR words @@ %(also)s::tsquery) {facets} LIMIT %(limit)s
"""
_QUALIFIED = """
    SELECT record_id, rank, filing, text FROM authority_indexedname
    WHERE type = ANY(%(types)s) AND filing >= %(low)s AND filing < %(high)s
      AND starts_with(lower(text), %(start)s) AND {is_indexed} LIMIT 10
"""
_COMPLETIONS = """
    SELECT found.word FROM unnest(%(starts)s::text[]) AS start,
    LATERAL (
        SELECT word FROM authority_indexedword WHERE word BETWEEN start AND start || %(after)s
        ORDER BY word LIMIT %(limit)s
    ) AS found
"""


class Candidate(NamedTuple):
    record_id: int
    rank: int
    filing: str
    text: str


def by_key(key: str, scope: Scope, limit: int, *, prefix: bool) -> list[Candidate]:
    parameters = scope.parameters | {
        "ranks": "{" + ",".join(str(rank) for rank in RANKS for _type in scope.types) + "}",
        "probe_types": "{" + ",".join(scope.types * len(RANKS)) + "}",
        "low": key,
        "high": key + _AFTER_ALL if prefix else key,
        "limit": limit,
        "most_read": max(limit, _MOST_READ_PER_PROBE if scope.facets else 0),
    }
    return [
        Candidate(*row)
        for row in fetch(
            _BY_KEY.format(facets=scope.facet_condition, is_indexed=IS_INDEXED), parameters
        )
    ]


def by_words(
    alternatives: list[list[str]], scope: Scope, limit: int, begun: str = ""
) -> list[Candidate]:
    """Names with one word from each list, and with a word that starts with `begun`."""
    queries = []
    for record_type in scope.types:
        groups = [
            [f"'{word}'" for word in words if word[0] == record_type] for words in alternatives
        ]
        if all(groups):
            queries.append(" & ".join(f"({' | '.join(group)})" for group in groups))
    if not queries:
        return []
    parameters = scope.parameters | {
        "query": " | ".join(f"({query})" for query in queries),
        "also": " | ".join(f"'{record_type}{begun}':*" for record_type in scope.types)
        if begun
        else "",
        "limit": limit,
    }
    return [
        Candidate(*row)
        for row in fetch(
            _BY_WORDS.format(facets=scope.facet_condition, is_indexed=IS_INDEXED), parameters
        )
    ]


def qualified(filing: str, text: str, scope: Scope) -> list[Candidate]:
    """Names that are this text with a qualifier, as "Weimar (Lahn)" is for "Weimar"."""
    parameters = {
        "types": list(scope.types),
        "low": filing + " ",
        "high": filing + "!",
        "start": text.lower() + " (",
    }
    return [Candidate(*row) for row in fetch(_QUALIFIED.format(is_indexed=IS_INDEXED), parameters)]


def completions(begun: str, scope: Scope, limit: int) -> list[str]:
    starts = [record_type + begun for record_type in scope.types]
    return [
        word
        for (word,) in fetch(_COMPLETIONS, {"starts": starts, "after": _AFTER_ALL, "limit": limit})
    ]


def known_words(words: set[str]) -> set[str]:
    # Words are letters and digits, so the array needs no quoting, and this is far quicker to send.
    array = "{" + ",".join(words) + "}"
    return {
        word
        for (word,) in fetch(
            "SELECT word FROM authority_indexedword WHERE word = ANY(%s::text[])", [array]
        )
    }
