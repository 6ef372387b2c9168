"""What the registry knows about a format: how it is written, read and recognised."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..messages import Message, _
from ..name_dates import with_name_dates_in_548
from ..record import Field, Name, Record, Subfields
from .base import FormatError, WriteOptions
from .decoding import Decoder
from .kinds import foreign_family
from .line_files import line_pieces
from .lines import Line
from .losses import lost_parts
from .pieces import Piece

TEXT_TYPE = "text/plain; charset=utf-8"
_FAMILIES_WITH_TITLES = ("marc", "pica", "pica3")
_FAMILIES_WITH_DATES_IN_NAME = ("marc", "aleph")


class OpenFile(NamedTuple):
    """An unpacked file. `blocks` are all its bytes, and `head` the first of them once more."""

    head: bytes
    blocks: Iterable[bytes]
    decoder: Decoder


class Reader(NamedTuple):
    """How a format is read.

    `pieces` cuts a file into records, and `recognises` tells the format by a file's first bytes. A
    notation that people type also has `parse_lines`, and is recognised by `detect_notation`.
    `parse_written` reads one record as our writer made it, and saves an export the cutting.
    """

    pieces: Callable[[OpenFile], Iterator[Piece]]
    recognises: Callable[[bytes], object] | None = None
    parse_lines: Callable[[list[Line]], Record] | None = None
    parse_written: Callable[[bytes], Record] | None = None

    @classmethod
    def of_notation(cls, parse: Callable[[list[Line]], Record]) -> "Reader":
        return cls(lambda file: line_pieces(file.blocks, file.decoder, parse), parse_lines=parse)


@dataclass(frozen=True)
class Format:
    """A file format, with its writer and its reader.

    A format without `reader` can only be written, and one without `write` only be read. `family`
    says which records that are no GND records the format can carry unread. A file is `start`, the
    `heading`, the records with `separator` between them, and `end`. `note` tells people what a
    format holds whose losses cannot be found by reading it back. `numbered` puts a record's
    position in the file into its text.
    """

    name: str
    label: str
    family: str = ""
    extension: str = "txt"
    content_type: str = TEXT_TYPE
    write: Callable[[Record, WriteOptions], str] | None = None
    start: str = ""
    separator: str = ""
    end: str = ""
    reader: Reader | None = None
    heading: Callable[[WriteOptions], str] | None = None
    note: Message | None = None
    numbered: Callable[[str, int], str] | None = None

    @property
    def holds_titles(self) -> bool:
        return self.family in _FAMILIES_WITH_TITLES

    @property
    def refusal_of_titles(self) -> Message:
        return _("Title records are not written as %(format)s.", format=self.label)

    def text(self, record: Record, options: WriteOptions) -> str:
        if self.write is None:
            raise FormatError(_("%(format)s can only be read.", format=self.label))
        if foreign_family(record) not in ("", self.family):
            message = _(
                "A record that is no GND record cannot be converted to %(format)s.",
                format=self.label,
            )
            raise FormatError(message)
        return self.write(_decomposed(record) if options.decomposed else record, options)

    def read_back(self, text: str) -> Record:
        """What the reader makes of one record that this format wrote."""
        if self.reader is None:
            raise FormatError(_("%(format)s can only be written.", format=self.label))
        data = (self.start + text + self.end).encode()
        try:
            if self.reader.parse_written:
                records = [self.reader.parse_written(data)]
            else:
                pieces = self.reader.pieces(OpenFile(data, [data], Decoder("utf-8")))
                records = [piece.parse(piece.data) for piece in pieces]
            if len(records) != 1 or not records[0].fields:
                raise FormatError(_("The record has no fields."))
        except FormatError as error:
            message = _(
                "%(format)s cannot hold this record: %(reason)s",
                format=self.label,
                reason=error.message,
            )
            raise FormatError(message) from None
        return records[0]

    def for_export(self, record: Record) -> Record:
        """Life dates that only the name has go to 548, unless the format has them in the name."""
        has_dates_in_name = self.family in _FAMILIES_WITH_DATES_IN_NAME
        return record if has_dates_in_name else with_name_dates_in_548(record)

    def checked_text(self, record: Record, options: WriteOptions) -> tuple[str, list[str]]:
        """The text, and the fields and subfields that the reader, if any, would not give back."""
        record = self.for_export(record)
        text = self.text(record, options)
        return text, self.lost_in(text, record)

    def lost_in(self, text: str, record: Record) -> list[str]:
        """What the text lacks of the record that it was written from."""
        return lost_parts(record, self.read_back(text)) if self.reader else []


def _decomposed(record: Record) -> Record:
    """The record in NFD. This is done before writing, because ISO 2709 counts bytes."""

    def subfields(items: Subfields) -> Subfields:
        return tuple((code, unicodedata.normalize("NFD", value)) for code, value in items)

    def name(cited: Name | None) -> Name | None:
        if cited is None:
            return None
        dates = unicodedata.normalize("NFD", cited.dates)
        return Name(cited.kind, subfields(cited.parts), dates, name(cited.creator))

    def field(whole: Field) -> Field:
        link = whole.link and whole.link._replace(name=name(whole.link.name))
        return whole._replace(
            subfields=subfields(whole.subfields), link=link, wording=subfields(whole.wording)
        )

    return Record(tuple(map(field, record.fields)))
