"""Turns a record into its table rows. Needs no database, so that other processes can do it."""

import hashlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from authority.db.copy import copy_text
from authority.gnd.directory import FIELDS
from authority.gnd.headings import cited_name, heading_text, link_for
from authority.gnd.identifiers import (
    MAX_LENGTH,
    derived_local_id,
    former_numbers,
    is_local,
    own_numbers,
    stated_local_id,
)
from authority.gnd.other_numbers import other_numbers
from authority.gnd.record import MARC_PREFIX, Field, Link, Name, Record
from authority.gnd.record_json import dumps, link_to_json, record_to_json
from authority.gnd.released_tuples import unpacks_as_released
from authority.gnd.system_fields import last_change
from authority.lookup.filters.terms import search_entry
from authority.lookup.names.entries import facets, name_entries

_LINKING_TAGS = frozenset(tag for tag, spec in FIELDS.items() if spec.links_to)


class StoredRecord(NamedTuple):
    """A record's id and content as it was saved, with the names that its links had then."""

    id: int
    record: Record


@unpacks_as_released(13)
class RecordRows(NamedTuple):
    """A record's columns and its rows in other tables, as lines for COPY without the record's id."""

    gnd_id: str
    idn: str
    local_id: str
    type: str
    change_code: str
    heading: str
    citation: str
    fields: str
    digest: int
    stamp: str
    names: list[str]
    relations: list[str]
    former_numbers: list[str]
    other_numbers: Sequence[str] = ()
    search_terms: Sequence[str] = ()

    @property
    def numbers(self) -> set[str]:
        return {self.gnd_id, self.idn, self.local_id} - {""}


class _Numbers(NamedTuple):
    gnd_id: str
    idn: str
    local_id: str


def record_rows(record: Record) -> RecordRows:
    [rows] = rows_of_records([record])
    return rows


def rows_of_records(records: Sequence[Record]) -> list[RecordRows]:
    """Takes each step for all records before the next, which is quicker than record by record."""
    links = [link_for(record) for record in records]
    names = [link.name for link in links]
    texts = [record_to_json(record) for record in records]
    numbers = list(map(_numbers, records, texts))
    return list(
        map(
            RecordRows,
            [each.gnd_id for each in numbers],
            [each.idn for each in numbers],
            [each.local_id for each in numbers],
            [record.type for record in records],
            [record.change_code for record in records],
            [heading_text(name) for name in names],
            [_citation(link) for link in links],
            texts,
            [import_digest(text) for text in texts],
            [last_change(record) for record in records],
            list(map(name_lines, records, names)),
            [_relation_lines(record) for record in records],
            [sorted(former_numbers(record)) for record in records],
            [other_number_lines(record) for record in records],
            list(map(search_term_lines, records, names)),
        )
    )


def _numbers(record: Record, json_text: str) -> _Numbers:
    usable = own_numbers(record)
    gnd_id = record.gnd_id if record.gnd_id in usable else ""
    idn = record.idn if record.idn in usable else ""
    idn, local_id = ("", idn) if is_local(idn) else (idn, "")
    if not local_id and "LOK-" in json_text:
        local_id = stated_local_id(record)
    if not usable and not local_id:
        # Another network's own number identifies the record; failing that, only its content does.
        source = record.get(MARC_PREFIX + "001", "")
        local_id = derived_local_id(
            f"{record.get(MARC_PREFIX + '003', '')} {source}" if source else json_text
        )
    return _Numbers(gnd_id, idn, local_id)


def _citation(link: Link) -> str:
    return dumps(link_to_json(Link("", "", link.name, link.type_code, link.entity_codes)))


def import_digest(text: str) -> int:
    """A 64-bit hash of the text. Databases store it, so the method must never change."""
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8], signed=True)


def name_lines(record: Record, preferred: Name | None) -> list[str]:
    shared = f"{record.type}\t{copy_text(facets(record))}"
    return [
        f"{position}\t{entry.rank}\t{shared}\t{copy_text(entry.key)}\t{copy_text(entry.filing)}\t"
        f"{copy_text(entry.text)}\t{' '.join(sorted(entry.words))}"
        for position, entry in enumerate(name_entries(record, preferred))
    ]


def other_number_lines(record: Record) -> list[str]:
    return [f"{copy_text(each.system)}\t{each.number}" for each in other_numbers(record)]


def search_term_lines(record: Record, preferred: Name | None) -> list[str]:
    entry = search_entry(record, preferred)
    year = r"\N" if entry.year is None else entry.year
    return [f"{year}\t{copy_text(entry.filing)}\t{' '.join(sorted(set(entry.terms)))}"]


def _relation_lines(record: Record) -> list[str]:
    return [
        f"{position}\t{_relation_line(field)}"
        for position, field in enumerate(record.fields)
        if field.tag in _LINKING_TAGS
    ]


# Millions of records have the same profession or place.
@lru_cache(maxsize=20_000)
def _relation_line(field: Field) -> str:
    number = copy_text(field.link.number[:MAX_LENGTH]) if field.link else ""
    name = copy_text(heading_text(cited_name(field)))
    return f"{field.tag}\t{copy_text(field.get('4')[:16])}\t{number}\t{name}"
