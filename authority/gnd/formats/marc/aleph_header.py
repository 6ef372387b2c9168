"""The fields in which Aleph has a record's numbers, dates and codes."""

from typing import NamedTuple

from ...directory import FIELDS
from ...identifiers import is_local, parse_number
from ...record import Field, Subfields, first_value
from ...system_fields import last_change, stamp_date
from .fields_out import Writing
from .header_in import OLD_URI, Header
from .header_out import CHANGE_LABELS, header_to_marc
from .model import MarcField, control_field

# Lists of codes, each in its own $a.
_CODE_TAGS = ("008", "011", "012", "065")
_TYPE, _LEVEL, _REFERENCE, _ENTERED = "097", "095", "094", "092"
# Aleph has the rules of field 040 as editorial notes, so they are told by their value.
_RULES = {"rda": "e", "rakwb": "e", "kids": "e", "rswk": "f"}
_HEADER_TAGS = {"001", "005", "035", "039", "682", "903", _TYPE, _LEVEL, _REFERENCE, _ENTERED}
_HEADER_TAGS |= {FIELDS[tag].aleph for tag in _CODE_TAGS}


class AlephField(NamedTuple):
    tag: str
    subfields: Subfields


def is_header(field: AlephField) -> bool:
    if field.tag == "667":
        return len(field.subfields) == 1 and first_value(field.subfields, "a") in _RULES
    return field.tag in _HEADER_TAGS


def header_to_aleph(writing: Writing) -> list[AlephField]:
    record = writing.record
    values = [
        ("001", record.idn),
        ("005", last_change(record)),
        (_ENTERED, stamp_date(record.get("001", "0"))),
        (_REFERENCE, "e" if record.is_reference else ""),
        (_LEVEL, record.level),
        (_TYPE, record.type_code[1:2]),
        *(
            ("667", rules)
            for code in "ef"
            for rules in record.values("040", code)
            if rules in _RULES
        ),
    ]
    fields = [AlephField(tag, (("a", value),)) for tag, value in values if value]
    for tag in (*_CODE_TAGS, "903"):
        fields += [AlephField(FIELDS[tag].aleph, field.subfields) for field in record.all(tag)]
    change = (("v", record.change_code),) if record.change_code else ()
    for marc in header_to_marc(writing):
        number = marc.get("a") or marc.get("z")
        remarks = tuple(("v", value[2:]) for code, value in marc.subfields if code == "9")
        if marc.tag == "035" and (marc.get("z") or number.startswith("(DE-588)")):
            fields.append(AlephField("039" if marc.get("z") else "035", (("a", number), *remarks)))
        elif marc.tag == "682" and (numbers := [v for code, v in marc.subfields if code == "0"]):
            name = (("a", number),) if number else ()
            fields.append(AlephField("682", (*change, *name, ("9", numbers[-1]), *remarks)))
            change = ()
    return fields + ([AlephField("682", change)] if change else [])


def header_from_aleph(aleph_fields: list[AlephField]) -> list[Field]:
    header = Header()
    fields: list[Field] = []
    single: dict[str, str] = {}
    rules = []
    for tag, subfields in aleph_fields:
        value = first_value(subfields, "a")
        code_tag = next((t for t in (*_CODE_TAGS, "903") if FIELDS[t].aleph == tag), None)
        if code_tag:
            fields.append(Field(code_tag, subfields))
        elif tag == "667":
            rules.append((_RULES[value], value))
        elif tag == "682":
            fields += _change_fields(subfields)
        elif tag in ("035", "039"):
            number = value if value.startswith("(") else "(DE-588)" + value
            remarks = (("9", "v:" + v) for code, v in subfields if code == "v")
            marc = MarcField("035", "", (("a" if tag == "035" else "z", number), *remarks))
            fields += [] if header.take(marc) else [Field("marc:035", marc.subfields)]
        elif tag in single or len(subfields) != 1:
            fields.append(Field("marc:" + tag, subfields))
        else:
            [(_code, single[tag])] = subfields
    header.type, header.level = single.get(_TYPE, ""), single.get(_LEVEL, "")
    reference = "b" if _REFERENCE in single else "a"
    control = {
        "001": single.get("001", ""),
        "003": "DE-101" if "001" in single and not is_local(single["001"]) else "",
        "005": single.get("005", ""),
        "008": f"{single.get(_ENTERED, '')[2:8]:6}n||{reference}",
    }
    for tag, data in control.items():
        if data:
            header.take(control_field(tag, data))
    gnd_id = next((first_value(f.subfields, "a") for f in aleph_fields if f.tag == "035"), "")
    if (own := parse_number(gnd_id)) and not any(field.tag == "010" for field in fields):
        # Aleph has no field for the URI, which follows from the number.
        header.take(MarcField("024", "7 ", (("a", OLD_URI + own), ("2", "uri"))))
    return header.fields() + fields + ([Field("040", tuple(rules))] if rules else [])


def _change_fields(subfields: Subfields) -> list[Field]:
    """Fields from Aleph's 682, which has the change code in its first $v and may have a target."""
    code = first_value(subfields[:1], "v")
    fields = [Field("010", (("a", code),))] if code else []
    marc = [
        ("0", value) if c == "9" else ("9", "v:" + value) if c == "v" else (c, value)
        for c, value in (subfields[1:] if code else subfields)
    ]
    if marc:
        header = Header()
        label = CHANGE_LABELS[code if code in ("g", "p", "s") else "u"]
        header.take(MarcField("682", "", (("i", label), *marc)))
        fields += [field for field in header.fields() if field.tag != "010"]
    return fields
