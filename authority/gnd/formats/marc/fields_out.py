"""Writes one field as one MARC field. header_out.py has those that do not map one to one."""

import re
from dataclasses import dataclass
from functools import cache

from ...dates import DATE_CODES, join_dates, life_dates
from ...directory import FIELDS, FieldSpec
from ...headings import first_creator, own_name, without_filing_mark
from ...identifiers import GND_URI, is_local
from ...lazy import lazy
from ...record import (
    MARC_PREFIX,
    MARC_TAG,
    Field,
    Link,
    Name,
    Record,
    Subfield,
    Subfields,
    sorted_by_code,
    with_codes,
    without_codes,
)
from ..base import WriteOptions
from . import names
from .model import MarcField
from .wording import bare_wording, usual_wording

# The $2 that MARC adds to say which list a value is from.
SOURCES = {
    "083": "23/ger", "089": "23/ger", "375": "iso5218", "377": "iso639-2b", "380": "gnd", "382": "gnd",
}  # fmt: skip
GENDERS = {"m": "1", "f": "2"}
OLD_FILES = {
    "gnd": "DE-588",
    "pnd": "DE-588a",
    "gkd": "DE-588b",
    "swd": "DE-588c",
    "dma": "DE-101c",
}
OLD_HEADING_FILES = {**OLD_FILES, "est": "DE-101c"}

_DDC_TABLE = re.compile(r"T(?P<table>[0-9][A-C]?)--(?P<notation>.+)")
# Where MARC puts the subfields that PICA has elsewhere; all others keep their order, at 1.
_RANKS = {
    "024": {"0": 0},
    "034": {"A": 2},
    "7": {
        "9": -3,
        "S": -2,
        "0": -2,
        "u": -1,
        "4": 2,
        "2": 3,
        "5": 4,
        "U": 5,
        "L": 6,
        "v": 7,
        "C": 8,
    },
}


@dataclass
class Writing:
    """What writing a field needs besides the field: its record, and the options.

    `terse` leaves out what a cataloguer does not type.
    """

    record: Record
    options: WriteOptions
    terse: bool = False

    @lazy
    def dates(self) -> str:
        return life_dates(self.record)

    @lazy
    def creator(self) -> Name | None:
        return first_creator(self.record)


def agency(number: str, options: WriteOptions) -> str:
    return (options.isil or "gndweb") if is_local(number) else "DE-101"


def link_numbers(link: Link, writing: Writing) -> list[Subfield]:
    numbers = [f"({agency(link.idn, writing.options)}){link.idn}"] if link.idn else []
    if link.gnd_id:
        numbers.append(f"(DE-588){link.gnd_id}")
        numbers += [] if writing.terse else [GND_URI + link.gnd_id]
    return [("0", number) for number in numbers]


def field_to_marc(field: Field, writing: Writing) -> MarcField:
    spec = FIELDS[field.tag]
    name = _name(field, spec, writing)
    subfields = _own_subfields(field, spec, writing)
    tag = spec.marc
    if name and name.creator and spec.name_kind:
        tag = tag[0] + names.CREATOR_SUFFIXES.get(name.creator.kind, "10")
    if field.link:
        subfields = _with_link(subfields, field.link, spec, writing)
    elif stated_tag := field.get(MARC_TAG):
        tag = stated_tag
    elif name and name.creator:
        subfields = _with_creator(subfields, name.creator)
    elif name and name.kind == "p" and not field.values(MARC_PREFIX + "d"):
        subfields = names.with_dates(subfields, name.dates)
    if field.tag in SOURCES and not field.values(MARC_PREFIX + "2"):
        subfields.append(("2", SOURCES[field.tag]))
    if field.order and sorted(field.order) == list(range(len(subfields))):
        subfields = [subfields[position] for position in field.order]
    return MarcField(
        tag, field.indicators or usual_indicators(field, name, writing.record), tuple(subfields)
    )


def _name(field: Field, spec: FieldSpec, writing: Writing) -> Name | None:
    if field.link:
        return field.link.name
    if not spec.name_kind:
        return None
    kind, parts, dates, _creator = own_name(field)
    if spec.is_relation or field.get(MARC_TAG):
        return Name(kind, parts, dates)
    if kind == "u" and field.tag != "730":
        return Name(kind, parts, dates, writing.creator)
    return Name(kind, parts, writing.dates)


def usual_indicators(field: Field, name: Name | None, record: Record) -> str:
    spec = FIELDS[field.tag]
    if field.tag == "024":
        return "7 " if field.get("S") else "8 "
    if field.tag == "384":
        return "1 " if field.get("b") else "0 "
    if not spec.name_kind or name is None:
        return spec.indicators
    own_codes = () if spec.is_relation else record.entity_codes
    first = names.first_indicator(name, field.link.entity_codes if field.link else own_codes)
    if field.tag[0] == "7":
        return first + ("7" if field.get("2") else "4")
    return first + ("0" if name.kind == "u" and not name.creator else " ")


def _with_link(
    own: list[Subfield], link: Link, spec: FieldSpec, writing: Writing
) -> list[Subfield]:
    if link.name is None:
        name = []
    elif spec.name_kind:
        name = names.name_to_marc(link.name)
    else:
        name = [("a", names.flattened(link.name))]
    other_numbers = with_codes(own, {"0"})
    rest = without_codes(own, {"0"})
    return other_numbers + link_numbers(link, writing) + name + rest


def _with_creator(subfields: list[Subfield], creator: Name) -> list[Subfield]:
    title = next((index for index, (code, _value) in enumerate(subfields) if code == "a"), 0)
    return subfields[:title] + names.name_to_marc(creator) + names.as_title(subfields[title:])


def _own_subfields(field: Field, spec: FieldSpec, writing: Writing) -> list[Subfield]:
    ranks = _RANKS.get(field.tag) or _RANKS.get(field.tag[0])
    ordered = sorted_by_code(field.subfields, ranks, other=1) if ranks else field.subfields
    subfields: list[Subfield] = []
    done: set[str] = set()
    groups = _groups(spec)
    for code, value in ordered:
        group = groups.get(code)
        if not group:
            subfields += _subfield(field, spec, code, value)
        elif group not in done:
            done.add(group)
            subfields += _joined(group, field, writing)
        elif group == "relation":
            subfields.append(("4", value))
    return subfields


@cache
def _groups(spec: FieldSpec) -> dict[str, str]:
    """The subfields that MARC writes together, once, each with the name of its group."""
    groups = {"4": "relation"} if "4" in spec.subfields else {}
    if spec.name_kind == "p":
        groups |= dict.fromkeys("Padc", "person")
    if spec.tag == "548":
        groups |= dict.fromkeys(DATE_CODES, "dates")
    if "u" in spec.subfields and "S" in spec.subfields:
        groups |= dict.fromkeys("S0", "number")
    return groups


def _joined(group: str, field: Field, writing: Writing) -> Subfields:
    if group == "person":
        return (("a", names.person_to_marc(field.subfields)),)
    if group == "dates":
        return (("a", join_dates(field)),)
    if group == "number":
        return (("0", f"({field.get('S')}){field.get('0')}" if field.get("S") else field.get("0")),)
    bare = bare_wording(field)
    if field.wording[:1] == bare:
        return field.wording
    if writing.terse:
        return bare
    code = writing.options.code_lists.get("relation", field.get("4"), field.tag)
    return usual_wording(field, code, writing.record.type)


def _subfield(field: Field, spec: FieldSpec, code: str, value: str) -> Subfields:
    if code.startswith(MARC_PREFIX):
        # An empty $d or $2 says that the field came without the one that we would add.
        absent = not value and code[-1] in "d2"
        return () if code == MARC_TAG or absent else ((code[-1], value),)
    subfield = spec.subfields.get(code)
    if subfield is None:
        return ()
    if code == "9":
        return (("0", f"(DE-101){value}"),)
    if code == "u" and not subfield.marc:
        return (("0", value),)
    if subfield.is_name or (field.tag, code) == ("672", "a"):
        value = names.part_to_marc(spec.name_kind, code, value)
        if code == "a" and field.get(MARC_TAG)[1:] not in ("", "30"):
            return (("t", value),)
    elif (field.tag, code) == ("375", "a"):
        value = GENDERS.get(value, value)
    elif (field.tag, code) == ("384", "b"):
        return (("a", value),)
    elif (field.tag, code) == ("913", "a"):
        value = without_filing_mark(value)
    elif (field.tag, code) == ("913", "0") and field.get("S") in OLD_HEADING_FILES:
        value = f"({OLD_HEADING_FILES[field.get('S')]}){value}"
    elif field.tag in ("083", "089") and code == "c" and (ddc := _DDC_TABLE.fullmatch(value)):
        return (("z", ddc["table"]), ("a", ddc["notation"]))
    return ((subfield.marc[0], subfield.marc[1:] + value),) if subfield.marc else ()
