"""Exact conditions on records, which can be combined: for the queries of other systems.

Unlike the search that people use, they forgive no typo and leave out no match.
"""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from psycopg.sql import SQL, Composable, Literal

from authority.gnd.folding import search_key
from authority.gnd.other_numbers import Number
from authority.lookup.names.entries import RANKS
from authority.lookup.records.numbers import final_winner, find_record

from .terms import Kind, term

_IS_LIVE = SQL("record.change_code NOT IN ('u', 'zu', 'd', 'zd')")


class Breadth(IntEnum):
    """How many records a kind of criterion tends to match."""

    NUMBER = 0
    NAME = 1
    WORDS = 2
    BEGUN_WORDS = 3
    CODE = 4
    TYPE = 5


class Word(NamedTuple):
    """A word to look for, in search form. If it `is_begun`, any word that starts so will do."""

    text: str
    is_begun: bool = False


class Criterion(NamedTuple):
    """A condition on records, as two pieces of SQL.

    `candidates` selects ids through an index: all that match, and perhaps more. `test` decides
    about one row of the records, which it calls `record`. The matches are ranked by the `words`
    that were asked for.
    """

    candidates: Composable
    test: Composable
    breadth: Breadth
    words: tuple[Word, ...] = ()
    needs_terms: bool = False


NOTHING = Criterion(SQL("SELECT 0::bigint WHERE false"), SQL("false"), Breadth.NUMBER)


def both(left: Criterion, right: Criterion) -> Criterion:
    narrower = min(left, right, key=lambda one: (one.breadth, -_longest_word(one)))
    return narrower._replace(
        test=SQL("({} AND {})").format(left.test, right.test),
        words=left.words + right.words,
        needs_terms=left.needs_terms or right.needs_terms,
    )


def _longest_word(criterion: Criterion) -> int:
    """The length of its longest word, as a guess at how rare it is."""
    return max((len(word.text) for word in criterion.words), default=0)


def either(left: Criterion, right: Criterion) -> Criterion:
    return Criterion(
        SQL("({}) UNION ALL ({})").format(left.candidates, right.candidates),
        SQL("({} OR {})").format(left.test, right.test),
        max(left.breadth, right.breadth),
        needs_terms=left.needs_terms or right.needs_terms,
    )


def without(left: Criterion, right: Criterion) -> Criterion:
    return left._replace(
        test=SQL("({} AND NOT {})").format(left.test, right.test),
        needs_terms=left.needs_terms or right.needs_terms,
    )


def has_number(text: str) -> Criterion:
    """The record that the number leads to today, even if it is marked as deleted."""
    row = find_record(text)
    if row is None:
        return NOTHING
    record_id = Literal(final_winner(row).id)
    return Criterion(
        SQL("SELECT {}::bigint").format(record_id),
        SQL("record.id = {}").format(record_id),
        Breadth.NUMBER,
    )


def has_other_number(number: Number) -> Criterion:
    condition = SQL("number = {0} AND {1} IN ('', system)")
    numbers = condition.format(Literal(number.number), Literal(number.system))
    return _has_row("authority_othernumber", numbers, Breadth.NUMBER)


def has_name(text: str, types: Iterable[str]) -> Criterion:
    """A preferred or variant name as a whole, with its qualifier but without dates."""
    key = search_key(text)
    condition = SQL("type = ANY({}) AND rank = ANY({}) AND key = {}").format(
        Literal(list(types)), Literal(list(RANKS)), Literal(key)
    )
    found = _has_row("authority_indexedname", condition, Breadth.NAME)
    return found._replace(words=(Word(key),)) if key else NOTHING


def has_words(words: Sequence[Word], types: Iterable[str]) -> Criterion:
    """All of them in one name, in any order."""
    # The subquery hides the words from the planner, which then always takes their index.
    condition = SQL("words @@ (SELECT {}::tsquery)").format(Literal(words_query(words, types)))
    breadth = Breadth.BEGUN_WORDS if all(word.is_begun for word in words) else Breadth.WORDS
    return _has_row("authority_indexedname", condition, breadth)._replace(words=tuple(words))


def words_query(words: Sequence[Word], types: Iterable[str]) -> str:
    """The name index has each word behind its record's type."""

    def lexeme(record_type: str, word: Word) -> str:
        text = word.text.replace("\\", "\\\\").replace("'", "''")
        return f"'{record_type}{text}':*" if word.is_begun else f"'{record_type}{text}'"

    return " | ".join(" & ".join(lexeme(kind, word) for word in words) for kind in types)


def has_code(kind: Kind, code: str) -> Criterion:
    return _has_terms(f"'{term(kind, code)}'", Breadth.CODE)


def has_type(types: Iterable[str], level: str, is_reference: bool | None) -> Criterion:
    """An empty level allows any, and None both a Hinweissatz and any other record."""
    terms = " | ".join(f"'{term(Kind.TYPE, record_type)}'" for record_type in types)
    found = _has_terms(f"({terms}) & '{term(Kind.LEVEL, level)}'" if level else terms, Breadth.TYPE)
    if is_reference is None:
        return found
    test = SQL("({} AND (record.citation::json ->> 'type' LIKE '___e' IS TRUE) = {})")
    return found._replace(test=test.format(found.test, Literal(is_reference)))


def _has_terms(query: str, breadth: Breadth) -> Criterion:
    condition = SQL("terms @@ (SELECT {}::tsquery)").format(Literal(query))
    return _has_row("authority_searchterms", condition, breadth)._replace(needs_terms=True)


def _has_row(table: str, condition: Composable, breadth: Breadth) -> Criterion:
    """A record that is neither redirected nor deleted, and has such a row in this table."""
    # IS TRUE and OFFSET keep the planner to the record's own few rows.
    test = "({} AND EXISTS (SELECT FROM {} WHERE record_id = record.id AND ({}) IS TRUE OFFSET 0))"
    return Criterion(
        SQL("SELECT record_id FROM {} WHERE {}").format(SQL(table), condition),
        SQL(test).format(_IS_LIVE, SQL(table), condition),
        breadth,
    )
