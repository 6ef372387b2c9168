"""The bounded index queries that search.py asks, cheapest first."""

from typing import NamedTuple

from authority.models.names import LINKED_RANK, MUCH_LINKED_RANK

from .entries import IS_INDEXED, RANKS
from .scope import Scope
from .sql import fetch, fetch_prepared

_AFTER_ALL = "\U0010ffff"
# With a filter that few names pass, a probe gives up after reading this many.
_MOST_READ_PER_PROBE = 2000
_MOST_SIFTED = 1500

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
_WITH_WORDS = f"""
    SELECT record_id, rank, filing, text, words FROM authority_indexedname
    WHERE words @@ %(query)s::tsquery AND {IS_INDEXED} {{facets}}
"""
# Common words are in too many names to rank. Small indexes give the linked ones first, and
# PostgreSQL opens each part only if those before it have not reached the limit.
_BY_WORDS = f"""
    (SELECT * FROM ({_WITH_WORDS} AND rank >= {MUCH_LINKED_RANK} OFFSET 0) AS much ORDER BY rank DESC)
    UNION ALL ({_WITH_WORDS} AND rank >= {LINKED_RANK} AND rank < {MUCH_LINKED_RANK} OFFSET 0)
    UNION ALL ({_WITH_WORDS} AND rank < {LINKED_RANK} OFFSET 0)
"""
_FIRST_BY_WORDS = (
    f"SELECT record_id, rank, filing, text FROM ({_BY_WORDS}) AS found LIMIT %(limit)s"
)
# The last name that may be read comes back in any case, to tell that there are more.
_SIFTED = f"""
    SELECT record_id, rank, filing, text, fits, is_last FROM (
        SELECT *, words @@ %(begun)s::tsquery AS fits, row_number() OVER () = %(most_read)s AS is_last
        FROM ({_BY_WORDS}) AS found LIMIT %(most_read)s
    ) AS read WHERE fits OR is_last LIMIT %(limit)s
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
        for row in fetch_prepared(
            _BY_KEY.format(facets=scope.facet_condition, is_indexed=IS_INDEXED), parameters
        )
    ]


def by_words(alternatives: list[list[str]], scope: Scope, limit: int) -> list[Candidate]:
    """Names with one word from each list."""
    return _first_by_words(_word_query(alternatives, scope), scope, limit)


def by_words_and_beginning(
    alternatives: list[list[str]], begun: str, scope: Scope, wanted: int
) -> list[Candidate]:
    """Names with one word from each list, and with a word that starts with `begun`.

    The index is slow for a common beginning, and sifting names is slow for a rare one. So the
    index is asked only if sifting has not given `wanted` names.
    """
    whole = _word_query(alternatives, scope)
    beginning = " | ".join(f"'{record_type}{begun}':*" for record_type in scope.types)
    limit = 2 * wanted  # A record may have several such names.
    parameters = {"query": whole, "begun": beginning, "limit": limit, "most_read": _MOST_SIFTED}
    rows = fetch_prepared(
        _SIFTED.format(facets=scope.facet_condition), scope.parameters | parameters
    )
    found = [Candidate(*row[:4]) for row in rows if row[4]]
    if len(found) < wanted and any(row[5] for row in rows):
        return _first_by_words(f"({whole}) & ({beginning})", scope, limit)
    return found


def _word_query(alternatives: list[list[str]], scope: Scope) -> str:
    queries = []
    for record_type in scope.types:
        groups = [
            [f"'{word}'" for word in words if word[0] == record_type] for words in alternatives
        ]
        if all(groups):
            queries.append(" & ".join(f"({' | '.join(group)})" for group in groups))
    return " | ".join(f"({query})" for query in queries)


def _first_by_words(query: str, scope: Scope, limit: int) -> list[Candidate]:
    if not query:
        return []
    rows = fetch_prepared(
        _FIRST_BY_WORDS.format(facets=scope.facet_condition),
        scope.parameters | {"query": query, "limit": limit},
    )
    return [Candidate(*row) for row in rows]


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
        for (word,) in fetch_prepared(
            _COMPLETIONS, {"starts": starts, "after": _AFTER_ALL, "limit": limit}
        )
    ]


def known_words(words: set[str]) -> set[str]:
    # Words are letters and digits, so the array needs no quoting, and this is far quicker to send.
    array = "{" + ",".join(words) + "}"
    return {
        word
        for (word,) in fetch_prepared(
            "SELECT word FROM authority_indexedword WHERE word = ANY(%s::text[])", [array]
        )
    }
