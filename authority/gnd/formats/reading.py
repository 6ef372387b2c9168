"""Reads the records of a file in any format, one at a time."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import IO, NamedTuple

from ..messages import Message, _
from ..record import Record
from .base import FormatError
from .decoding import Decoder
from .detection import detect_format
from .format import OpenFile
from .kinds import skip_reason
from .lines import Line
from .pieces import Piece, broken
from .registry import READERS, RegistryView
from .source import open_blocks

MAX_NOTICES = 10
LINE_PARSERS: Mapping[str, Callable[[list[Line]], Record]] = RegistryView(
    lambda entry: entry.reader.parse_lines if entry.reader else None
)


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
        self._notices: list[Message] = []
        self._notice_count = 0

    @property
    def notice(self) -> Message | None:
        """What the reader has assumed, left out or mended so far."""
        notices = [*filter(None, [self._decoder.notice]), *self._notices]
        if more := self._notice_count - len(self._notices):
            notices.append(_("Further notices: %(count)s.", count=more))
        return reduce(_joined, notices) if notices else None

    def __iter__(self) -> Iterator[Entry]:
        return (
            parse_piece(position, piece) for position, piece in enumerate(self.pieces(), start=1)
        )

    def pieces(self) -> Iterator[Piece]:
        try:
            head, blocks = open_blocks(self._stream)
            reader = READERS[self._format or detect_format(head)]
            for piece in reader.pieces(OpenFile(head, blocks, self._decoder)):
                if piece.notice:
                    self._note(piece.notice)
                yield piece
        except FormatError as error:
            yield broken(error)

    def _note(self, notice: Message) -> None:
        self._notice_count += 1
        if len(self._notices) < MAX_NOTICES:
            self._notices.append(notice)


def _joined(first: Message, second: Message) -> Message:
    return Message("%(first)s %(second)s", (("first", first), ("second", second)))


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
