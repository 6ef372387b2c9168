"""Aleph's sequential export: `000000001 150   L $$aOper`, with the system number on each line.

Its fields are MARC's, or in Aleph's copy of the GND those of Aleph's notation.
"""

import re
from collections.abc import Iterator

from ...messages import _
from ...record import Record, first_code
from ..base import FormatError, WriteOptions
from ..format import OpenFile
from ..line_files import line_pieces
from ..lines import Line, head_text, on_one_line
from ..pieces import Piece
from .aleph import record_from_aleph
from .aleph_header import AlephField
from .marc_lines import LineSyntax, RawField, is_control_tag, marc_fields, marked_subfields
from .model import LEADER, MarcField
from .reading import record_from_marc
from .typed import DOLLAR, with_angle_brackets, with_non_sorting_marks
from .writing import marc_from_record

_NUMBER_LENGTH = 9
_FORMAT_TAG = "FMT"
_BLANK = "^"
_POSITIONAL = (LEADER, "006", "007", "008")
_NUMBERED = re.compile(r"^ *[0-9]{9} .{5} [A-Z](?: |$)", re.MULTILINE)
_LINE = re.compile(
    r"[0-9]{9}\s(?P<tag>[0-9A-Za-z]{3})(?P<indicators>..)\s[A-Z](?:\s(?P<content>.*))?", re.DOTALL
)
_MARK = re.compile(r"\$\$([0-9A-Za-z])")
# The code with which Aleph's notation begins each type's heading, where MARC has $a.
_ALEPH_NAME_CODES = {"100": "pP", "110": "k", "111": "e", "130": "t", "150": "s", "151": "g"}


def _split(text: str) -> RawField | None:
    match = _LINE.fullmatch(text)
    if match is None:
        return None
    tag, indicators, content = match.groups("")
    if "$$" in content or (tag.isdigit() and not is_control_tag(tag)):
        return RawField(tag, indicators, content)
    content = content.rstrip()
    if tag == LEADER:  # Some installations show a blank as a hyphen.
        content = content.replace("-", " ")
    return RawField(tag, None, content.replace(_BLANK, " ") if tag in _POSITIONAL else content)


def _unescaped(value: str) -> str:
    return with_non_sorting_marks(value).replace(DOLLAR, "$")


_SYNTAX = LineSyntax("Aleph sequential", _split, _MARK, _unescaped)


def is_sequential(head: bytes) -> bool:
    return bool(_NUMBERED.search(head_text(head)))


def sequential_pieces(file: OpenFile) -> Iterator[Piece]:
    numbered = [line for line in head_text(file.head).split("\n") if _NUMBERED.match(line)]
    garbled = sum(not _LINE.match(line.lstrip()) for line in numbered)
    if garbled > max(3, len(numbered) // 4):
        raise FormatError(
            _(
                "The file looks like Aleph's sequential export, but its tags are garbled. "
                "Export the records again."
            )
        )
    return line_pieces(file.blocks, file.decoder, parse_sequential, _tag, _system_number)


def _system_number(text: str) -> str:
    return text[:_NUMBER_LENGTH] if _NUMBERED.match(text.replace("\xa0", " ")) else ""


def _tag(text: str) -> str:
    return match["tag"] if (match := _LINE.match(text)) else ""


def parse_sequential(lines: list[Line]) -> Record:
    """Parses one record, and drops FMT and the system number.

    FMT only repeats the leader for Aleph, and the system number means nothing outside it.
    """
    fields = [field for field in marc_fields(lines, _SYNTAX) if field.tag != _FORMAT_TAG]
    if _is_aleph_notation(fields):
        return record_from_aleph(list(_in_aleph_notation(fields)))
    return record_from_marc(fields)


def _is_aleph_notation(fields: list[MarcField]) -> bool:
    if any(field.tag == LEADER and field.get("")[6:7] not in ("z", " ", "") for field in fields):
        return False
    if any(field.tag in ("075", "079") for field in fields):
        return False
    return any(
        (field.tag == "097" and len(field.get("a")) == 1)
        or (
            first_code(field.subfields) in set(_ALEPH_NAME_CODES.get(field.tag, ""))
            and not field.get("a")
        )
        for field in fields
    )


def _in_aleph_notation(fields: list[MarcField]) -> Iterator[AlephField]:
    """The fields as Aleph's notation has them: without leader and 008, whose content is in 09X."""
    numbers = {field.get("a") for field in fields if field.tag == "035"}
    for field in fields:
        if field.tag in (LEADER, "003", "008"):
            continue
        aleph = AlephField(
            field.tag, (("a", field.get("")),) if field.is_control else field.subfields
        )
        number = field.get("") or field.get("a")
        if field.tag != "001" or not number.startswith("(DE-588)"):
            yield aleph
        elif number not in numbers:
            yield aleph._replace(tag="035")


def write_sequential(record: Record, options: WriteOptions) -> str:
    """Writes the record with the system number 1, which `with_system_number` replaces."""
    fields = [field for field in marc_from_record(record, options) if field.tag != _FORMAT_TAG]
    leader = next((field.get("") for field in fields if field.tag == LEADER), "")
    kind = "AU" if leader[6:7] == "z" else "SE" if leader[7:8] in ("s", "i") else "BK"
    lines = [f"{_FORMAT_TAG}   L {kind}", *map(_line, fields)]
    return "".join(f"{1:09} {on_one_line(line)}\n" for line in lines)


def with_system_number(text: str, position: int) -> str:
    return re.sub(r"(?m)^[0-9]{9}", f"{position:09}", text)


def _line(field: MarcField) -> str:
    if field.is_control:
        value = field.get("").replace(" ", _BLANK) if field.tag in _POSITIONAL else field.get("")
        return f"{field.tag}   L {_escaped(value)}"
    return f"{field.tag}{field.indicators:2} L {marked_subfields(field.subfields, '$$', _escaped)}"


def _escaped(value: str) -> str:
    return with_angle_brackets(re.sub(r"\$(?=\$[0-9A-Za-z])", DOLLAR, value))
