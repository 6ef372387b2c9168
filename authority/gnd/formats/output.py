"""Writes many records to one file, and keeps count of what the format did not hold."""

from collections import Counter
from typing import IO, NamedTuple

from ..messages import Message
from ..record import Record
from ..titles.exchange import in_family
from ..titles.title import Title
from .base import FormatError, WriteOptions
from .format import Format


class Loss(NamedTuple):
    part: str
    records: int
    example: str


class Output:
    def __init__(self, stream: IO[bytes], file_format: Format, options: WriteOptions) -> None:
        self._stream, self._format, self._options = stream, file_format, options
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, str] = {}
        self.written = 0
        heading = file_format.heading(options) if file_format.heading else ""
        stream.write((file_format.start + heading).encode())

    def write(self, record: Record | Title, name: str) -> Message | None:
        """Gives the reason if the record cannot be written; nothing of it is written then."""
        if isinstance(record, Title) and not self._format.holds_titles:
            return self._format.refusal_of_titles
        try:
            record, unwritten = (
                in_family(record, self._format.family)
                if isinstance(record, Title)
                else (record, [])
            )
            text, lost = self._format.checked_text(record, self._options)
        except FormatError as error:
            return error.message
        if self._format.numbered:
            text = self._format.numbered(text, self.written + 1)
        self._stream.write(((self._format.separator if self.written else "") + text).encode())
        self.written += 1
        lost += unwritten
        self._counts.update(lost)
        for part in lost:
            self._examples.setdefault(part, name)
        return None

    def finish(self) -> list[Loss]:
        self._stream.write(self._format.end.encode())
        return [
            Loss(part, count, self._examples[part]) for part, count in sorted(self._counts.items())
        ]
