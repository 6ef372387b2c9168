"""Finds the records that have a name and also pass the filters."""

from collections.abc import Collection
from itertools import islice
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch
from authority.gnd.folding import search_words
from authority.lookup.names.beginnings import queries_by_type
from authority.lookup.names.pasted import pasted_name
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import searched
from authority.lookup.names.terms import starred_words
from authority.lookup.records.hits import Hit

from .condition import Condition
from .listing import MAX_COUNTED, Listing, passing
from .name_counts import most_names_with, most_names_with_begun

# So many are ranked for the first pages, which are asked for at each keystroke.
MAX_RANKED_FIRST = 150
MAX_RANKED = 1000
MAX_NAMES_READ = 20_000
# Of a word such as an initial, even that many would be a small part, so less time goes into it.
MAX_NAMES_GLANCED_AT = 5000
_FAR_TOO_MANY = 10

_MAX_WORDS = 12
# Going from a record to its names reads about so many times as many pages as the other way.
_READS_PER_RECORD = 2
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
    SELECT record_id, text FROM (SELECT * FROM names LIMIT %(most_read)s) AS name
    ORDER BY rank DESC, filing, record_id
"""

# Each is a record's id and the text of one of its names.
_Names = list[tuple[int, str]]


class Named(NamedTuple):
    """The records with a name that fits, by id.

    `ranked` are the best hits, and come first. `others` have the typed words too; its values are
    the names that have them. With `can_grow`, asking for more hits would give more.
    """

    ranked: dict[int, Hit]
    others: dict[int, str]
    is_complete: bool
    can_grow: bool = False


def ranked_hits(text: str, scope: Scope, wanted: int) -> Named:
    """At least `wanted` hits if there are so many. The first pages stay the same as that grows."""
    found, most = searched(text, scope, MAX_RANKED_FIRST + 1), MAX_RANKED_FIRST
    hits = found.hits
    # A short list must not promise a next page that a longer search then fails to fill.
    is_cut_short = len(hits) <= most and found.may_lack_hits
    if is_cut_short or (len(hits) > most and wanted > most):
        most = max(wanted, MAX_RANKED)
        found = searched(text, scope, most + 1)
        hits = hits + found.hits
    unique: dict[int, Hit] = {}
    for hit in hits:
        unique.setdefault(hit.record.id, hit)
    has_more = len(unique) > most
    return Named(
        dict(islice(unique.items(), most)),
        {},
        is_complete=not (has_more or found.may_lack_hits),
        can_grow=has_more and most < MAX_RANKED,
    )


def filtered_hits(text: str, scope: Scope, condition: Condition) -> Named:
    best = ranked_hits(text, scope, MAX_RANKED_FIRST)
    passed = passing(list(best.ranked), condition)
    ranked = {record_id: hit for record_id, hit in best.ranked.items() if record_id in passed}
    name = pasted_name(text)
    words = [word for word in search_words(name) if word.isalnum()][:_MAX_WORDS]
    if not words or best.is_complete:
        return Named(ranked, {}, best.is_complete)
    begun = starred_words(name).intersection(words).union(words[-1:])
    # Those who pass the filters may be far down among the name's hits, or not among them.
    names, is_complete = _passing_names(words, begun, scope, Listing(condition))
    others: dict[int, str] = {}
    for record_id, matched in names:
        if record_id not in ranked:
            others.setdefault(record_id, matched)
    if len(others) > MAX_COUNTED:
        return Named(ranked, dict(islice(others.items(), MAX_COUNTED)), False)
    return Named(ranked, others, is_complete)


def _passing_names(
    words: list[str], begun: Collection[str], scope: Scope, records: Listing
) -> tuple[_Names, bool]:
    """The listed records' names with the words, and whether these are all.

    It starts from the names or from the records, whichever takes fewer reads.
    """
    query = _query(words, scope, begun)
    count = most_names_with_begun(words, begun, scope.types)
    if count <= MAX_NAMES_READ and records.sampled.are_likely_more_than(count / _READS_PER_RECORD):
        names = fetch(_NAMES_WITH_WORDS, {"words": query, "most_read": MAX_NAMES_READ + 1})
        if len(names) <= MAX_NAMES_READ:  # The word list's counts are too low while it is rebuilt.
            return _of_listed(names, records), True
    if (ids := records.every_id()) is not None:
        return fetch(_NAMES_OF_RECORDS, {"ids": array_literal(ids), "words": query}), True
    is_hopeless = most_names_with(words, scope.types) > _FAR_TOO_MANY * MAX_NAMES_READ
    most_read = MAX_NAMES_GLANCED_AT if is_hopeless else MAX_NAMES_READ
    names = fetch(_NAMES_WITH_WORDS, {"words": _query(words, scope), "most_read": most_read})
    return _of_listed(names, records), False


def _of_listed(names: _Names, records: Listing) -> _Names:
    listed = records.among({record_id for record_id, _text in names})
    return [(record_id, text) for record_id, text in names if record_id in listed]


def _query(words: list[str], scope: Scope, begun: Collection[str] = ()) -> str:
    return " | ".join(queries_by_type(words, begun, scope.types))
