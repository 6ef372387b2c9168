"""PICA JSON: a record is an array of fields such as `["041A", "", "a", "Oper"]`."""

import re
from itertools import chain

from ...record import Record
from ..base import WriteOptions
from ..json_files import JsonSyntax, json_code, json_line, json_text, misshapen_field
from .mapping import PicaField, pica_from_record, record_from_pica, with_occurrence

LABEL = "PICA JSON"

_FIELD = rb'\[\s*+"[0-2][0-9]{2}[A-Z@]"\s*+,'


def parse_pica_json(value: object) -> Record:
    fields = []
    for position, field in enumerate(value if isinstance(value, list) else [], start=1):
        if not isinstance(field, list) or len(field) < 4 or len(field) % 2:
            raise misshapen_field(position, LABEL)
        fields.append(_field(*field))
    return record_from_pica(fields)


def _field(tag: object, occurrence: object, *parts: object) -> PicaField:
    tag = json_text(tag, str(tag))
    if isinstance(occurrence, int):
        occurrence = str(occurrence or "")
    subfields = [
        (json_code(code, tag), json_text(value, tag))
        for code, value in zip(parts[::2], parts[1::2], strict=True)
        if (code, value) != ("_", "")  # Catmandu's placeholder for the value of a control field.
    ]
    return with_occurrence(tag, json_text(occurrence or "", tag)), tuple(subfields)


SYNTAX = JsonSyntax(re.compile(rb"\[\s*+" + _FIELD), re.compile(_FIELD), parse_pica_json)


def write_pica_json(record: Record, options: WriteOptions) -> str:
    """A record to a line, as PICA::Data reads it."""
    fields = []
    for full_tag, subfields in pica_from_record(record):
        tag, _slash, occurrence = full_tag.partition("/")
        fields.append([tag, occurrence, *chain.from_iterable(subfields)])
    return json_line(fields) + "\n"
