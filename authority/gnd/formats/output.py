"""Writes many records to one file, and keeps count of what the format did not hold."""

from collections import Counter
from collections.abc import Callable, Iterable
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


class Rendered(NamedTuple):
    text: str
    lost: list[str]


def render(
    record: Record | Title, file_format: Format, options: WriteOptions
) -> Rendered | Message:
    """The record's text and the parts that it lacks, or the reason why it cannot be written."""
    [result] = render_all([record], file_format, options)
    return result


def render_all(
    records: Iterable[Record | Title], file_format: Format, options: WriteOptions
) -> list[Rendered | Message]:
    """Writes all, and then reads all back, which is a tenth quicker than doing so in turns."""
    drafts = [_draft(record, file_format, options) for record in records]
    return [
        draft if isinstance(draft, Message) else _checked(draft, file_format) for draft in drafts
    ]


class _Draft(NamedTuple):
    """A record with its text, which has not been read back yet."""

    record: Record
    text: str
    unwritten: list[str]


def _draft(record: Record | Title, file_format: Format, options: WriteOptions) -> _Draft | Message:
    if isinstance(record, Title) and not file_format.holds_titles:
        return file_format.refusal_of_titles
    try:
        record, unwritten = (
            in_family(record, file_format.family) if isinstance(record, Title) else (record, [])
        )
        record = file_format.for_export(record)
        return _Draft(record, file_format.text(record, options), unwritten)
    except FormatError as error:
        return error.message


def _checked(draft: _Draft, file_format: Format) -> Rendered | Message:
    try:
        return Rendered(draft.text, file_format.lost_in(draft.text, draft.record) + draft.unwritten)
    except FormatError as error:
        return error.message


class Output:
    """Writes records and counts their losses. Parts to which `name_part` gives one name count as one."""

    def __init__(
        self,
        stream: IO[bytes],
        file_format: Format,
        options: WriteOptions,
        name_part: Callable[[str], str] = str,
    ) -> None:
        self._name_part = name_part
        self._stream, self._format, self._options = stream, file_format, options
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, str] = {}
        self.written = 0
        heading = file_format.heading(options) if file_format.heading else ""
        stream.write((file_format.start + heading).encode())

    def write(self, record: Record | Title, name: str) -> Message | None:
        """Gives the reason if the record cannot be written; nothing of it is written then."""
        return self.write_rendered(render(record, self._format, self._options), name)

    def write_rendered(self, result: Rendered | Message, name: str) -> Message | None:
        """Like `write`, with what `render` gave for the record."""
        if isinstance(result, Message):
            return result
        text, lost = result
        if self._format.numbered:
            text = self._format.numbered(text, self.written + 1)
        self._stream.write(((self._format.separator if self.written else "") + text).encode())
        self.written += 1
        parts = set(map(self._name_part, lost))
        self._counts.update(parts)
        for part in parts:
            self._examples.setdefault(part, name)
        return None

    def finish(self) -> list[Loss]:
        self._stream.write(self._format.end.encode())
        return [
            Loss(part, count, self._examples[part]) for part, count in sorted(self._counts.items())
        ]
