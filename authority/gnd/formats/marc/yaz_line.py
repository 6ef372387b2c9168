"""The line format of yaz-marcdump: a bare leader, and then `150    $a Oper`.

It has no way to escape a dollar sign, so it is only read.
"""

import re
from collections.abc import Iterator

from ...record import Record
from ..format import OpenFile
from ..line_files import line_pieces
from ..lines import Line, head_text
from ..pieces import Piece
from .marc_lines import LineSyntax, RawField, is_control_tag, marc_fields
from .model import LEADER
from .reading import record_from_marc

_LEADER_LENGTH = 24
_FIXED_DATA_LENGTH = 40
# A leader from MARCXML may have blanks for its length, which are lost at the start of a line.
_LEADER = r"(?:[0-9]{5}[a-z]{2}[^\n$]{5,17}|[a-z]{2}[^\n$]{3}22[^\n$]{8}4500)[^\S\n]*"
_LEADER_LINE = re.compile(_LEADER)
_START = re.compile(rf"^ *{_LEADER}\n\s*[0-9]{{3}} ", re.MULTILINE)
_DAMAGED_TAG = re.compile(r"\S{0,4} [0-9 ]{2} \$")
_LINE = re.compile(r"([0-9A-Z]{3})\s(.*)", re.DOTALL)


def _split(text: str) -> RawField | None:
    if _LEADER_LINE.fullmatch(text):
        leader = text[:_LEADER_LENGTH] if text[0].isdigit() else text.rstrip().rjust(_LEADER_LENGTH)
        return RawField(LEADER, None, leader)
    match = _LINE.fullmatch(text)
    if match is None:
        return None
    tag, content = match.groups()
    if tag == "008":
        return RawField(
            tag, None, content[:_FIXED_DATA_LENGTH] + content[_FIXED_DATA_LENGTH:].rstrip()
        )
    if is_control_tag(tag) or ("$" not in content and not tag.isdigit()):
        return RawField(tag, None, content.rstrip())
    return RawField(tag, content[:2].ljust(2), content[3:])


_SYNTAX = LineSyntax("yaz-marcdump", _split, re.compile(r"(?:^| )\$([0-9A-Za-z])(?: |$)"))


def is_yaz_line(head: bytes) -> bool:
    return bool(_START.search(head_text(head)))


def yaz_line_pieces(file: OpenFile) -> Iterator[Piece]:
    return line_pieces(file.blocks, file.decoder, parse_yaz_line, _tag)


def _tag(text: str) -> str:
    if _LEADER_LINE.fullmatch(text):
        return LEADER
    return text[:3] if _LINE.match(text) and (text[:3].isdigit() or "$" in text) else ""


def parse_yaz_line(lines: list[Line]) -> Record:
    return record_from_marc(marc_fields(_unwrapped(lines), _SYNTAX))


def _unwrapped(lines: list[Line]) -> list[Line]:
    """Joins the lines of a field that has a line break in a value, which yaz writes as it is."""
    whole: list[Line] = []
    for line in lines:
        goes_on = whole and "$" in whole[-1].text and not _tag(line.text)
        if goes_on and not _DAMAGED_TAG.match(line.text):
            start = whole.pop()
            whole.append(start._replace(text=f"{start.text.rstrip()} {line.text}"))
        else:
            whole.append(line)
    return whole
