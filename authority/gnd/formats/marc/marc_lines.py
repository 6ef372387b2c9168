"""What the formats share in which programs write MARC a field to a line."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ...messages import _, excerpt
from ...record import Subfields
from ..base import FormatError, composed
from ..lines import Line, with_plain_blanks
from .model import MarcField, control_field


class RawField(NamedTuple):
    """A line cut into tag, indicators and content.

    A control field has None for `indicators`, and real blanks in place of the signs for them.
    """

    tag: str
    indicators: str | None
    content: str


class LineSyntax(NamedTuple):
    """How one format spells a field on a line.

    `split` gives None for a line that is no field. `mark` finds a subfield mark, and its one group
    is the code.
    """

    label: str
    split: Callable[[str], RawField | None]
    mark: re.Pattern[str]
    unescape: Callable[[str], str] = str


def is_control_tag(tag: str) -> bool:
    return tag in ("LDR", "FMT") or tag.startswith("00")


def marc_fields(lines: list[Line], syntax: LineSyntax) -> list[MarcField]:
    """Parses a record's lines into MARC fields.

    Real values begin and end with blanks, so they are trimmed only in a record that was pasted.
    """
    raw_fields = [_raw_field(line, syntax) for line in lines]
    first_line = lines[0].text if lines else ""
    is_pasted = first_line != with_plain_blanks(first_line).rstrip() or any(
        raw.indicators is not None and raw.content[:1].isspace() for raw in raw_fields
    )
    return [
        _field(raw, line, syntax, is_pasted=is_pasted)
        for raw, line in zip(raw_fields, lines, strict=True)
    ]


def _raw_field(line: Line, syntax: LineSyntax) -> RawField:
    if raw := syntax.split(line.text):
        return raw
    message = _(
        "“%(text)s” is not a field in %(format)s.", text=excerpt(line.text), format=syntax.label
    )
    raise FormatError(message, line.number)


def _field(raw: RawField, line: Line, syntax: LineSyntax, *, is_pasted: bool) -> MarcField:
    content = with_plain_blanks(raw.content) if is_pasted else raw.content
    if raw.indicators is None:
        return control_field(raw.tag, composed(syntax.unescape(content)))
    before, *parts = syntax.mark.split(content)
    if before.strip():
        raise FormatError(
            _("Field %(tag)s has text outside its subfields.", tag=raw.tag), line.number
        )
    values = [value.strip() for value in parts[1::2]] if is_pasted else parts[1::2]
    subfields: Subfields = tuple(
        zip(parts[::2], [composed(syntax.unescape(value)) for value in values], strict=True)
    )
    return MarcField(raw.tag, with_plain_blanks(raw.indicators), subfields)


def marked_subfields(subfields: Subfields, mark: str, escape: Callable[[str], str]) -> str:
    return "".join(
        f"{mark}{code}{escape(value)}"
        for code, value in subfields
        if code.isalnum() and code.isascii()
    )
