"""Keeps the index's list of words in step with the names, with each word's uses and keys."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from authority.actions.guards import sole_writer
from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch, temporary_table
from authority.lookup.names.vocabulary import word_keys

from .derived_rows import Difference

WORDS_PER_TURN = 5000
_COUNTED = """
    SELECT unnest(tsvector_to_array(words)) COLLATE "C" AS word, count(*) AS uses
    FROM authority_indexedname {condition} GROUP BY 1
"""
_COUNTED_IN_RECORDS = _COUNTED.format(condition="WHERE record_id = ANY(%s)")
_GIVEN = "SELECT * FROM unnest(%s::text[], %s::int[]) AS given(word, uses)"
# Returns the words that had no use before, which are those that may lack their keys.
_ADD = """
    WITH counted AS MATERIALIZED ({counted}), added AS (
        INSERT INTO authority_indexedword AS listed (word, uses) SELECT * FROM counted
        ON CONFLICT (word) DO UPDATE SET uses = listed.uses + excluded.uses RETURNING word, uses
    )
    SELECT word FROM added JOIN counted USING (word, uses)
"""
_ADD_KEYS = """
    INSERT INTO authority_wordkey (key, word) SELECT * FROM unnest(%s::text[], %s::text[])
    ON CONFLICT DO NOTHING
"""
_SUBTRACT = f"""
    UPDATE authority_indexedword listed SET uses = greatest(0, listed.uses - lost.uses)
    FROM ({_GIVEN}) AS lost WHERE listed.word = lost.word AND listed.word = ANY(%s::text[])
"""
_SET_USES = """
    INSERT INTO authority_indexedword (word, uses) SELECT * FROM word_uses WHERE word BETWEEN %s AND %s
    ON CONFLICT (word) DO UPDATE SET uses = excluded.uses
"""
_PAGE = "SELECT word FROM word_uses WHERE word > %s ORDER BY word LIMIT %s"


def add_words(ids: list[int]) -> None:
    """Adds the words of these records' names to the word list. Write the names first."""
    if ids:
        _add(_COUNTED_IN_RECORDS, [array_literal(ids)])


def follow_names(names: Difference) -> None:
    """Counts the words of the names that come and go. Most of them are in both, and stay as they are."""
    before = _words_in(names.outdated.values())
    after = _words_in(chain.from_iterable(names.missing.values()))
    if lost := before - after:
        execute(_SUBTRACT, [list(lost), list(lost.values()), list(lost)])
    if gained := after - before:
        _add(_GIVEN, [array_literal(gained), array_literal(gained.values())])


def _words_in(name_lines: Iterable[str]) -> Counter[str]:
    """The words are the last column of a name's line."""
    return Counter(word for line in name_lines for word in line.rpartition("\t")[2].split())


def _add(counted: str, parameters: list[str]) -> None:
    _add_keys(_keyed(word for (word,) in fetch(_ADD.format(counted=counted), parameters)))


def add_all_words() -> None:
    """Counts without the write lock, and then takes it in turns."""
    with temporary_table("word_uses", "word", _COUNTED.format(condition="")):
        after = ""
        while words := [word for (word,) in fetch(_PAGE, [after, WORDS_PER_TURN])]:
            keyed = sorted(_keyed(words))
            with sole_writer():
                execute(_SET_USES, [words[0], words[-1]])
                _add_keys(keyed)
            after = words[-1]


def _add_keys(keyed: list[tuple[str, str]]) -> None:
    if keyed:
        execute(_ADD_KEYS, [array_literal(column) for column in zip(*keyed, strict=True)])


def _keyed(words: Iterable[str]) -> list[tuple[str, str]]:
    return [(key, word) for word in words for key in word_keys(word)]
