"""A title: the fields that are understood, and the record as it came."""

import re
from typing import NamedTuple

from ..headings import without_filing_mark
from ..record import Field, Record, sorted_by_code, with_codes

HEADING = "5550"
PROVENANCE = "EHKD"
# The tables of the DDC, by their subfield in 54X3.
DDC_TABLES = dict(zip("fghijklm", ("T1", "T2", "T3A", "T3B", "T3C", "T4", "T5", "T6"), strict=True))
TERM_SEPARATOR = re.compile(r" +\$ +")

_ORDER = {code: rank for rank, code in enumerate("b5a" + PROVENANCE)}


class Title(NamedTuple):
    """A title's understood fields, and in `carried` the whole record as it was imported, if it was."""

    record: Record
    carried: Record = Record(())


class Understood(NamedTuple):
    """A field, and the positions of the carried fields that it was read from."""

    field: Field
    sources: tuple[int, ...]


def title_text(record: Record) -> str:
    fields = map(with_title_of_set, record.all("4000"))
    return " : ".join(
        without_filing_mark(value)
        for field in fields
        for code in "ad"
        for value in field.values(code)
    )


def with_title_of_set(title: Field) -> Field:
    """The 4000 of a volume is a link to its set, whose title DNB's PICA+ adds in $Y."""
    if title.get("a") or not title.get("Y"):
        return title
    return title.with_subfields((("a", title.get("Y")), *title.without("Y").subfields))


def in_order(heading: Field) -> Field:
    """Source, then number or terms, then provenance; and each term in a subfield of its own."""
    subfields = [
        (code, part)
        for code, value in heading.subfields
        for part in (TERM_SEPARATOR.split(value) if code == "a" else [value])
    ]
    return heading._replace(subfields=tuple(sorted_by_code(subfields, _ORDER, other=len(_ORDER))))


def provenance(heading: Field) -> list[tuple[str, str]]:
    return with_codes(heading.subfields, PROVENANCE)
