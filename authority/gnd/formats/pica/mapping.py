"""PICA+ fields to a Record and back."""

import re

from ...dates import APPROXIMATE
from ...directory import FIELDS, TYPE_LABELS, FieldSpec
from ...identifiers import link_to, normalise
from ...messages import _, excerpt
from ...record import (
    Field,
    Link,
    Name,
    Record,
    Subfield,
    Subfields,
    first_value,
    with_codes,
    with_values,
    without_codes,
)
from ..base import FormatError, check_field_count
from ..kinds import foreign_family, foreign_fields, foreign_record
from .names import name_from_text, name_to_text

PicaField = tuple[str, Subfields]

PICA_TAG = re.compile(r"[0-2][0-9]{2}[A-Z@](?:/[0-9]{2,3})?")
NUMBER_TAGS = frozenset({"023", "028", "035", "039", "797"})

_SPECS = {spec.pica_plus: spec for spec in FIELDS.values()}
_TARGET_DATA = frozenset("7VA0EGBD")


def record_from_pica(fields: list[PicaField]) -> Record:
    check_field_count(len(fields))
    for tag, _subfields in fields:
        if tag not in _SPECS and not PICA_TAG.fullmatch(tag):
            raise FormatError(_("“%(tag)s” is not a PICA+ tag.", tag=excerpt(tag)))
    type_code = next(
        (first_value(subfields, "0") for tag, subfields in fields if tag == "002@"), ""
    )
    if type_code and (type_code[0] != "T" or type_code[1:2] not in TYPE_LABELS):
        number = next(
            (first_value(subfields, "0") for tag, subfields in fields if tag == "003@"), ""
        )
        what = type_code[:2] if type_code[0] == "T" else "title"
        return foreign_record("pica", what, number, [Field(*field) for field in fields])
    return Record.of([field_from_pica(*field) for field in fields])


def with_occurrence(tag: str, occurrence: str) -> str:
    """The tag with a two-digit occurrence. PicaPlus-xml and its JSON leave out the leading zero."""
    return f"{tag}/{occurrence.zfill(2)}" if occurrence else tag


def field_from_pica(tag: str, subfields: Subfields) -> Field:
    spec = _SPECS.get(tag)
    if spec is None:
        return Field(tag, subfields)
    if spec.tag in NUMBER_TAGS:
        subfields = tuple((code, normalise(v) if code == "0" else v) for code, v in subfields)
    if spec.links_to:
        for start, (code, _value) in enumerate(subfields):
            if code == "9":
                return _linked_field(spec, subfields, start)
    return Field(spec.tag, subfields)


def own_codes(spec: FieldSpec) -> frozenset[str]:
    """The subfields that end a link's expansion. The $a of 689 stands before the link."""
    return frozenset(spec.subfields) - spec.name_codes - {"a"} | {"9"}


def _linked_field(spec: FieldSpec, subfields: Subfields, start: int) -> Field:
    own = own_codes(spec)
    end = start + 1
    for code, _value in subfields[end:]:
        if code == "8" and end == start + 1:  # WinIBW has the whole expansion in it.
            end += 1
            break
        if code in own:
            break
        end += 1
    return Field(
        spec.tag, subfields[:start] + subfields[end:], expanded_link(spec, subfields[start:end])
    )


def expanded_link(spec: FieldSpec, expansion: Subfields) -> Link:
    link = link_to(first_value(expansion, "9"))
    if shown := first_value(expansion, "8"):
        name, type_code = name_from_text(shown, spec)
        return link._replace(name=name, type_code=type_code)
    # A work's expansion is that of its creator followed by its own; each begins with $7.
    starts = [index for index, (code, _value) in enumerate(expansion) if code == "7"]
    target = expansion[starts[-1] :] if len(starts) > 1 else expansion
    name = _name(target, spec.name_kind or "s")
    if name and len(starts) > 1:
        name = name._replace(creator=_name(expansion[: starts[-1]], "p"))
    return Link(
        link.idn,
        normalise(first_value(target, "0")) or link.gnd_id,
        name,
        first_value(target, "7"),
        tuple(value for code, value in target if code == "V"),
    )


def _name(expansion: Subfields, usual_kind: str) -> Name | None:
    kind = first_value(expansion, "7")[1:2].replace("n", "p") or usual_kind
    parts = tuple(
        ("a" if code == "t" and kind == "u" else code, value)
        for code, value in expansion
        if code not in _TARGET_DATA and code != "9"
    )
    born, died = (
        first_value(expansion, "E"),
        first_value(expansion, "G") or first_value(expansion, "B"),
    )
    approximate = first_value(expansion, "D")
    dates = f"{born}-{died}" if born or died else approximate and APPROXIMATE + approximate
    return Name(kind if kind in TYPE_LABELS else usual_kind, parts, dates) if parts else None


def pica_from_record(record: Record) -> list[PicaField]:
    if foreign_family(record):
        return [(field.tag, field.subfields) for field in foreign_fields(record)]
    fields = [_field_to_pica(field) for field in record.fields]
    writable = [Field(tag, subfields) for tag, subfields in fields if PICA_TAG.fullmatch(tag)]
    return [(field.tag, field.subfields) for field in Record.of(writable).fields if field.subfields]


def _field_to_pica(field: Field) -> PicaField:
    subfields = tuple((code, value) for code, value in field.subfields if len(code) == 1)
    spec = FIELDS.get(field.tag)
    if spec is None:
        return field.tag, subfields
    if field.link:
        own = own_codes(spec)
        before, after = without_codes(subfields, own), with_codes(subfields, own)
        subfields = (*before, *expansion_of(field.link), *after)
    return spec.pica_plus, subfields


def expansion_of(link: Link) -> list[Subfield]:
    """The subfields that describe a link's target.

    As DNB's dumps have it, or as WinIBW's $8 where only IDN and name are known.
    """
    expansion = [("9", link.idn or link.gnd_id)]
    name = link.name
    if not (link.gnd_id or link.type_code):
        return [*expansion, ("8", name_to_text(name))] if name else expansion
    if name and name.creator:
        expansion += [("7", "T" + name.creator.kind), *_name_expansion(name.creator)]
    if type_code := link.type_code or (name and "T" + name.kind):
        expansion.append(("7", type_code))
    expansion += [("V", code) for code in link.entity_codes]
    if link.gnd_id:
        expansion += [("A", "gnd"), ("0", link.gnd_id)]
    return expansion + (_name_expansion(name) if name else [])


def _name_expansion(name: Name) -> list[Subfield]:
    if name.dates.startswith(APPROXIMATE) or name.dates.count("-") != 1:
        dates = [("D", name.dates.removeprefix(APPROXIMATE))]
    else:
        dates = list(zip("EG", name.dates.split("-"), strict=True))
    parts = [
        ("t" if code == "a" and name.kind == "u" else code, value) for code, value in name.parts
    ]
    return with_values(dates) + parts
