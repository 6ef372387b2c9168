"""The indexes, under DNB's names, and what a search in each of them means."""

import re
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from authority.gnd.directory import TYPE_LABELS
from authority.gnd.folding import search_words
from authority.gnd.identifiers import parse_number
from authority.gnd.other_numbers import typed_numbers
from authority.lookup.filters import criteria
from authority.lookup.filters.criteria import Criterion, Word
from authority.lookup.filters.terms import Kind
from authority.models import current_code_lists

from .cql import Clause, Combination, Query
from .diagnostics import DiagnosticError, Problem

RELATIONS = ("=", "==", "exact", "all", "any")
CONTEXT_SETS = {
    "dnb": "http://www.d-nb.de/internal/cql/dnb-contextset",
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
}
MAX_WORDS = 30

_ESCAPED = re.compile(r"\\(?P<character>.)", re.DOTALL)
_TYPE_CODE = re.compile(
    r"t(?:(?P<type>[a-z])(?:(?P<level>[0-9a-z])(?P<reference>e)?)?)?(?P<open>\*)?"
)
_OPERATIONS = {"and": criteria.both, "or": criteria.either, "not": criteria.without}


class Index(NamedTuple):
    """What a query can search in.

    An index of names has the record `types` that it covers; any other has `criterion`.
    """

    title: str
    aliases: tuple[str, ...] = ()
    types: str = ""
    criterion: Callable[[str], Criterion] | None = None


def _unmasked(term: str) -> str:
    if "*" in term:
        raise DiagnosticError(Problem.MASKING_CHARACTER_NOT_SUPPORTED, term)
    return term


def _gnd_number(term: str) -> Criterion:
    return criteria.has_number(_unmasked(term))


def _idn(term: str) -> Criterion:
    """Searches for an IDN. A number with a hyphen is a GND number, and finds nothing."""
    is_gnd_number = re.fullmatch("[0-9]+-[0-9X]", parse_number(term) or "")
    return criteria.NOTHING if is_gnd_number else _gnd_number(term)


def _any_number(term: str) -> Criterion:
    others = map(criteria.has_other_number, typed_numbers(term))
    return reduce(criteria.either, others, _gnd_number(term))


def _type_code(term: str) -> Criterion:
    """Such as Tp*, Tp1 or Ts1e. Without a star it is the whole of field 005."""
    code = _TYPE_CODE.fullmatch(term.lower())
    if code is None or not (code["open"] or code["level"]):
        raise DiagnosticError(Problem.TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION, term)
    is_reference = bool(code["reference"]) if code["reference"] or not code["open"] else None
    return criteria.has_type(
        code["type"] or "".join(TYPE_LABELS), code["level"] or "", is_reference
    )


def _code(term: str) -> Criterion:
    """Searches for an entity code, a Teilbestand or a country code, and refuses any other.

    DNB's index has further kinds of codes, for which "no hits" would be a wrong answer.
    """
    lists = current_code_lists()
    for list_name, kind, code in (
        ("entity", Kind.ENTITY, term.lower()),
        ("subset", Kind.SUBSET, term.lower()),
        ("country", Kind.COUNTRY, term.upper()),
    ):
        if lists.get(list_name, _unmasked(code)):
            return criteria.has_code(kind, code)
    raise DiagnosticError(Problem.TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION, term)


INDEXES = {
    "woe": Index(
        "Any name or GND number",
        ("cql.serverChoice", "cql.anywhere", "dc.any", "dnb.any"),
        "".join(TYPE_LABELS),
    ),
    "per": Index("Person", ("dc.contributor",), "pn"),
    "koe": Index("Corporate body or conference", types="bf"),
    "geo": Index("Place", types="g"),
    "sw": Index("Subject heading", ("dnb.subject",), "s"),
    "tit": Index("Work", ("dc.title", "dnb.title"), "u"),
    "nid": Index("GND number", criterion=_gnd_number),
    "idn": Index("IDN", criterion=_idn),
    "num": Index("Any number", ("dc.identifier", "dnb.identifier"), criterion=_any_number),
    "bbg": Index("Record type and level", criterion=_type_code),
    "cod": Index("Entity code, Teilbestand or country code", criterion=_code),
}
_BY_NAME = {
    spelling.lower(): index
    for name, index in INDEXES.items()
    for qualified in (f"dnb.{name}", *index.aliases)
    for spelling in (qualified, re.sub(r"^\w+\.", "", qualified))
}


def index_of(clause: Clause) -> Index:
    """Also refuses a relation that no index has."""
    context_set, dot, _name = clause.index_name.lower().partition(".")
    if dot and context_set not in CONTEXT_SETS:
        raise DiagnosticError(Problem.UNSUPPORTED_CONTEXT_SET, context_set)
    if clause.index_name.lower() not in _BY_NAME:
        raise DiagnosticError(Problem.UNSUPPORTED_INDEX, clause.index_name)
    if clause.relation not in (*RELATIONS, "scr"):  # CQL 1.1 has "scr" for the server's choice.
        raise DiagnosticError(Problem.UNSUPPORTED_RELATION, clause.relation)
    return _BY_NAME[clause.index_name.lower()]


def plain_term(clause: Clause) -> str:
    """Without backslashes. A star that is left is a mask; an escaped one parts words like any sign."""
    bare = _ESCAPED.sub("", clause.term)
    if "?" in bare:
        raise DiagnosticError(Problem.MASKING_CHARACTER_NOT_SUPPORTED, "?")
    if "^" in bare:
        raise DiagnosticError(Problem.ANCHORING_CHARACTER_NOT_SUPPORTED, "^")
    return _ESCAPED.sub(lambda match: match["character"].replace("*", " "), clause.term).strip()


def criterion_of(query: Query) -> Criterion:
    if isinstance(query, Combination):
        return _OPERATIONS[query.operator](criterion_of(query.left), criterion_of(query.right))
    index, term = index_of(query), plain_term(query)
    if not term:
        raise DiagnosticError(Problem.EMPTY_TERM_UNSUPPORTED, query.index_name)
    if query.relation in ("all", "any"):
        join = criteria.both if query.relation == "all" else criteria.either
        parts = [part for part in term.split() if "*" in part or search_words(part)] or [term]
        _check_length(len(parts))
        return reduce(join, (_single(index, part, is_exact=False) for part in parts))
    return _single(index, term, is_exact=query.relation in ("==", "exact"))


def _single(index: Index, term: str, *, is_exact: bool) -> Criterion:
    if index.criterion:
        return index.criterion(term)
    if "*" not in term and (is_exact or not search_words(term)):
        found = criteria.has_name(term, index.types)
    elif is_exact:
        raise DiagnosticError(Problem.MASKING_CHARACTER_NOT_SUPPORTED, term)
    else:
        found = criteria.has_words(_words(term), index.types)
    if index is INDEXES["woe"] and parse_number(term):
        return criteria.either(criteria.has_number(term), found)
    return found


def _words(term: str) -> list[Word]:
    """Cuts the term into words, and refuses a star that is not at the end of one."""
    *begun, rest = re.split(r"\*+", term)
    if any(not search_words(part) for part in begun) or re.search(r"\*\w|[\s,]\*", term):
        raise DiagnosticError(Problem.MASKING_CHARACTER_IN_UNSUPPORTED_POSITION, term)
    words = []
    for part in begun:
        *whole, last = search_words(part)
        words += [*map(Word, whole), Word(last, is_begun=True)]
    words += map(Word, search_words(rest))
    _check_length(len(words))
    return words


def _check_length(words: int) -> None:
    if words > MAX_WORDS:
        raise DiagnosticError(Problem.QUERY_FEATURE_UNSUPPORTED, f"More than {MAX_WORDS} words")
