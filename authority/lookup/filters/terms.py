"""What the filters can ask about a record, as the words of one text-search index.

A term is a letter for its kind, and a value: "tp" is a person, "cXA-DE" is in Germany, and
"rweimar/ortg" is born in a place named Weimar. One index for all filters lets PostgreSQL begin
with the rarest, whichever that is.
"""

import re
from collections.abc import Callable, Iterator
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from authority.gnd.dates import parse_date, split_dates
from authority.gnd.directory import FIELDS
from authority.gnd.filing import register_key
from authority.gnd.folding import search_key, search_words
from authority.gnd.headings import cited_name, heading_text, name_text
from authority.gnd.record import Field, Name, Record

FIRST_YEAR, LAST_YEAR = -9999, 2999

_RELATION_TAGS = frozenset(tag for tag, spec in FIELDS.items() if spec.links_to and tag != "682")
_REDIRECTED = ("u", "zu")
# The codes of 548 that tell when something began and ended, the more telling ones first.
_LIFE_CODES, _OTHER_CODES = ("datl", "datx"), ("datb", "datv", "datj", "dats")
# Older records have a year such as 0967.
_LEADING_ZEROS = re.compile(r"(?<![0-9X])0+(?=[1-9][0-9]*$)")
_UNSAFE = re.compile(r"[^\w.-]")
_MAX_VALUE_LENGTH = 60
_MAX_FILING_LENGTH = 80
# PostgreSQL refuses a text-search value above 1 MB.
_MAX_TERMS = 4000


class Kind(StrEnum):
    TYPE = "t"
    ENTITY = "e"
    SUBSET = "s"
    LEVEL = "l"
    COUNTRY = "c"
    CATEGORY = "y"
    SOURCE = "q"
    BEGUN = "b"
    ENDED = "d"
    RELATION_CODE = "k"
    TARGET_NUMBER = "n"
    TARGET_NAME = "r"
    TAKES_NO_LINKS = "x"


_KINDS_OF_CODED_FIELDS = {
    "008": Kind.ENTITY, "011": Kind.SUBSET, "043": Kind.COUNTRY, "065": Kind.CATEGORY,
}  # fmt: skip


class SearchEntry(NamedTuple):
    """What the filters' index holds for a record. Results are sorted by `filing` or by `year`."""

    filing: str
    year: int | None
    terms: list[str]


class _Years(NamedTuple):
    """The terms for when something began and ended, and the first of these years that is known."""

    first: int | None
    terms: list[str]


@lru_cache(maxsize=50_000)
def term(kind: Kind, value: str = "", relation_code: str | None = None) -> str:
    """The index term for a value, without any character that text search or COPY would need escaped."""
    text = kind + _UNSAFE.sub("_", value[:_MAX_VALUE_LENGTH])
    return text if relation_code is None else f"{text}/{_UNSAFE.sub('_', relation_code[:16])}"


def search_entry(record: Record, preferred: Name | None) -> SearchEntry:
    """What the filters' index holds for a record. A redirected one has no terms."""
    life_dates = preferred.dates if preferred else ""
    years = _years(tuple(record.all("548")), life_dates, record.type in ("p", "n"))
    terms = _code_terms(record.type, record.level, record.change_code) + years.terms
    for field in record.fields:
        if terms_of := _TERMS_BY_TAG.get(field.tag):
            terms += terms_of(field)
    return SearchEntry(
        _filing(preferred),
        years.first,
        [] if record.change_code in _REDIRECTED else terms[:_MAX_TERMS],
    )


def _filing(name: Name | None) -> str:
    if name is None:
        return ""
    creator = f"{name_text(name.creator)}: " if name.creator else ""
    return register_key(creator + name_text(name, filing=True))[:_MAX_FILING_LENGTH]


@lru_cache(maxsize=1000)
def _code_terms(record_type: str, level: str, change_code: str) -> list[str]:
    terms = [term(Kind.TYPE, record_type), term(Kind.LEVEL, level)]
    if change_code or record_type == "n":
        terms.append(term(Kind.TAKES_NO_LINKS))
    return terms


@lru_cache(maxsize=20_000)
def _coded_field_terms(field: Field) -> list[str]:
    kind, codes = _KINDS_OF_CODED_FIELDS[field.tag], field.values("a")
    if kind in (Kind.COUNTRY, Kind.CATEGORY):
        return [each for code in codes for each in _with_broader_codes(kind, code)]
    return [term(kind, code) for code in codes]


def _with_broader_codes(kind: Kind, code: str) -> list[str]:
    """XA-DE-TH is in XA-DE and XA, and 22.5p is in 22.5 and 22."""
    ends = [match.start() for match in re.finditer(r"[-.]|(?<=[0-9])[a-z]|$", code[:20])]
    return [term(kind, code[:end]) for end in ends]


@lru_cache(maxsize=20_000)
def _relation_terms(field: Field) -> list[str]:
    """The name is there for a relation that is text, or whose target is not loaded."""
    code = field.get("4")
    terms = [term(Kind.RELATION_CODE, code)]
    if field.link:
        terms.append(term(Kind.TARGET_NUMBER, field.link.number, code))
    if key := search_key(heading_text(cited_name(field))):
        terms.append(term(Kind.TARGET_NAME, key, code))
    return terms


def _host(address: str) -> str:
    _scheme, _slashes, rest = address.partition("//")
    host, _slash, _path = rest.partition("/")
    return host


@lru_cache(maxsize=20_000)
def _source_terms(field: Field) -> list[str]:
    words = search_words(f"{field.get('a')} {_host(field.get('u'))}")
    return [term(Kind.SOURCE, word) for word in words]


# Millions of records have the same such field, so each of these remembers its results.
_TERMS_BY_TAG: dict[str, Callable[[Field], list[str]]] = {
    **dict.fromkeys(_KINDS_OF_CODED_FIELDS, _coded_field_terms),
    **dict.fromkeys(_RELATION_TAGS, _relation_terms),
    "670": _source_terms,
}


@lru_cache(maxsize=20_000)
def _years(date_fields: tuple[Field, ...], dates_in_name: str, is_person: bool) -> _Years:
    fields = [
        field
        for code in (_LIFE_CODES if is_person else _OTHER_CODES)
        for field in date_fields
        if field.get("4") == code
    ]
    if not fields and dates_in_name:
        fields = [Field("548", split_dates(dates_in_name))]
    # An event begins and ends at its one date, but a person's one date is neither birth nor death.
    point = "" if is_person else "c"
    begun, ended = _first_year(fields, "a" + point), _first_year(fields, "b" + point)
    terms = _year_terms(Kind.BEGUN, begun) + _year_terms(Kind.ENDED, ended)
    return _Years(ended if begun is None else begun, terms)


def _first_year(fields: list[Field], codes: str) -> int | None:
    for field in fields:
        for code in codes:
            date = parse_date(_LEADING_ZEROS.sub("", field.get(code)))
            year = date.signed_year if date else None
            if year is not None and FIRST_YEAR <= year <= LAST_YEAR:
                return year
    return None


def _digits(year: int) -> str:
    return f"{year + 10_000:05}"


def _year_terms(kind: Kind, year: int | None) -> list[str]:
    """The year, its decade, its century and its millennium."""
    return [] if year is None else [kind + _digits(year)[:length] for length in (5, 4, 3, 2)]


def period_terms(kind: Kind, first: int, last: int) -> Iterator[str]:
    """Covers the period with as few index terms as possible: years, decades, centuries."""
    while first <= last:
        zeros = next(n for n in (3, 2, 1, 0) if first % 10**n == 0 and first + 10**n - 1 <= last)
        yield kind + _digits(first)[: 5 - zeros]
        first += 10**zeros
