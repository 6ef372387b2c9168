"""Aleph's notation: MARC's fields with subfield codes of its own, and PICA's codes in 09X."""

import re
from functools import cache

from ...directory import FIELDS, FieldSpec
from ...identifiers import is_local, link_to, parse_number
from ...messages import _, excerpt
from ...record import Record, Subfield, Subfields
from ..base import FormatError, WriteOptions
from ..lines import Line, with_plain_blanks
from .aleph_header import AlephField, header_from_aleph, header_to_aleph, is_header
from .body_in import body_from_marc
from .fields_in import SPECS
from .fields_out import GENDERS, SOURCES, Writing
from .model import MarcField
from .typed import split_typed, typed_subfields
from .writing import body_to_marc

ALEPH_LINE = re.compile(r"([0-9]{3})(?: +|(?=\$))(.*)", re.DOTALL)

_MARK = re.compile(r"\$\$?([0-9A-Za-z])")
_BY_ALEPH_TAG = {spec.aleph: spec for spec in SPECS.values()}
_GENDERS = {marc: code for code, marc in GENDERS.items()}


@cache
def _aleph_codes(spec: FieldSpec) -> dict[str, str]:
    """Aleph's code for each MARC code; "9v:" is $9 with that prefix."""
    codes = {sub.marc: sub.aleph for sub in spec.subfields.values() if sub.marc and sub.aleph}
    if spec.name_kind == "p":
        codes |= {"a": "p", "d": "d"}
    return codes | {"548": {"a": "a"}, "913": {"S": "S", "0": "0"}}.get(spec.tag, {})


@cache
def _marc_codes(spec: FieldSpec) -> dict[str, str]:
    return {aleph: marc for marc, aleph in _aleph_codes(spec).items()}


def parse_aleph(lines: list[Line]) -> Record:
    fields = []
    for line in lines:
        field = parse_aleph_line(with_plain_blanks(line.text).strip())
        if field is None:
            message = _("“%(text)s” does not begin with a field number.", text=excerpt(line.text))
            raise FormatError(message, line.number)
        fields.append(field)
    return record_from_aleph(fields)


def record_from_aleph(fields: list[AlephField]) -> Record:
    header = header_from_aleph([field for field in fields if is_header(field)])
    body = [_to_marc(field) for field in fields if not is_header(field)]
    return Record.of(header + body_from_marc(body, Record(tuple(header)), modern=True))


def parse_aleph_line(text: str) -> AlephField | None:
    match = ALEPH_LINE.fullmatch(text)
    if match is None:
        return None
    tag, content = match.groups()
    first, subfields = split_typed(content, _MARK)
    spec = _BY_ALEPH_TAG.get(tag)
    main = _aleph_codes(spec).get("a", "a") if spec else "a"
    return AlephField(tag, ((main, first), *subfields) if first else subfields)


def _to_marc(field: AlephField) -> MarcField:
    spec = _BY_ALEPH_TAG.get(field.tag)
    if spec is None:
        return MarcField(field.tag, "", field.subfields)
    tag, codes = spec.marc, _marc_codes(spec)
    subfields: list[Subfield] = []
    person_indicator = ""
    for code, value in field.subfields:
        if code == "t" and spec.name_kind in ("p", "b", "f"):
            codes = _marc_codes(FIELDS[tag[0] + "30"])
            subfields.append(("t", value))
        elif code == "9":
            subfields.append(("0", _qualified(value)))
        elif code == "F" or (code == "u" and code not in codes):
            subfields.append(("0", value))
        elif code in ("P", "p") and codes.get("p") == "a":
            # The first indicator alone: the others count as not stated.
            person_indicator = "0" if code == "P" else "1"
            subfields.append(("a", value))
        elif code == "g" and spec.name_kind == "b" and not subfields:  # A place as creator.
            subfields.append(("a", value))
        else:
            marc_code = codes.get(code, code)
            subfields.append((marc_code[0], marc_code[1:] + value))
    return MarcField(tag, person_indicator, tuple(subfields))


def _qualified(number: str) -> str:
    if number.startswith("("):
        return number
    link = link_to(parse_number(number) or number)
    return (
        f"(DE-101){link.idn}"
        if link.idn.startswith("0") or is_local(link.idn)
        else f"(DE-588){link.number}"
    )


def write_aleph(record: Record, options: WriteOptions) -> str:
    writing = Writing(record, options, terse=True)
    fields = header_to_aleph(writing) + [_from_marc(marc) for marc in body_to_marc(writing)]
    fields.sort(key=lambda field: field.tag)
    return "".join(aleph_line(field) + "\n" for field in fields if field.subfields)


def aleph_line(field: AlephField) -> str:
    return f"{field.tag} {typed_subfields(field.subfields, '$')}"


def _from_marc(marc: MarcField) -> AlephField:
    spec = SPECS[marc.tag]
    codes = _aleph_codes(spec)
    if spec.tag in ("083", "089") and marc.get("z"):
        table = f"T{marc.get('z')}--"
        marc = marc._replace(
            subfields=tuple((c, table + v if c == "a" else v) for c, v in marc.subfields)
        )
    subfields: list[Subfield] = []
    numbers: list[str] = []
    for code, value in marc.subfields:
        if code == "t" and spec.name_kind in ("p", "b", "f"):
            codes = _aleph_codes(FIELDS[marc.tag[0] + "30"])
            subfields.append(("t", value))
        elif code == "0" and (spec.links_to or value.startswith("(DE-101)")) and code not in codes:
            numbers.append(value)
        elif code == "0" and code not in codes:
            subfields.append(("u" if "://" in value else "F", value))
        elif code == "a" and codes.get("a") == "p":
            is_personal = marc.indicators[:1] == "0" or (
                marc.indicators[:1] == "3" and ", " not in value
            )
            subfields.append(("P" if is_personal else "p", value))
        elif code == "9" and code + value[:2] in codes:
            subfields.append((codes[code + value[:2]], value[2:]))
        elif code in codes and (code, value) != ("2", SOURCES.get(spec.tag)):
            subfields.append(
                (codes[code], _GENDERS.get(value, value) if spec.tag == "375" else value)
            )
    return AlephField(spec.aleph, (*subfields, *_link(numbers)))


def _link(numbers: list[str]) -> Subfields:
    """Aleph links by GND number; a target without one is named by IDN or local identifier."""
    ours = [
        n
        for n in numbers
        if n.startswith(("(DE-588)", "(DE-101)")) or is_local(n[n.rfind(")") + 1 :])
    ]
    return (("9", ours[-1]),) if ours else ()
