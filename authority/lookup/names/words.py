"""Finds names by their words, in any order."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch, fetch_prepared
from authority.models.names import LINKED_RANK, MUCH_LINKED_RANK

from .candidates import AFTER_ALL, Candidate
from .entries import IS_INDEXED
from .scope import Scope

_MAX_SIFTED = 1500
_MAX_RARE_COMPLETIONS, _MAX_RARE_USES = 1500, 15_000

_COMPLETIONS = """
    SELECT found.word FROM unnest(%(starts)s::text[]) AS start,
    LATERAL (
        SELECT word FROM authority_indexedword WHERE word BETWEEN start AND start || %(after)s
        ORDER BY word LIMIT %(limit)s
    ) AS found
"""
_WORDS_AND_COMPLETIONS = f"""
    SELECT word, uses FROM authority_indexedword WHERE word = ANY(%(words)s::text[])
    UNION ALL SELECT word, NULL FROM ({_COMPLETIONS}) AS completed
"""
_BEGINNING_USES = """
    SELECT count(*), coalesce(sum(uses), 0) FROM (
        SELECT uses FROM unnest(%(starts)s::text[]) AS start, LATERAL (
            SELECT uses FROM authority_indexedword WHERE word BETWEEN start AND start || %(after)s
            ORDER BY word LIMIT %(most_words)s
        ) AS of_one_type LIMIT %(most_words)s
    ) AS found
"""


def names_with_words(queries: str = "%(queries)s::tsquery[]", condition: str = "") -> str:
    """The SQL that finds the names with the words of each query.

    Common words are in too many names to rank, so small indexes give the linked ones first.

    PostgreSQL opens a part of the union only if those before it have not reached the limit.
    """
    # Each type has a query of its own, since the index weighs every word of a query for each name.
    # OFFSET 0 hides the limit from the planner, which would else scan the table and hope.
    much_linked, linked, others = (
        f"""SELECT name.* FROM unnest({queries}) AS wanted(words_query), LATERAL (
            SELECT record_id, rank, filing, text, type, facets, words FROM authority_indexedname
            WHERE words @@ words_query AND {ranks} AND {IS_INDEXED} {condition} OFFSET 0
        ) AS name"""
        for ranks in (
            f"rank >= {MUCH_LINKED_RANK}",
            f"rank >= {LINKED_RANK} AND rank < {MUCH_LINKED_RANK}",
            f"rank < {LINKED_RANK}",
        )
    )
    return f"(({much_linked} ORDER BY rank DESC) UNION ALL {linked} UNION ALL {others}) AS found"


_FIRST = "SELECT record_id, rank, filing, text, type FROM {names} LIMIT %(limit)s"
# The last name that may be read comes back in any case, to tell that there are more.
_SIFTED = """
    SELECT * FROM (
        SELECT record_id, rank, filing, text, type, true {facets} {begun} AS fits,
               row_number() OVER so_far = %(most_read)s AS is_last,
               count(*) FILTER (WHERE true {facets}) OVER so_far
        FROM {names} WINDOW so_far AS (ROWS UNBOUNDED PRECEDING) LIMIT %(most_read)s
    ) AS read WHERE fits OR is_last LIMIT %(limit)s
"""


class _SiftedRow(NamedTuple):
    record_id: int
    rank: int
    filing: str
    text: str
    type: str
    fits: bool
    is_last: bool
    passed_filter_so_far: int


class Sifted(NamedTuple):
    """The names that fit. With `ran_out`, there were more names than might be read.

    `passed_filter` counts the names read that the scope's filter passes.
    """

    names: list[Candidate]
    ran_out: bool
    passed_filter: int


def sift(queries: list[str], begun: str, scope: Scope, limit: int, most_read: int) -> Sifted:
    """Reads the names that the index has for the text search queries, and tests each.

    A name must pass the scope's filter, and match the query `begun` unless that is empty.
    """
    query = _SIFTED.format(
        names=names_with_words(),
        facets=scope.facet_condition,
        begun="AND words @@ %(begun)s::tsquery" if begun else "",
    )
    parameters = {"queries": queries, "begun": begun, "limit": limit, "most_read": most_read}
    rows = list(map(_SiftedRow._make, fetch_prepared(query, scope.parameters | parameters)))
    return Sifted(
        [
            Candidate(row.record_id, row.rank, row.filing, row.text, row.type)
            for row in rows
            if row.fits
        ],
        any(row.is_last for row in rows),
        rows[-1].passed_filter_so_far if rows else 0,
    )


def by_words(
    alternatives: list[list[str]], scope: Scope, limit: int, begun: str = ""
) -> list[Candidate]:
    """Names with one word from each list, and with a word that starts with `begun`.

    Sifting the names is quick for a common beginning or filter, and the indexes are for a rare
    one. So they are asked only if sifting gives too few.
    """
    queries = _queries(alternatives, scope)
    if not queries:
        return []
    beginnings = {record_type: f"'{record_type}{begun}':*" for record_type in queries}
    any_beginning = " | ".join(beginnings.values()) if begun else ""
    most_read = max(_MAX_SIFTED, limit + 1)
    sifted = sift(list(queries.values()), any_beginning, scope, limit, most_read)
    if len(sifted.names) >= limit / 3 or not sifted.ran_out:
        return sifted.names
    if begun:
        queries = {kind: f"{query} & {beginnings[kind]}" for kind, query in queries.items()}
    # For a common filter, its index would gather millions of names.
    is_common = sifted.passed_filter >= limit
    condition = scope.facet_condition if is_common else scope.indexed_facet_condition
    query = _FIRST.format(names=names_with_words(condition=condition))
    parameters = scope.parameters | {"queries": list(queries.values()), "limit": limit}
    return [Candidate(*row) for row in fetch(query, parameters)]


def by_rare_beginning(
    alternatives: list[list[str]], scope: Scope, limit: int, begun: str
) -> list[Candidate]:
    """As `by_words`, but from the index at once. The scope must have no filter."""
    queries = [
        f"{query} & '{kind}{begun}':*" for kind, query in _queries(alternatives, scope).items()
    ]
    rows = fetch_prepared(
        _FIRST.format(names=names_with_words()), {"queries": queries, "limit": limit}
    )
    return [Candidate(*row) for row in rows]


def is_rare_beginning(begun: str, scope: Scope) -> bool:
    """Whether the index gathers the names with such a word sooner than names are sifted."""
    return uses_of_beginning(begun, scope.types, _MAX_RARE_COMPLETIONS) < _MAX_RARE_USES


def uses_of_beginning(begun: str, types: Sequence[str], most_words: int) -> float:
    """How many names have a word that begins so. Infinite if `most_words` words do."""
    starts = array_literal(record_type + begun for record_type in types)
    [(words, uses)] = fetch_prepared(
        _BEGINNING_USES, {"starts": starts, "after": AFTER_ALL, "most_words": most_words}
    )
    return int(uses) if words < most_words else math.inf


def words_and_completions(
    words: list[str], scope: Scope, limit: int
) -> tuple[dict[str, int], list[str]]:
    """The uses of those of the words that are stored, and the words that begin with the last."""
    stored = [record_type + word for record_type in scope.types for word in words]
    starts = [record_type + words[-1] for record_type in scope.types]
    rows = fetch_prepared(
        _WORDS_AND_COMPLETIONS,
        {
            "words": array_literal(stored),
            "starts": array_literal(starts),
            "after": AFTER_ALL,
            "limit": limit,
        },
    )
    return (
        {word: uses for word, uses in rows if uses is not None},
        [word for word, uses in rows if uses is None],
    )


def _queries(alternatives: list[list[str]], scope: Scope) -> dict[str, str]:
    """A text search query for each record type that has a word of every list."""
    queries = {}
    for record_type in scope.types:
        groups = [
            [f"'{word}'" for word in words if word[0] == record_type] for words in alternatives
        ]
        if all(groups):
            queries[record_type] = " & ".join(f"({' | '.join(group)})" for group in groups)
    return queries


def known_words(words: set[str]) -> set[str]:
    return set(uses_of(words))


def uses_of(words: set[str]) -> dict[str, int]:
    """How many names have each word. Words that are not stored are left out."""
    query = "SELECT word, uses FROM authority_indexedword WHERE word = ANY(%s::text[])"
    return dict(fetch_prepared(query, [array_literal(words)]))
