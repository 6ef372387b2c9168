"""The mnemonic text of MarcEdit and MARCMaker, .mrk: `=150  \\\\$aOper`."""

import re
from collections.abc import Iterator
from html.entities import name2codepoint

from ...record import Record
from ..base import WriteOptions
from ..format import OpenFile
from ..line_files import line_pieces
from ..lines import Line, head_text, on_one_line
from ..pieces import Piece
from .marc_lines import LineSyntax, RawField, is_control_tag, marc_fields, marked_subfields
from .model import MarcField
from .reading import record_from_marc
from .writing import marc_from_record

_LINE = re.compile(r"=([0-9A-Za-z]{3})\s{1,2}(.*)", re.DOTALL)
_START = re.compile(r"^ *=(?:LDR|[0-9]{3}) ", re.MULTILINE)
_BLANK = "\\"
_ESCAPED = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
_ESCAPES = str.maketrans({char: f"{{{name}}}" for name, char in _ESCAPED.items()})
# As in MARC-8, these stand before their letter.
_DIACRITICS = {
    "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303", "macr": "\u0304",
    "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "ring": "\u030a", "dblac": "\u030b",
    "caron": "\u030c", "dotb": "\u0323", "cedil": "\u0327", "ogon": "\u0328",
}  # fmt: skip
_LETTERS = {name: chr(point) for name, point in name2codepoint.items() if point < 0x180} | {
    "lstrok": "ł", "Lstrok": "Ł", "dstrok": "đ", "Dstrok": "Đ", "ostrok": "ø", "Ostrok": "Ø",
    "inodot": "\u0131", **_ESCAPED,
}  # fmt: skip
_MNEMONIC = re.compile(
    rf"(?P<marks>(?:\{{(?:{'|'.join(_DIACRITICS)})\}}){{1,4}})(?P<letter>[^\W\d_])|\{{(?P<name>\w+)\}}"
)


def _split(text: str) -> RawField | None:
    match = _LINE.fullmatch(text)
    if match is None:
        return None
    tag, content = match.groups()
    if is_control_tag(tag) or ("$" not in content and not tag.isdigit()):
        return RawField(tag, None, content.rstrip().replace(_BLANK, " "))
    return RawField(tag, content[:2].replace(_BLANK, " ").ljust(2), content[2:])


def _character(match: re.Match[str]) -> str:
    """The character for a mnemonic. An unknown one stays as it is written."""
    if name := match["name"]:
        return match[0] if name in _DIACRITICS else _LETTERS.get(name, match[0])
    marks = re.findall(r"\w+", match["marks"])
    return match["letter"] + "".join(_DIACRITICS[name] for name in marks)


_SYNTAX = LineSyntax(
    "MarcEdit", _split, re.compile(r"\$([0-9A-Za-z])"), lambda text: _MNEMONIC.sub(_character, text)
)


def is_mnemonic(head: bytes) -> bool:
    return bool(_START.search(head_text(head)))


def mnemonic_pieces(file: OpenFile) -> Iterator[Piece]:
    return line_pieces(file.blocks, file.decoder, parse_mnemonic, _tag)


def _tag(text: str) -> str:
    return text[1:4] if _LINE.match(text) else ""


def parse_mnemonic(lines: list[Line]) -> Record:
    return record_from_marc(marc_fields(lines, _SYNTAX))


def write_mnemonic(record: Record, options: WriteOptions) -> str:
    fields = marc_from_record(record, options)
    return "".join(on_one_line(f"={field.tag}  {_content(field)}") + "\n" for field in fields)


def _content(field: MarcField) -> str:
    if field.is_control:
        return _escaped(field.get("")).replace(" ", _BLANK)
    indicators = field.indicators.ljust(2).replace(" ", _BLANK)
    return indicators + marked_subfields(field.subfields, "$", _escaped)


def _escaped(value: str) -> str:
    return value.translate(_ESCAPES)
