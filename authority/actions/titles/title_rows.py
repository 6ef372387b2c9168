"""Turns a title into its table rows. Needs no database, so that other processes can do it."""

from functools import lru_cache
from typing import NamedTuple

from authority.actions.store.record_rows import import_digest
from authority.gnd.folding import search_key, search_words
from authority.gnd.headings import heading_text
from authority.gnd.identifiers import derived_local_id, is_usable
from authority.gnd.record import Field, Record
from authority.gnd.record_json import record_to_json
from authority.gnd.spelling import exact_key
from authority.gnd.titles.exchange import stamp_of, urn_of
from authority.gnd.titles.title import HEADING, Title, provenance, title_text

_MAX_WORDS = 100


class TitleRows(NamedTuple):
    """A title's columns. `headings` are lines for COPY, without the title's id."""

    number: str
    urn: str
    heading: str
    words: str
    fields: str
    carried: str
    digest: int
    stamp: str
    headings: list[str]


def title_rows(title: Title) -> TitleRows:
    record, carried = title.record, record_to_json(title.carried)
    number = record.get("0100", "0").strip().upper()
    if not is_usable(number):
        number = derived_local_id(number or carried)
    return TitleRows(
        number,
        urn_of(title.carried),
        title_text(record),
        title_words(record),
        record_to_json(record),
        carried,
        import_digest(carried),
        stamp_of(title.carried),
        heading_lines(record),
    )


def _words(text: str) -> list[str]:
    return [word for word in search_words(text)[:_MAX_WORDS] if word.isalnum()]


def title_words(record: Record) -> str:
    return " ".join(
        _words(" ".join(value for field in record.all("4000") for _code, value in field.subfields))
    )


def heading_lines(record: Record, start: int = 0) -> list[str]:
    return [
        f"{position}\t{{{_keys(field)}}}"
        for position, field in enumerate(record.all(HEADING)[start:], start)
    ]


@lru_cache(maxsize=20_000)
def _keys(heading: Field) -> str:
    """The keys by which the search finds the heading.

    As an array for COPY. What would need escaping there is in no code or number.
    """
    link = heading.link
    keys = _words(heading_text(link.name) if link else " ".join(heading.values("a")))
    keys += [
        "$" + heading.get("b").lower(),
        *("%" + value.lower() for _code, value in provenance(heading)),
    ]
    if link:
        keys += ["!" + number for number in link.numbers]
    elif heading.get("5"):
        keys.append("?")
    return ",".join(
        f'"{key[:100]}"' for key in keys if key.isprintable() and '"' not in key and "\\" not in key
    )


def identities(heading: Field) -> set[str]:
    """What makes it the same heading as another: a number, or a term."""
    if heading.link:
        return heading.link.numbers
    return {
        *map(str.upper, heading.values("5")),
        *("=" + exact_key(term) for term in heading.values("a")),
    }


def folded_identities(heading: Field) -> set[str]:
    """The keys under which release 1 noted a term that someone had removed from a title."""
    return set() if heading.link else {":" + search_key(term) for term in heading.values("a")}
