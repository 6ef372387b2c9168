"""What a record contributes to the F3 index.

Each name has a `key` for search, a `filing` form for the register, and its `words`. A word
starts with the record's type, so that a search in one type never reads another's entries.
`rank` puts preferred names before variants, and then much-linked records first.

A change to what is written here needs a migration with `schedule_rebuild("names")`.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from authority.gnd.directory import FIELDS
from authority.gnd.filing import register_key, with_sortable_numbers
from authority.gnd.folding import MAX_KEY_LENGTH, MAX_WORD_LENGTH, filing_key, search_form
from authority.gnd.headings import heading_text, name_text, own_name
from authority.gnd.name_words import hidden_words
from authority.gnd.record import Field, Name, Record

# A record's weight is how many of these its number of incoming links reaches.
LINK_STEPS = (1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256, 1024, 4096, 16384)
PREFERRED = len(LINK_STEPS) + 1
RANKS = range(2 * PREFERRED - 1, -1, -1)

# During a first load the indexes are missing, and each keystroke would read every name.
IS_INDEXED = "NOT EXISTS (SELECT FROM authority_pendingindex)"

# Ends the key of a name that stands without its qualifier, so that it is no exact match.
WITHOUT_QUALIFIER = " "

# Marks an entity code once more where it is out of place, such as piz in a body. Both the type and
# the code have millions of names, and the index would take seconds to find that they share none.
OUT_OF_PLACE = "!"

_TYPES_BY_ENTITY_LETTER = {"p": "pn", "k": "b", "v": "f", "w": "u", "g": "g", "s": "s"}
_VARIANT_TAGS = frozenset(tag for tag, spec in FIELDS.items() if spec.name_kind and tag[0] in "47")
_MAX_WORDS = 60


class NameEntry(NamedTuple):
    rank: int
    key: str
    filing: str
    text: str
    words: set[str]


def facets(record: Record) -> str:
    """Level, entity codes and Teilbestände, for filtering without a join."""
    return _facets(record.type, record.level, *record.all("008"), *record.all("011"))


@lru_cache(maxsize=1000)
def _facets(record_type: str, level: str, *coded_fields: Field) -> str:
    coded = Record(coded_fields)
    codes = [*coded.entity_codes, *["+" + code for code in coded.subsets]]
    codes += [
        OUT_OF_PLACE + code for code in coded.entity_codes if is_out_of_place(code, record_type)
    ]
    return f" #{level} {' '.join(codes)} "


def is_out_of_place(entity_code: str, record_type: str) -> bool:
    """Whether the code's first letter is that of another record type."""
    return record_type not in _TYPES_BY_ENTITY_LETTER.get(entity_code[:1], record_type)


def name_entries(record: Record, preferred: Name | None) -> Iterator[NameEntry]:
    # What tells namesakes apart is found beside any of the names.
    dates, filed_dates = _date_keys(preferred.dates if preferred else "")
    creator = name_text(preferred.creator) if preferred and preferred.creator else ""
    shared_words = f"{dates} {filing_key(creator)}" if creator else dates
    names = [(PREFERRED, preferred)] if preferred else []
    names += [(0, own_name(field)) for field in record.fields if field.tag in _VARIANT_TAGS]
    record_type, seen = record.type, {""}
    for rank, name in names:
        text = name_text(name)
        whole = filing_key(text)
        if whole in seen:
            continue
        seen.add(whole)
        _code, first_part = name.parts[0]
        has_article = "@" in first_part
        filed_text = name_text(name, filing=True) if has_article else text
        filed = filing_key(filed_text) if has_article else whole
        filing = register_key(filed_text, filed)
        words = search_form(f"{whole} {shared_words}").split()[:_MAX_WORDS]
        words += hidden_words(text, join_hyphens=name.kind != "p")[:_MAX_WORDS]
        yield NameEntry(
            rank, _key(filed), filing + filed_dates, text, _with_type(words, record_type)
        )
        # Typed with its article it is an exact match too, but it does not file there.
        if filed != whole:
            yield NameEntry(rank, _key(whole), "", text, set())
        if name.kind != "p" and text.endswith(")") and " (" in filed_text:
            bare_name, _bracket, _qualifier = filed_text.rpartition(" (")
            bare_key = _key(filing_key(bare_name))
            yield NameEntry(rank, bare_key + WITHOUT_QUALIFIER, "", text, set())
        if rank and creator:  # Aleph and Alma file a work under its creator.
            under_creator = f"{register_key(creator)} {filing}"[:MAX_KEY_LENGTH]
            yield NameEntry(0, "", under_creator, heading_text(name), set())


@lru_cache(maxsize=1000)
def _date_keys(dates: str) -> tuple[str, str]:
    """The dates as words, and as the end of a filing form."""
    key = filing_key(dates)
    return key, f" {with_sortable_numbers(key)}" if key else ""


def _key(filing: str) -> str:
    return search_form(filing.replace(" ", ""))


def _with_type(words: list[str], record_type: str) -> set[str]:
    return {record_type + word[:MAX_WORD_LENGTH] for word in words if word.isalnum()}
