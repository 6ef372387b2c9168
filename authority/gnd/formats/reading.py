"""Reads the records of a file in any format, one at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import IO, NamedTuple

from ..messages import Message, _
from ..record import Record
from ..released_tuples import unpacks_as_released
from .archives import Member, is_zip, members
from .base import FormatError
from .decoding import Decoder
from .detection import detect_format
from .format import Format, OpenFile, Reader
from .kinds import skip_reason
from .lines import Line
from .pieces import Piece, broken, parse_together
from .registry import READERS, RegistryView, register, registered
from .source import file_size, open_blocks

MAX_NOTICES = 10
LineParser = Callable[[list[Line]], Record]


class _LineParsers(RegistryView[LineParser]):
    """The parsers of typed notations. A program may assign one, as to release 1's dict."""

    def __setitem__(self, name: str, parse: LineParser) -> None:
        entry = registered(name) or Format(name, name)
        register(replace(entry, reader=Reader.of_notation(parse)))


LINE_PARSERS = _LineParsers(lambda entry: entry.reader.parse_lines if entry.reader else None)


@unpacks_as_released(3)
class FilePosition(NamedTuple):
    """Where a record is in its file. `position` counts records from 1, through all of a ZIP file."""

    position: int
    line: int | None = None
    offset: int | None = None
    member: str = ""

    def describe(self) -> Message:
        return _in_member(self.member, self._within_file())

    def _within_file(self) -> Message:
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
    """A file that yields an `Entry` for each record. Damage that ends it early is its last entry."""

    def __init__(
        self, stream: IO[bytes], encoding: str | None = None, format_name: str | None = None
    ) -> None:
        self._stream = stream
        self._decoder = Decoder(encoding)
        self._format = format_name
        self._notices: list[Message] = []
        self._notice_count = 0
        self.cut_count = 0  # The records that it has handed out so far.

    @property
    def notice(self) -> Message | None:
        """What the reader has assumed, left out or mended so far."""
        notices = [*filter(None, [self._decoder.notice]), *self._notices]
        if more := self._notice_count - len(self._notices):
            notices.append(_("Further notices: %(count)s.", count=more))
        return reduce(_joined, notices) if notices else None

    def expected_total(self, count: int) -> int:
        """How many the whole file has of something of which the part read so far had `count`."""
        size = file_size(self._stream)
        return count * size // max(1, self._stream.tell()) if size else count

    def __iter__(self) -> Iterator[Entry]:
        return (
            parse_piece(position, piece) for position, piece in enumerate(self.pieces(), start=1)
        )

    def pieces(self) -> Iterator[Piece]:
        try:
            head, blocks = open_blocks(self._stream)
            if is_zip(head):
                yield from self._archive_pieces(members(self._stream, blocks))
            else:
                yield from self._noting(
                    self._reader(head).pieces(OpenFile(head, blocks, self._decoder))
                )
        except FormatError as error:
            yield broken(error)

    def _reader(self, head: bytes) -> Reader:
        return READERS[self._format or detect_format(head)]

    def _archive_pieces(self, files: Iterator[Member]) -> Iterator[Piece]:
        """Files of another kind, such as a README, are left out with a notice."""
        has_readable_file = False
        for member in files:
            decoder = Decoder(self._decoder.encoding)
            try:
                head, blocks = member.open()
                if reader := self._member_reader(member.name, head):
                    has_readable_file = True
                    yield from self._noting(
                        reader.pieces(OpenFile(head, blocks, decoder)), member.name
                    )
            except FormatError as error:
                has_readable_file = True
                yield broken(error)._replace(member=member.name)
            if decoder.notice:
                self._note(_in_member(member.name, decoder.notice))
        if not has_readable_file:
            raise FormatError(_("The ZIP file holds no file in a format that can be read."))

    def _member_reader(self, name: str, head: bytes) -> Reader | None:
        try:
            return self._reader(head)
        except FormatError:
            self._note(_("%(name)s is in no format that can be read, and was left out.", name=name))
            return None

    def _noting(self, pieces: Iterator[Piece], member: str = "") -> Iterator[Piece]:
        for piece in pieces:
            self.cut_count += 1
            if piece.notice:
                self._note(_in_member(member, piece.notice))
            yield piece._replace(member=member) if member else piece

    def _note(self, notice: Message) -> None:
        self._notice_count += 1
        if len(self._notices) < MAX_NOTICES:
            self._notices.append(notice)


def _in_member(member: str, message: Message) -> Message:
    return _joined(Message("%(name)s:", (("name", member),)), message) if member else message


def _joined(first: Message, second: Message) -> Message:
    return Message("%(first)s %(second)s", (("first", first), ("second", second)))


def parse_piece(position: int, piece: Piece) -> Entry:
    try:
        record = piece.parse(piece.data)
        if not record.fields:
            raise FormatError(_("The record has no fields."))
    except FormatError as error:
        return Entry(
            FilePosition(position, error.line or piece.line, piece.offset, piece.member),
            problem=error.message,
        )
    return Entry(FilePosition(position, piece.line, piece.offset, piece.member), record)


def parse_pieces(positions: Sequence[int], pieces: Sequence[Piece]) -> list[Entry]:
    """Like `parse_piece` for each, but quicker."""
    records = parse_together(pieces)
    if records is None:
        return list(map(parse_piece, positions, pieces))
    return [
        Entry(FilePosition(position, piece.line, piece.offset, piece.member), record)
        for position, piece, record in zip(positions, pieces, records, strict=True)
    ]
