"""Keeps the index's list of words in step with the names, with each word's uses and keys."""

from collections.abc import Iterable

from authority.db.copy import copy_lines
from authority.db.sql import execute, fetch
from authority.lookup.names.vocabulary import word_keys

_PAGE_SIZE = 50_000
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
_ADD_ALL = f"""
    INSERT INTO authority_indexedword (word, uses) {_COUNTED.format(condition="")} ORDER BY 1
    ON CONFLICT (word) DO UPDATE SET uses = excluded.uses
"""
_PAGE = "SELECT word FROM authority_indexedword WHERE word > %s ORDER BY word LIMIT %s"


def add_words(ids: list[int]) -> None:
    """After these records' names are written."""
    if keyed := _keyed(word for (word,) in fetch(_ADD, [ids])):
        # Keys and words are letters and digits, so the arrays need no quoting.
        execute(_ADD_KEYS, ["{" + ",".join(column) + "}" for column in zip(*keyed, strict=True)])


def subtract_words(ids: list[int]) -> None:
    """Before these records' names are deleted."""
    execute(_SUBTRACT, [ids])


def add_all_words() -> None:
    execute(_ADD_ALL)
    execute("DELETE FROM authority_wordkey")
    after = ""
    while words := [word for (word,) in fetch(_PAGE, [after, _PAGE_SIZE])]:
        lines = [f"{key}\t{word}" for key, word in _keyed(words)]
        copy_lines("authority_wordkey (key, word)", sorted(lines))
        after = words[-1]


def _keyed(words: Iterable[str]) -> list[tuple[str, str]]:
    return [(key, word) for word in words for key in word_keys(word)]
