"""PICA Plain, a field to a line, and WinIBW's download of PICA+, which has ƒ for $."""

import re

from ...messages import _, excerpt
from ...record import Record, Subfields
from ..base import FormatError, WriteOptions, composed
from ..lines import Line, on_one_line, with_plain_blanks
from .mapping import PICA_TAG, pica_from_record, record_from_pica

PLAIN_LINE = re.compile(
    rf"(?P<tag>{PICA_TAG.pattern})(?P<blanks>\s*)(?P<mark>[$ƒ])(?P<content>.*)", re.DOTALL
)
_MARK = re.compile(r"\$(.)", re.DOTALL)


def parse_plain(lines: list[Line]) -> Record:
    fields, pasted = [], False
    for line in lines:
        if line.text.startswith(("SET:", "Eingabe:")):
            continue
        match = PLAIN_LINE.fullmatch(line.text)
        if match is None or match["content"][:1] in ("", " ", "$"):
            message = _("“%(text)s” is not a PICA+ field.", text=excerpt(line.text))
            raise FormatError(message, line.number)
        pasted = pasted or match["blanks"] != " "
        fields.append((match["tag"], _subfields(match["mark"], match["content"])))
    # Real values have odd blanks too, so they are kept unless the whole record was spaced out:
    # that shows in the type and the numbers, which never have any.
    control = [value for tag, subfields in fields if tag < "004" for _code, value in subfields]
    if pasted or not control or any(value != value.strip() for value in control):
        fields = [
            (tag, tuple((code, with_plain_blanks(value).strip()) for code, value in subfields))
            for tag, subfields in fields
        ]
    return record_from_pica(fields)


def _subfields(mark: str, text: str) -> Subfields:
    if mark == "ƒ":
        return tuple((part[0], composed(part[1:])) for part in text.split("ƒ") if part)
    codes: list[str] = []
    values: list[str] = []
    parts = _MARK.split("$" + text)[1:]
    for code, value in zip(parts[::2], parts[1::2], strict=True):
        if code in "$ ":
            values[-1] += ("$" if code == "$" else "$ ") + value
        else:
            codes.append(code)
            values.append(value)
    return tuple(zip(codes, map(composed, values), strict=True))


def write_plain(record: Record, options: WriteOptions) -> str:
    lines = (
        f"{tag} " + "".join(f"${code}{value.replace('$', '$$')}" for code, value in subfields)
        for tag, subfields in pica_from_record(record)
    )
    return "".join(on_one_line(line) + "\n" for line in lines)
