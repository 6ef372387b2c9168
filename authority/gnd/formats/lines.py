"""Cuts the line-based notations into records."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..record import Record
from .base import MAX_FIELDS, MAX_RECORD_BYTES, FormatError, check_field_count, too_large
from .decoding import Decoder
from .pieces import Piece, broken
from .source import split_blocks, with_unix_line_ends

# Tags that stand before the name in every notation, and at most once.
_OPENING = re.compile(r"SET:|Eingabe:|LDR|00[1-5]\s|00[12][@A-Z]|09[27]\s")
_HEADING = re.compile(r"1[0-5][01]|4000|(?:02[1289]|030|041|065)A")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a\x0c"))
_PASTED_BLANKS = str.maketrans(dict.fromkeys("\u00a0\u2007\u202f\t", " ") | {"\u00ad": ""})


class Line(NamedTuple):
    number: int
    text: str
    error: FormatError | None = None


def with_plain_blanks(text: str) -> str:
    """Text pasted from a PDF or a table has other blanks, and soft hyphens."""
    return text.translate(_PASTED_BLANKS)


def text_lines(text: str) -> list[Line]:
    """The lines of one record that say something."""
    lines = (Line(n, _trimmed(line)) for n, line in enumerate(re.split(r"\r\n|\r|\n", text), 1))
    return [line for line in lines if line.text and not line.text.startswith("#")]


def _trimmed(text: str) -> str:
    if text.translate(_INVISIBLE).strip() == "":
        return ""
    return text.lstrip("\ufeff\u200b\x0c \t\u00a0")


def line_pieces(
    blocks: Iterable[bytes], decoder: Decoder, parse: Callable[[list[Line]], Record]
) -> Iterator[Piece]:
    for lines in _records(_paragraphs(_decoded_lines(blocks, decoder))):
        error = next((line.error for line in lines if line.error), None)
        yield broken(error, lines[0].number) if error else Piece(parse, lines, lines[0].number)


def _decoded_lines(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Line]:
    for number, (_offset, data) in enumerate(split_blocks(with_unix_line_ends(blocks), b"\n"), 1):
        try:
            if data is None:
                raise too_large()
            yield Line(number, _trimmed(decoder.decode(data)))
        except FormatError as error:
            start = (data or b"?")[:8].decode("ascii", errors="replace")
            yield Line(number, start, FormatError(error.message, number))


class _Lines:
    """Collects lines up to the limits, and past them only the error."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.roles: set[str] = set()
        self._size = 0

    def add(self, line: Line) -> None:
        if _HEADING.match(line.text):
            self.roles.add("heading")
        elif opening := _OPENING.match(line.text):
            self.roles.add(opening[0].strip())
        if self._size > MAX_RECORD_BYTES or len(self.lines) > MAX_FIELDS:
            return
        self._size += len(line.text)
        try:
            check_field_count(len(self.lines) + 1)
            if self._size > MAX_RECORD_BYTES:
                raise too_large()
        except FormatError as error:
            line = line._replace(error=error)
        self.lines.append(line)


def _paragraphs(lines: Iterable[Line]) -> Iterator[_Lines]:
    paragraph = _Lines()
    for line in lines:
        if paragraph.lines and (not line.text or line.text.startswith("SET:")):
            yield paragraph
            paragraph = _Lines()
        if line.text and not line.text.startswith("#"):
            paragraph.add(line)
    if paragraph.lines:
        yield paragraph


def _records(paragraphs: Iterable[_Lines]) -> Iterator[list[Line]]:
    """A blank line ends a record only if what follows cannot belong to it."""
    record = _Lines()
    for paragraph in paragraphs:
        repeats = record.roles & paragraph.roles
        opens = "heading" in record.roles and paragraph.roles
        if record.lines and (repeats or opens or "SET:" in paragraph.roles):
            yield record.lines
            record = _Lines()
        for line in paragraph.lines:
            record.add(line)
    if record.lines:
        yield record.lines
