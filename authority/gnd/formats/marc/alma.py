"""Alma's notation: MARC 21 a field to a line, with $$ before each subfield."""

import re

from ...messages import _, excerpt
from ...record import Record
from ..base import FormatError, WriteOptions
from ..lines import Line, with_plain_blanks
from .fields_in import SPECS
from .model import LEADER, MarcField, control_field
from .reading import record_from_marc
from .typed import split_typed, typed_subfields
from .writing import marc_from_record

ALMA_LINE = re.compile(
    r"(?P<tag>[0-9A-Z]{3}) ?(?P<indicators>[0-9a-z_#\\ ]{0,3}?) *"
    r"(?P<content>\$\$[0-9A-Za-z].*)",
    re.DOTALL,
)

_CONTROL_LINE = re.compile(r"(LDR|00[0-9]|FMT) +(.*)", re.DOTALL)
_MARK = re.compile(r"\$\$([0-9A-Za-z])")
# Alma shows the blanks of these fields, whose positions count, as #.
_POSITIONAL = (LEADER, "006", "007", "008")


def parse_alma(lines: list[Line]) -> Record:
    fields = []
    for line in lines:
        field = parse_alma_line(with_plain_blanks(line.text).strip())
        if field is None:
            message = _(
                "“%(text)s” is not a field number followed by $$ subfields.",
                text=excerpt(line.text),
            )
            raise FormatError(message, line.number)
        fields.append(field)
    return record_from_marc(fields)


def parse_alma_line(text: str) -> MarcField | None:
    if data := ALMA_LINE.fullmatch(text):
        indicators = re.sub(r"[_#\\]", " ", data["indicators"].strip())
        _before, subfields = split_typed(data["content"], _MARK)
        return MarcField(data["tag"], indicators and indicators.ljust(2)[:2], subfields)
    if control := _CONTROL_LINE.fullmatch(text):
        tag, value = control.groups()
        return control_field(tag, value.replace("#", " ") if tag in _POSITIONAL else value)
    return None


def write_alma(record: Record, options: WriteOptions) -> str:
    return "".join(
        alma_line(field) + "\n" for field in marc_from_record(record, options, terse=True)
    )


def alma_line(field: MarcField) -> str:
    if field.is_control:
        data = " ".join(field.get("").splitlines())
        return f"{field.tag} {data.replace(' ', '#') if field.tag in _POSITIONAL else data}"
    # Blank indicators are left out, as in the guides, where that cannot be misread.
    blank = not field.indicators.strip() and (
        field.tag not in SPECS or SPECS[field.tag].indicators == "  "
    )
    indicators = "" if blank else field.indicators.ljust(2).replace(" ", "_") + " "
    return f"{field.tag} {indicators}{typed_subfields(field.subfields, '$$')}"


def marc_display(record: Record, options: WriteOptions) -> str:
    """MARC as it is exported, a field to a line, to be read by people."""
    lines = []
    for field in marc_from_record(record, options):
        data = (
            f"{field.indicators.ljust(2).replace(' ', '#')} {typed_subfields(field.subfields, '$')}"
        )
        lines.append(f"{field.tag} {field.get('') if field.is_control else data}\n")
    return "".join(lines)
