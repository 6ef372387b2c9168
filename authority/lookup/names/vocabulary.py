"""The word list of the index: which stored words a typed one may mean, and how common they are.

As in the index, each word and each key starts with a record type.
"""

from collections.abc import Iterator
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch_prepared
from authority.gnd.word_forms import spelling_key, stem_key

from .candidates import AFTER_ALL

# The shortest last part of a compound that is looked for, and the least that stands before it.
MIN_COMPOUND_PART, MIN_COMPOUND_START = 4, 3
_BACKWARDS = "<"
_COMPOUND_TYPES = "sb"
_MAX_READ = 100
_MAX_COMPLETIONS = 12
_MAX_COMPOUNDS = 30

_LOOK_UP = f"""
    SELECT '', word, uses FROM authority_indexedword WHERE word = ANY(%(words)s::text[])
    UNION ALL
    SELECT key, word, (SELECT uses FROM authority_indexedword WHERE word = keyed.word)
    FROM authority_wordkey keyed WHERE key = ANY(%(keys)s::text[])
    UNION ALL
    SELECT start || '*', found.* FROM unnest(%(starts)s::text[]) AS start, LATERAL (
        SELECT * FROM (
            SELECT word, uses FROM authority_indexedword
            WHERE word BETWEEN start AND start || %(after)s ORDER BY word LIMIT {_MAX_READ}
        ) AS read ORDER BY uses DESC LIMIT {_MAX_COMPLETIONS}
    ) AS found
    UNION ALL
    SELECT tail, word, (SELECT uses FROM authority_indexedword WHERE word = found.word)
    FROM unnest(%(tails)s::text[]) AS tail, LATERAL (
        SELECT word FROM authority_wordkey WHERE key BETWEEN tail AND tail || %(after)s
        ORDER BY key LIMIT {_MAX_COMPOUNDS}
    ) AS found
"""


class Wanted(NamedTuple):
    """What to look up for one typed word: whole words, and words by their key, start or end."""

    words: set[str]
    keys: set[str]
    starts: set[str]
    tails: set[str]


def word_keys(word: str) -> Iterator[str]:
    """The keys to store for a word. One that is its own rough key needs none for that."""
    record_type, text = word[0], word[1:]
    if len(text) < 3 or not text.isalpha():
        return
    if (key := rough_key(record_type, text)) != word:
        yield key
    if record_type in _COMPOUND_TYPES and len(text) >= MIN_COMPOUND_PART + MIN_COMPOUND_START:
        yield from tail_keys(record_type, text)


def rough_key(record_type: str, text: str) -> str:
    """The names of persons have no plural."""
    return record_type + (spelling_key(text) if record_type in "pn" else stem_key(text))


def tail_keys(record_type: str, text: str) -> set[str]:
    """The keys of the compounds that end with the text start with this, if the type has any."""
    return {record_type + _BACKWARDS + text[::-1]} if record_type in _COMPOUND_TYPES else set()


def look_up(wanted: list[Wanted]) -> list[dict[str, int]]:
    """For each typed word, the stored words and their uses."""
    rows = fetch_prepared(
        _LOOK_UP,
        {
            "words": array_literal({word for each in wanted for word in each.words | each.keys}),
            "keys": array_literal({key for each in wanted for key in each.keys}),
            "starts": array_literal({start for each in wanted for start in each.starts}),
            "tails": array_literal({tail for each in wanted for tail in each.tails}),
            "after": AFTER_ALL,
        },
    )
    found = []
    for each in wanted:
        words = each.words | each.keys
        ways = each.keys | each.tails | {start + "*" for start in each.starts}
        found.append({word: uses for way, word, uses in rows if way in ways or word in words})
    return found
