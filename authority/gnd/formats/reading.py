"""Reads the records of a file in any format, one at a time."""

from collections.abc import Callable, Iterator
from typing import IO, NamedTuple

from ..messages import Message, _
from ..record import Record
from .base import FormatError
from .decoding import Decoder
from .detection import XML, detect_format
from .kinds import skip_reason
from .lines import Line, line_pieces
from .marc.aleph import parse_aleph
from .marc.alma import parse_alma
from .marc.iso2709 import iso2709_pieces
from .pica.normalized import normalized_pieces
from .pica.pica3 import parse_pica3
from .pica.plain import parse_plain
from .pieces import Piece, broken
from .source import open_blocks
from .xml_files import xml_pieces

LINE_PARSERS: dict[str, Callable[[list[Line]], Record]] = {
    "pica3": parse_pica3,
    "pica-plain": parse_plain,
    "aleph": parse_aleph,
    "alma": parse_alma,
}


class FilePosition(NamedTuple):
    """Where a record is in its file. `position` counts records from 1."""

    position: int
    line: int | None = None
    offset: int | None = None

    def describe(self) -> Message:
        if self.line is not None:
            return _("record %(position)s, line %(line)s", position=self.position, line=self.line)
        if self.offset is not None:
            return _(
                "record %(position)s, byte %(offset)s", position=self.position, offset=self.offset
            )
        return _("record %(position)s", position=self.position)


class Entry(NamedTuple):
    """A record, or the problem that stands in its place."""

    place: FilePosition
    record: Record | None = None
    problem: Message | None = None

    @property
    def skip_reason(self) -> Message | None:
        """Why the record, though readable, is no GND authority record."""
        return skip_reason(self.record) if self.record else None


class RecordFile:
    """Iterates over entries. Damage that ends the file early is its last entry."""

    def __init__(
        self, stream: IO[bytes], encoding: str | None = None, format_name: str | None = None
    ) -> None:
        self._stream = stream
        self._decoder = Decoder(encoding)
        self._format = format_name

    @property
    def notice(self) -> Message | None:
        """What the reader had to assume about the file."""
        return self._decoder.notice

    def __iter__(self) -> Iterator[Entry]:
        return (
            parse_piece(position, piece) for position, piece in enumerate(self.pieces(), start=1)
        )

    def pieces(self) -> Iterator[Piece]:
        try:
            head, blocks = open_blocks(self._stream)
            format_name = self._format or detect_format(head)
            if format_name in (XML, "marcxml", "pica-xml"):
                yield from xml_pieces(head, blocks, self._decoder)
            elif format_name == "marc":
                yield from iso2709_pieces(blocks)
            elif format_name == "pica-plus":
                yield from normalized_pieces(blocks, self._decoder)
            else:
                yield from line_pieces(blocks, self._decoder, LINE_PARSERS[format_name])
        except FormatError as error:
            yield broken(error)


def parse_piece(position: int, piece: Piece) -> Entry:
    try:
        record = piece.parse(piece.data)
        if not record.fields:
            raise FormatError(_("The record has no fields."))
    except FormatError as error:
        return Entry(
            FilePosition(position, error.line or piece.line, piece.offset), problem=error.message
        )
    return Entry(FilePosition(position, piece.line, piece.offset), record)
