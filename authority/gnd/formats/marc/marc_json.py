"""MARC-in-JSON: `{"leader": "…", "fields": [{"001": "…"}, {"150": {"ind1": …, "subfields": …}}]}`."""

import re

from ...messages import _
from ...record import Record
from ..base import FormatError, WriteOptions, check_field_count
from ..json_files import JsonSyntax, json_code, json_line, json_text, misshapen_field
from .model import LEADER, MarcField, control_field
from .reading import record_from_marc
from .writing import marc_from_record

LABEL = "MARC-in-JSON"

# Databases put members such as an "_id" first.
_START = re.compile(
    rb'\{(?:\s*+"(?!ind[12]")[A-Za-z_][^"]{1,40}"\s*+:\s*+(?:"[^"]{0,200}"|[\w.-]{1,40})\s*+,){0,8}?'
    rb'\s*+"(?:leader|fields)"\s*+:'
)


def parse_marc_json(value: object) -> Record:
    if not isinstance(value, dict) or not isinstance(listed := value.get("fields"), list):
        raise FormatError(_("The record has no fields."))
    check_field_count(len(listed))
    leader = json_text(value.get("leader") or "", LEADER)
    fields = [control_field(LEADER, leader)] if leader else []
    for position, field in enumerate(listed, start=1):
        if not (marc := _field(field)):
            raise misshapen_field(position, LABEL)
        fields.append(marc)
    return record_from_marc(fields)


def _field(field: object) -> MarcField | None:
    if not isinstance(field, dict) or len(field) != 1:
        return None
    [(tag, content)] = field.items()
    if not isinstance(content, dict):
        return control_field(tag, json_text(content, tag))
    listed = content.get("subfields")
    if not isinstance(listed, list) or not all(isinstance(item, dict) for item in listed):
        return None
    indicators = (json_text(content.get(name) or " ", tag)[:1] for name in ("ind1", "ind2"))
    subfields = [
        (json_code(code, tag), json_text(text, tag))
        for item in listed
        for code, text in item.items()
    ]
    return MarcField(tag, "".join(indicators), tuple(subfields))


SYNTAX = JsonSyntax(_START, re.compile(rb'"subfields"\s*:'), parse_marc_json)


def write_marc_json(record: Record, options: WriteOptions) -> str:
    fields = marc_from_record(record, options)
    leader = next((field.get("") for field in fields if field.tag == LEADER), "")
    listed = [{field.tag: _content(field)} for field in fields if field.tag != LEADER]
    return json_line({"leader": leader, "fields": listed})


def _content(field: MarcField) -> object:
    if field.is_control:
        return field.get("")
    indicators = field.indicators.ljust(2)
    subfields = [{code: value} for code, value in field.subfields]
    return {"ind1": indicators[0], "ind2": indicators[1], "subfields": subfields}
