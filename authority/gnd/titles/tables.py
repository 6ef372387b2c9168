"""Reads a list as people save it from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..formats.base import FormatError, composed
from ..formats.decoding import Decoder
from ..formats.source import open_blocks
from ..messages import _

_SEPARATORS = ";\t,|"
_LINE_END = re.compile("\r\n|[\r\v\u2028\u2029]")


class TableRow(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def table_text(content: bytes) -> str:
    _head, blocks = open_blocks(io.BytesIO(content))
    data = b"".join(blocks)
    if data[:4] in (b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0"):
        raise FormatError(_("The file is not text. Save it as CSV."))
    if b"\0" in data:
        message = _("The line contains a zero byte, which no text has. Save the file as CSV.")
        raise FormatError(message, data.count(b"\n", 0, data.index(b"\0")) + 1)
    decoder, lines = Decoder(), []
    for number, line in enumerate(data.splitlines(keepends=True), start=1):
        try:
            lines.append(decoder.decode(line))
        except FormatError:
            message = _("The text is neither UTF-8 nor Windows-1252. Save the file as UTF-8.")
            raise FormatError(message, number) from None
    return composed("".join(lines)).replace("\ufeff", "").rstrip("\x1a")


def table_rows(text: str) -> Iterator[TableRow]:
    """The rows that say something, without comments."""
    text = _LINE_END.sub("\n", text)
    named = re.match(r'"?sep=(?P<separator>.)"?\s*?\n', text)
    separator = named["separator"] if named else _usual_separator(text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.replace("\u200b", "").strip() for cell in row]
            is_comment = "".join(cells[:1]).startswith("# ")
            if any(cells) and not is_comment and not (named and reader.line_num == 1):
                yield TableRow(reader.line_num, cells)
    except csv.Error as error:
        raise FormatError(
            _("The CSV cannot be read: %(reason)s", reason=str(error)), reader.line_num
        ) from None


def _usual_separator(text: str) -> str:
    """The one that most of the first lines have outside quotation marks."""
    lines = re.sub(r'"[^"\n]*"', "", text[:10_000]).split("\n")
    return max(_SEPARATORS, key=lambda separator: sum(separator in line for line in lines))
