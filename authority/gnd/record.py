"""A record in one notation-free form: the GND's field numbers with PICA+ subfield codes.

What the field directory does not know is kept under the name that it came with: a PICA+ field
under its PICA+ tag ("070A/03"), a MARC field or subfield behind "marc:" ("marc:880").
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from .lazy import lazy

Subfield = tuple[str, str]
Subfields = tuple[Subfield, ...]

MARC_PREFIX = "marc:"
# Marks a work whose MARC heading names a creator that its 5XX do not: holds the MARC tag.
MARC_TAG = MARC_PREFIX + "tag"
HEADING_TAGS = {"p": "100", "b": "110", "f": "111", "u": "130", "s": "150", "g": "151"}
TYPES_BY_HEADING_TAG = {tag: record_type for record_type, tag in HEADING_TAGS.items()}
_TYPES = frozenset({*HEADING_TAGS, "n"})


def first_value(subfields: Iterable[Subfield], code: str) -> str:
    for subfield_code, value in subfields:
        if subfield_code == code:
            return value
    return ""


def first_code(subfields: Sequence[Subfield]) -> str | None:
    for code, _value in subfields:
        return code
    return None


def with_codes(subfields: Iterable[Subfield], codes: Container[str]) -> list[Subfield]:
    return [(code, value) for code, value in subfields if code in codes]


def without_codes(subfields: Iterable[Subfield], codes: Container[str]) -> list[Subfield]:
    return [(code, value) for code, value in subfields if code not in codes]


def with_values(subfields: Iterable[Subfield]) -> list[Subfield]:
    """The subfields that are not empty."""
    return [(code, value) for code, value in subfields if value]


def sorted_by_code(
    subfields: Iterable[Subfield], ranks: dict[str, int], other: int
) -> list[Subfield]:
    """Codes without a rank have the rank `other`. Equal ranks keep their order."""

    def rank(subfield: Subfield) -> int:
        code, _value = subfield
        return ranks.get(code, other)

    return sorted(subfields, key=rank)


class Name(NamedTuple):
    """A heading as another record cites it. `kind` is the record type whose codes it uses."""

    kind: str
    parts: Subfields
    dates: str = ""
    creator: "Name | None" = None


class Link(NamedTuple):
    """What a field knows of its target. `idn` is DNB's IDN or a local identifier."""

    idn: str = ""
    gnd_id: str = ""
    name: Name | None = None
    type_code: str = ""
    entity_codes: tuple[str, ...] = ()

    @property
    def number(self) -> str:
        return self.gnd_id or self.idn

    @property
    def numbers(self) -> set[str]:
        return {self.gnd_id, self.idn} - {""}


class Field(NamedTuple):
    """A field with its own subfields; the name of a linked target is in `link`.

    `indicators`, `wording` ($4 with its URI and labels) and `order` (of the subfields) hold
    MARC's form of the field only where it differs from the one that the writer would derive.
    """

    tag: str
    subfields: Subfields = ()
    link: Link | None = None
    indicators: str = ""
    wording: Subfields = ()
    order: tuple[int, ...] = ()

    def get(self, code: str) -> str:
        for subfield_code, value in self.subfields:
            if subfield_code == code:
                return value
        return ""

    def values(self, code: str) -> list[str]:
        return [value for subfield_code, value in self.subfields if subfield_code == code]

    def with_subfields(self, subfields: Iterable[Subfield]) -> "Field":
        return Field(self.tag, tuple(subfields), self.link, self.indicators, self.wording)

    def without(self, *codes: str) -> "Field":
        return self.with_subfields(without_codes(self.subfields, codes))

    def without_position(self, position: int) -> "Field":
        return self.with_subfields(self.subfields[:position] + self.subfields[position + 1 :])

    def with_value(self, position: int, value: str) -> "Field":
        subfields = list(self.subfields)
        code, _replaced = subfields[position]
        subfields[position] = (code, value)
        return self.with_subfields(subfields)


def linked_numbers(fields: Iterable[Field]) -> set[str]:
    return {number for field in fields if field.link for number in field.link.numbers}


@dataclass(frozen=True)
class Record:
    """Fields in tag order; fields with the same tag keep the order in which they came."""

    fields: tuple[Field, ...]

    @classmethod
    def of(cls, fields: Iterable[Field]) -> "Record":
        return cls(tuple(sorted(fields, key=attrgetter("tag"))))

    @lazy
    def _by_tag(self) -> dict[str, list[Field]]:
        by_tag: dict[str, list[Field]] = {}
        for field in self.fields:
            by_tag.setdefault(field.tag, []).append(field)
        return by_tag

    @lazy
    def tags(self) -> frozenset[str]:
        return frozenset(self._by_tag)

    def all(self, tag: str) -> list[Field]:
        return self._by_tag.get(tag, [])

    def first(self, tag: str) -> Field | None:
        fields = self._by_tag.get(tag)
        return fields[0] if fields else None

    def values(self, tag: str, code: str) -> list[str]:
        fields = self._by_tag.get(tag, ())
        return [value for field in fields for found, value in field.subfields if found == code]

    def get(self, tag: str, code: str) -> str:
        for field in self._by_tag.get(tag, ()):
            for found, value in field.subfields:
                if found == code:
                    return value
        return ""

    def without(self, *tags: str) -> "Record":
        return Record(tuple(field for field in self.fields if field.tag not in tags))

    def plus(self, *fields: Field) -> "Record":
        return Record.of((*self.fields, *fields))

    @lazy
    def type_code(self) -> str:
        """Field 005: T, type, level, and e in a Hinweissatz."""
        return self.get("005", "0")

    @lazy
    def type(self) -> str:
        """The type from 005 or, in a fragment without one, from the heading."""
        if self.type_code[:1] == "T" and self.type_code[1:2] in _TYPES:
            return self.type_code[1]
        return next((kind for kind, tag in HEADING_TAGS.items() if self.all(tag)), "")

    @property
    def level(self) -> str:
        return self.type_code[2:3]

    @property
    def is_reference(self) -> bool:
        """Whether this is a Hinweissatz."""
        return self.type_code[3:4] == "e"

    @lazy
    def entity_codes(self) -> list[str]:
        return self.values("008", "a")

    @lazy
    def subsets(self) -> list[str]:
        """The Teilbestände."""
        return self.values("011", "a")

    @lazy
    def change_code(self) -> str:
        return self.get("010", "a")

    @lazy
    def gnd_id(self) -> str:
        return self.get("035", "0")

    @lazy
    def idn(self) -> str:
        return self.get("797", "0")

    @lazy
    def heading_field(self) -> Field | None:
        own = self.first(HEADING_TAGS.get(self.type, ""))
        return own or next((f for f in self.fields if f.tag in TYPES_BY_HEADING_TAG), None)
