"""Reads the MARC fields that map one to one, in today's style and in that of 2014."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from ...codes import shipped_code_lists
from ...dates import split_dates
from ...directory import FIELDS, RENAMED, FieldSpec
from ...identifiers import is_local, normalise, parse_number
from ...record import (
    MARC_PREFIX,
    MARC_TAG,
    Field,
    Link,
    Name,
    Subfield,
    Subfields,
    first_code,
    first_value,
    sorted_by_code,
    with_codes,
)
from . import names
from .fields_out import GENDERS, OLD_HEADING_FILES, SOURCES
from .header_out import HEADER_TAGS
from .model import MarcField
from .wording import GND_CODES, usual_wording

Converted = Subfields | None
Converter = Callable[[MarcField, list[Subfield], str, str], Converted]

SPECS = {spec.marc: spec for spec in FIELDS.values() if spec.marc and spec.tag not in HEADER_TAGS}
SPECS |= {old: FIELDS[new] for old, new in RENAMED.items()}

_GENDERS = {marc: code for code, marc in GENDERS.items()}
_QUALIFIED = re.compile(r"\((?P<agency>[^()]+)\) ?(?P<number>.+)", re.DOTALL)
# Subfields that the style of 2014 hid in $9 and that now have their own code.
_PROMOTED = {"4:": "4", "g:": "g"}
_PICA_ORDER = {
    "T": -4,
    "U": -3,
    "L": -2,
    "9": -1,
    "u": 2,
    "S": 3,
    "0": 4,
    "2": 5,
    "4": 6,
    "5": 7,
    "v": 8,
}
_PICA_ORDERS = {"024": {"S": 0}, "034": {"A": 0}, "7": _PICA_ORDER}


class _Mapping(NamedTuple):
    """How one field is read. `codes` has the subfield for each MARC code; "9v:" is $9 with v:."""

    codes: dict[str, str]
    convert: Converter | None
    ranks: dict[str, int] | None


@cache
def _mapping(spec: FieldSpec) -> _Mapping:
    codes = {f"9{code}:": code for code in "npsv"} if spec.tag == "382" else {}  # Style of 2014.
    return _Mapping(
        codes | {sub.marc: code for code, sub in spec.subfields.items() if sub.marc},
        _CONVERTERS.get(spec.tag) or _CONVERTERS.get(spec.tag[0] + "XX"),
        _PICA_ORDERS.get(spec.tag) or _PICA_ORDERS.get(spec.tag[0]),
    )


def field_from_marc(marc: MarcField, record_type: str, *, modern: bool) -> Field:
    """Reads one field on its own. body_in.py then removes what repeats other fields of the record."""
    spec = SPECS.get(marc.tag) or FIELDS[marc.tag]
    subfields = marc.subfields
    if not modern and (spec.name_kind or spec.tag == "548"):
        subfields = tuple(
            [
                (_PROMOTED[v[:2]], v[2:]) if c == "9" and v[:2] in _PROMOTED else (c, v)
                for c, v in subfields
            ]
        )
    link, creator, present = None, None, dict(subfields)
    if "0" in present and spec.links_to:
        link, subfields = take_link(subfields)
    wording: Subfields = ()
    if "t" in present and spec.name_kind in ("p", "b", "f") and first_value(subfields, "t"):
        creator, subfields = _split_at_title(subfields)
        spec = FIELDS[marc.tag[0] + "30"]
    if "4" in present and "4" in spec.subfields:
        wording, subfields = _take_wording(spec, subfields)
    if link:
        name, subfields = _take_name(marc, spec, subfields, creator)
        link, creator = Link(link.idn, link.gnd_id, name), None
    own = _own_subfields(marc, spec, subfields)
    if creator is not None:
        own = _with_stated_creator(own, marc.tag, creator)
    field = Field(spec.tag, tuple(own), link)
    return _with_wording(field, wording, record_type, modern=modern) if len(wording) > 1 else field


def take_link(subfields: Subfields) -> tuple[Link | None, Subfields]:
    idn = gnd_id = uri_number = ""
    rest = []
    for item in subfields:
        code, value = item
        if code != "0":
            rest.append(item)
        elif not idn and value.startswith("(DE-101)"):
            idn = normalise(value[8:].strip())
        elif not gnd_id and value.startswith("(DE-588)"):
            gnd_id = normalise(value[8:].strip())
        elif gnd_id and value.endswith("://d-nb.info/gnd/" + gnd_id):
            continue
        elif not idn and is_local(number := value[value.rfind(")") + 1 :]):
            idn = number
        elif not uri_number and "d-nb.info/gnd/" in value and gnd_id in ("", parse_number(value)):
            uri_number = parse_number(value) or ""
            rest += [] if uri_number else [item]
        else:
            rest.append(item)
    gnd_id = gnd_id or uri_number
    return (Link(idn, gnd_id), tuple(rest)) if idn or gnd_id else (None, subfields)


def _split_at_title(subfields: Subfields) -> tuple[Subfields, Subfields]:
    """The creator's subfields, and the rest with $t as $a."""
    codes = [code for code, _value in subfields]
    title = codes.index("t")
    start = codes.index("a") if "a" in codes[:title] else title
    return subfields[start:title], (
        *subfields[:start],
        ("a", first_value(subfields, "t")),
        *subfields[title + 1 :],
    )


def _take_wording(spec: FieldSpec, subfields: Subfields) -> tuple[Subfields, Subfields]:
    """Leaves the relation code in the subfields, and takes out what only restates it."""
    relation = first_value(subfields, "4")
    if not relation or relation.startswith("http"):
        return (), subfields
    term_code = "j" if spec.name_kind == "f" else "e"
    wording, rest = [("4", relation)], []
    for item in subfields:
        code, value = item
        if code in ("w", "i", term_code) or (code == "4" and value.startswith("http")):
            wording.append(item)
        else:
            rest.append(item)
    return tuple(wording), tuple(rest)


def _with_wording(field: Field, wording: Subfields, record_type: str, *, modern: bool) -> Field:
    code = shipped_code_lists().get("relation", field.get("4"), field.tag)
    usual = usual_wording(field, code, record_type)
    if not modern and not any(value.startswith("http") for _code, value in wording):
        wording = (*with_codes(usual, {"4"}), *wording[1:])
    return field if wording == usual else field._replace(wording=wording)


def _take_name(
    marc: MarcField, spec: FieldSpec, subfields: Subfields, creator: Subfields | None
) -> tuple[Name | None, Subfields]:
    if not spec.name_kind:
        text = first_value(subfields, "a")
        position = subfields.index(("a", text)) if text else len(subfields)
        name = Name("s", (("a", names.unmarked(text)),)) if text else None
        return name, subfields[:position] + subfields[position + 1 :]
    name, rest = names.name_from_marc(spec.name_kind, marc.indicators[:1], subfields)
    if creator:
        kind = names.KINDS[marc.tag[1:]]
        creator_name, creator_rest = names.name_from_marc(kind, marc.indicators[:1], creator)
        name, rest = name._replace(creator=creator_name), creator_rest + rest
    return (name if name.parts else None), tuple(rest)


def _with_stated_creator(own: list[Subfield], tag: str, creator: Subfields) -> list[Subfield]:
    title = next(index for index, (code, _value) in enumerate(own) if code == "a")
    stated = [(MARC_TAG, tag), *((MARC_PREFIX + code, value) for code, value in creator)]
    return own[:title] + stated + own[title:]


def _own_subfields(marc: MarcField, spec: FieldSpec, subfields: Subfields) -> list[Subfield]:
    codes, convert, ranks = _mapping(spec)
    kind, name_codes = spec.name_kind, spec.name_codes
    own: list[Subfield] = []
    has_person = False
    for code, value in subfields:
        if code == "a" and kind == "p" and not has_person:
            has_person = True
            own += names.person_from_marc(value, marc.indicators[:1])
        elif convert and (converted := convert(marc, own, code, value)) is not None:
            own += converted
        elif code in codes:
            own_code = codes[code]
            own.append(
                (
                    own_code,
                    names.part_from_marc(kind, own_code, value)
                    if own_code in name_codes
                    else value,
                )
            )
        elif code == "9" and code + value[:2] in codes:
            own.append((codes[code + value[:2]], value[2:]))
        elif code != "2" or value != SOURCES.get(spec.tag):
            own.append((MARC_PREFIX + code, value))
    if spec.tag in SOURCES and marc.is_complete and not first_value(subfields, "2"):
        own.append((MARC_PREFIX + "2", ""))
    if ranks:
        own = sorted_by_code(own, ranks, other=1)
    if kind and first_code(own) == "U" and "T" in spec.subfields:
        own.insert(0, ("T", "01"))
    return own


def _external_number(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    if code == "4" and marc.tag[0] == "7":
        return (("4", GND_CODES.get(value, value)),)
    if code != "0":
        return None
    if "://" in value:
        return (("u", value),)
    match = _QUALIFIED.fullmatch(value)
    if (
        match
        and match["agency"] == "DE-101"
        and marc.tag not in ("034", "730")
        and not first_value(own, "9")
    ):
        return (("9", match["number"]),)
    if first_value(own, "0") or not value:
        return None
    return (
        (("S", match["agency"]), ("0", value[len(match["agency"]) + 2 :]))
        if match
        else (("0", value),)
    )


def _ddc(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    table = marc.get("z")
    if not re.fullmatch("[0-9][A-C]?", table) or [c for c, _v in marc.subfields if c in "za"] != [
        "z",
        "a",
    ]:
        return None
    return () if code == "z" else (("c", f"T{table}--{value}"),) if code == "a" else None


def _gender(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    return (("a", _GENDERS.get(value, value)),) if code == "a" else None


def _musical_key(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    return (("b", value),) if code == "a" and marc.indicators[:1] == "1" else None


def _dates(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    return split_dates(value) if code == "a" and not any(c in "abcd" for c, _v in own) else None


def _title(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    return (("a", names.unmarked(value)),) if code == "a" else None


def _old_heading(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    if code == "0" and (agency := OLD_HEADING_FILES.get(first_value(own, "S"))):
        number = value.removeprefix(f"({agency})")
        return ((MARC_PREFIX + "0" if number == value else "0", number),)
    return (("a", names.literal(value)),) if code == "a" else None


def _candidate(marc: MarcField, own: list[Subfield], code: str, value: str) -> Converted:
    """Of a likely duplicate's numbers, PICA has only the IDN."""
    is_idn = code == "0" and value.startswith("(DE-101)") and not first_value(own, "9")
    return (("9", value.removeprefix("(DE-101)")),) if is_idn else None


_CONVERTERS: dict[str, Converter] = {
    "034": _external_number,
    "083": _ddc,
    "089": _ddc,
    "169": _candidate,
    "375": _gender,
    "384": _musical_key,
    "548": _dates,
    "672": _title,
    "7XX": _external_number,
    "913": _old_heading,
}
