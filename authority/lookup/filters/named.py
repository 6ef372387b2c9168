"""Finds the records that have a name and also pass the filters."""

from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch
from authority.gnd.folding import search_words
from authority.lookup.names.pasted import pasted_name
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.lookup.records.hits import Hit

from .condition import Condition
from .listing import MAX_COUNTED, Listing, passing

# So many are ranked for the first pages, which are asked for at each keystroke.
MAX_RANKED_FIRST = 150
MAX_RANKED = 1000
MAX_NAMES_READ = 20_000

_MAX_WORDS = 12
_NAMES_OF_RECORDS = """
    SELECT record_id, text FROM authority_indexedname
    WHERE record_id = ANY(%(ids)s::bigint[]) AND (words @@ %(words)s::tsquery) IS TRUE
    ORDER BY rank DESC, filing, record_id
"""
_NAMES_WITH_WORDS = """
    WITH names AS MATERIALIZED (
        SELECT record_id, text, rank, filing FROM authority_indexedname
        WHERE words @@ (SELECT %(words)s::tsquery)
    )
    SELECT name.record_id, name.text FROM (SELECT * FROM names LIMIT %(most_read)s) AS name, LATERAL (
        SELECT FROM authority_searchterms entry WHERE entry.record_id = name.record_id AND {by_row} OFFSET 0
    ) AS passing
    ORDER BY name.rank DESC, name.filing, name.record_id LIMIT %(limit)s
"""


class Named(NamedTuple):
    """The records with a name that fits, by id.

    `ranked` are the best hits, and come first. `others` have the typed words too; its values are
    the names that have them.
    """

    ranked: dict[int, Hit]
    others: dict[int, str]
    is_complete: bool


def ranked_hits(text: str, scope: Scope, wanted: int) -> Named:
    """At least `wanted` hits if there are so many. The first pages stay the same as that grows."""
    hits, most = search(text, scope, MAX_RANKED_FIRST + 1), MAX_RANKED_FIRST
    if len(hits) > most and wanted > most:
        first, most = hits[:most], max(wanted, MAX_RANKED)
        hits = first + search(text, scope, most + 1)
    unique: dict[int, Hit] = {}
    for hit in hits:
        unique.setdefault(hit.record.id, hit)
    return Named(dict(list(unique.items())[:most]), {}, len(unique) <= most)


def filtered_hits(text: str, scope: Scope, condition: Condition) -> Named:
    best = ranked_hits(text, scope, MAX_RANKED_FIRST)
    passed = passing(list(best.ranked), condition)
    ranked = {record_id: hit for record_id, hit in best.ranked.items() if record_id in passed}
    words = [word for word in search_words(pasted_name(text)) if word.isalnum()][:_MAX_WORDS]
    if best.is_complete or not words:
        return Named(ranked, {}, best.is_complete)
    # The name is so common that those who pass the filters may be far down among its hits.
    ids = Listing(condition).every_id()
    if ids is None:
        parameters = {
            "words": _query(words, scope, ""),
            "most_read": MAX_NAMES_READ,
            "limit": MAX_COUNTED,
        }
        query = _NAMES_WITH_WORDS.format(by_row=condition.by_row)
        names = fetch(query, condition.parameters | parameters)
    else:
        array = array_literal(ids)
        names = fetch(_NAMES_OF_RECORDS, {"ids": array, "words": _query(words, scope, ":*")})
    others: dict[int, str] = {}
    for record_id, name in names:
        if record_id not in ranked:
            others.setdefault(record_id, name)
    return Named(ranked, others, ids is not None)


def _query(words: list[str], scope: Scope, ending: str) -> str:
    """The name index has each word behind its record's type. ":*" lets the last one be begun."""
    return " | ".join(
        "(" + " & ".join(f"'{record_type}{word}'" for word in words) + ending + ")"
        for record_type in scope.types
    )
