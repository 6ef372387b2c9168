"""PICA Plain, a field to a line, and WinIBW's download of PICA+, which has ƒ for $."""

import re

from ...messages import _, excerpt
from ...record import Record, Subfields
from ..base import FormatError, WriteOptions, composed
from ..lines import Line, on_one_line, with_plain_blanks
from .mapping import PICA_TAG, pica_from_record, record_from_pica

PLAIN_LINE = re.compile(rf"({PICA_TAG.pattern})(\s*)([$ƒ])(.*)", re.DOTALL)
_MARK = re.compile(r"\$(.)", re.DOTALL)


def parse_plain(lines: list[Line]) -> Record:
    fields, pasted = [], False
    for line in lines:
        if line.text.startswith(("SET:", "Eingabe:")):
            continue
        match = PLAIN_LINE.fullmatch(line.text)
        if match is None or not match[4] or match[4][0] in " $":
            message = _("“%(text)s” is not a PICA+ field.", text=excerpt(line.text))
            raise FormatError(message, line.number)
        pasted = pasted or match[2] != " "
        fields.append((match[1], _subfields(match[3], match[4])))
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
        return tuple((item[0], composed(item[1:])) for item in text.split("ƒ") if item)
    subfields: list[list[str]] = []
    parts = _MARK.split("$" + text)[1:]
    for code, value in zip(parts[::2], parts[1::2], strict=True):
        if code in "$ ":
            subfields[-1][1] += ("$" if code == "$" else "$ ") + value
        else:
            subfields.append([code, value])
    return tuple((code, composed(value)) for code, value in subfields)


def write_plain(record: Record, options: WriteOptions) -> str:
    lines = (
        f"{tag} " + "".join(f"${code}{value.replace('$', '$$')}" for code, value in subfields)
        for tag, subfields in pica_from_record(record)
    )
    return "".join(on_one_line(line) + "\n" for line in lines)
