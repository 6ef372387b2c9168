"""What the filters can ask about a record, as the words of one text-search index.

A term is a letter for its kind, and a value: "tp" is a person, "cXA-DE" is in Germany, and
"rweimar/ortg" is born in a place named Weimar. One index for all filters lets PostgreSQL begin
with the rarest, whichever that is.
"""

import re
from collections.abc import Iterator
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


class SearchEntry(NamedTuple):
    """What the filters' index holds for a record. Results are sorted by `filing` or by `year`."""

    filing: str
    year: int | None
    terms: list[str]


class _Years(NamedTuple):
    begun: int | None
    ended: int | None


@lru_cache(maxsize=50_000)
def term(kind: Kind, value: str = "", relation_code: str | None = None) -> str:
    """The index term for a value, without any character that text search or COPY would need escaped."""
    text = kind + _UNSAFE.sub("_", value[:_MAX_VALUE_LENGTH])
    return text if relation_code is None else f"{text}/{_UNSAFE.sub('_', relation_code[:16])}"


def search_entry(record: Record, preferred: Name | None) -> SearchEntry:
    """What the filters' index holds for a record. A redirected one has no terms."""
    years = _years(record, preferred)
    terms = [
        *_code_terms(record),
        *_year_terms(Kind.BEGUN, years.begun),
        *_year_terms(Kind.ENDED, years.ended),
    ]
    for field in record.fields:
        if field.tag in _RELATION_TAGS:
            terms += _relation_terms(field)
        elif field.tag == "670":
            terms += _source_terms(field.get("a"), _host(field.get("u")))
    return SearchEntry(
        _filing(preferred),
        years.ended if years.begun is None else years.begun,
        [] if record.change_code in _REDIRECTED else terms[:_MAX_TERMS],
    )


def _filing(name: Name | None) -> str:
    if name is None:
        return ""
    creator = f"{name_text(name.creator)}: " if name.creator else ""
    return register_key(creator + name_text(name, filing=True))[:_MAX_FILING_LENGTH]


def _code_terms(record: Record) -> Iterator[str]:
    yield term(Kind.TYPE, record.type)
    yield term(Kind.LEVEL, record.level)
    if record.change_code or record.type == "n":
        yield term(Kind.TAKES_NO_LINKS)
    yield from (term(Kind.ENTITY, code) for code in record.entity_codes)
    yield from (term(Kind.SUBSET, code) for code in record.subsets)
    for code in record.values("043", "a"):
        yield from _with_broader_codes(Kind.COUNTRY, code)
    for code in record.values("065", "a"):
        yield from _with_broader_codes(Kind.CATEGORY, code)


@lru_cache(maxsize=5000)
def _with_broader_codes(kind: Kind, code: str) -> list[str]:
    """XA-DE-TH is in XA-DE and XA, and 22.5p is in 22.5 and 22."""
    ends = [match.start() for match in re.finditer(r"[-.]|(?<=[0-9])[a-z]|$", code[:20])]
    return [term(kind, code[:end]) for end in ends]


def _relation_terms(field: Field) -> Iterator[str]:
    """The name is there for a relation that is text, or whose target is not loaded."""
    code = field.get("4")
    yield term(Kind.RELATION_CODE, code)
    if field.link:
        yield term(Kind.TARGET_NUMBER, field.link.number, code)
    if key := _name_key(cited_name(field)):
        yield term(Kind.TARGET_NAME, key, code)


@lru_cache(maxsize=20_000)
def _name_key(name: Name) -> str:
    return search_key(heading_text(name))


def _host(address: str) -> str:
    _scheme, _slashes, rest = address.partition("//")
    host, _slash, _path = rest.partition("/")
    return host


@lru_cache(maxsize=20_000)
def _source_terms(text: str, host: str) -> list[str]:
    return [term(Kind.SOURCE, word) for word in search_words(f"{text} {host}")]


def _years(record: Record, preferred: Name | None) -> _Years:
    is_person = record.type in ("p", "n")
    fields = [
        field
        for code in (_LIFE_CODES if is_person else _OTHER_CODES)
        for field in record.all("548")
        if field.get("4") == code
    ]
    if not fields and preferred and preferred.dates:
        fields = [Field("548", split_dates(preferred.dates))]
    # An event begins and ends at its one date, but a person's one date is neither birth nor death.
    point = "" if is_person else "c"
    return _Years(_first_year(fields, "a" + point), _first_year(fields, "b" + point))


def _first_year(fields: list[Field], codes: str) -> int | None:
    for field in fields:
        for code in codes:
            date = parse_date(field.get(code))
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
