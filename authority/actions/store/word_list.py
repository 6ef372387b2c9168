"""Keeps the index's list of words in step with the names, with each word's uses and keys."""

from collections.abc import Iterable

from authority.actions.guards import sole_writer
from authority.db.arrays import array_literal
from authority.db.sql import execute, fetch, temporary_table
from authority.lookup.names.vocabulary import word_keys

WORDS_PER_TURN = 5000
_COUNTED = """
    SELECT unnest(tsvector_to_array(words)) COLLATE "C" AS word, count(*) AS uses
    FROM authority_indexedname {condition} GROUP BY 1
"""
_COUNTED_IN_RECORDS = _COUNTED.format(condition="WHERE record_id = ANY(%s)")
# Returns the words that had no use before, which are those that may lack their keys.
_ADD = f"""
    WITH counted AS MATERIALIZED ({_COUNTED_IN_RECORDS}), added AS (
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
    WITH counted AS MATERIALIZED ({_COUNTED_IN_RECORDS})
    UPDATE authority_indexedword listed SET uses = greatest(0, listed.uses - counted.uses)
    FROM counted WHERE listed.word = counted.word AND listed.word = ANY(ARRAY(SELECT word FROM counted))
"""
_SET_USES = """
    INSERT INTO authority_indexedword (word, uses) SELECT * FROM word_uses WHERE word BETWEEN %s AND %s
    ON CONFLICT (word) DO UPDATE SET uses = excluded.uses
"""
_PAGE = "SELECT word FROM word_uses WHERE word > %s ORDER BY word LIMIT %s"


def add_words(ids: list[int]) -> None:
    """Adds the words of these records' names to the word list. Write the names first."""
    if ids:
        _add_keys(_keyed(word for (word,) in fetch(_ADD, [array_literal(ids)])))


def subtract_words(ids: list[int]) -> None:
    """Takes the words of these records' names off the word list. Delete the names afterwards."""
    if ids:
        execute(_SUBTRACT, [array_literal(ids)])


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
