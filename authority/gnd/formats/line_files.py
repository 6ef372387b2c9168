"""Cuts a file with a field to a line into records."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..messages import Message, _, excerpt
from ..record import Record
from .base import MAX_FIELDS, MAX_RECORD_BYTES, FormatError, too_large, too_many_fields
from .decoding import Decoder
from .lines import Line, file_lines
from .pieces import Piece, broken

LineParser = Callable[[list[Line]], Record]

_TAG = re.compile(
    r"[0-9A-Z]{3}(?=[\s0-9a-z_#\\]{0,5}\$\$[0-9A-Za-z])|[0-2][0-9]{2}[A-Z@]|[0-9]{3,4}(?=[\s$!]|$)"
    r"|SET:|Eingabe:|LDR|FMT"
)
# Tags that stand before the name in every notation, and at most once.
_OPENING = re.compile(r"SET:|Eingabe:|LDR|FMT|00[1-5]|00[12][@A-Z]|09[27]|0500")
_HEADING = re.compile(r"1[0-5][01]|4000|(?:02[1289]|030|041|065)A")
# Besides a heading, these make lines a record: its number, or a title in MARC.
_IDENTIFYING = frozenset({"035", "797", "003@", "0100", "245"})
_DAMAGED_FIELD = re.compile(r".*\$\w.*|\S{1,4}\s+T[a-z][0-9a-z]e?\s*")
_MAX_CAPTION_LINES = 20
# Ten times what a record may have. Reading on would only take time.
MAX_LINES_WITHOUT_RECORD = 100_000


def notation_tag(text: str) -> str:
    """The tag of a line in PICA3, PICA Plain, Aleph or Alma notation; "" if it is no field."""
    return match[0] if (match := _TAG.match(text)) else ""


class LineGroup:
    """The lines of one record. Once they pass a size limit, it keeps only the error."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.tags: dict[str, None] = {}
        self.openings: set[str] = set()
        self.heading = ""
        self.has_blank_line = False
        self.notice: Message | None = None
        self._size = 0

    @property
    def first_tag(self) -> str:
        return next(iter(self.tags), "")

    @property
    def is_identified(self) -> bool:
        return bool(self.heading) or not _IDENTIFYING.isdisjoint(self.tags)

    def add(self, line: Line, tag: str = "") -> None:
        if tag and tag not in self.tags:
            self._add_tag(tag)
        if self._size > MAX_RECORD_BYTES or len(self.lines) > MAX_FIELDS:
            return
        self._size += len(line.text)
        if len(self.lines) == MAX_FIELDS:
            line = line._replace(error=too_many_fields())
        elif self._size > MAX_RECORD_BYTES:
            line = line._replace(error=too_large())
        self.lines.append(line)

    def extend(self, other: "LineGroup") -> None:
        for tag in other.tags:
            self._add_tag(tag)
        for line in other.lines:
            self.add(line)

    def _add_tag(self, tag: str) -> None:
        self.tags[tag] = None
        if _OPENING.fullmatch(tag):
            self.openings.add(tag)
        elif not self.heading and _HEADING.fullmatch(tag):
            self.heading = tag

    def piece(self, parse: LineParser) -> Piece:
        start = self.lines[0].number
        if error := next((line.error for line in self.lines if line.error), None):
            return broken(error, start)._replace(notice=self.notice)
        return Piece(parse, self.lines, start, notice=self.notice)


def line_pieces(
    blocks: Iterable[bytes],
    decoder: Decoder,
    parse: LineParser,
    tag_of: Callable[[str], str] = notation_tag,
    record_key: Callable[[str], str] | None = None,
) -> Iterator[Piece]:
    """Cuts a file with a field on each line into records.

    `record_key` is for a format in which each line says which record it belongs to.
    """
    splitter = _KeyedSplitter(record_key) if record_key else _Splitter()
    is_after_blank, lines_since_record = False, 0
    try:
        for line in file_lines(blocks, decoder):
            lines_since_record += 1
            if lines_since_record > MAX_LINES_WITHOUT_RECORD:
                raise FormatError(_("The rest of the file was not read."), line.number)
            if not line.text or line.text.startswith("#"):
                is_after_blank = is_after_blank or not line.text
                continue
            ended = splitter.feed(line, tag_of(line.text), is_after_blank)
            is_after_blank = False
            if ended:
                lines_since_record = 0
                yield ended.piece(parse)
    except FormatError as error:
        # The last record may be cut off, unless its end has been seen.
        if is_after_blank or error.line:
            yield from (group.piece(parse) for group in splitter.finish())
        raise
    yield from (group.piece(parse) for group in splitter.finish())


class _Splitter:
    """Finds where records end, in a notation whose lines do not say which record they are of.

    A blank line does not always end a record, and not every record ends with one. So the lines from
    a possible start onwards wait in `_tail`, until they prove to be a record of their own, or
    another possible start comes. Lines without a tag that stand before them wait in `_caption`.
    """

    def __init__(self) -> None:
        self._record, self._caption, self._tail = LineGroup(), LineGroup(), LineGroup()
        self._tail_is_set_apart = False

    def feed(self, line: Line, tag: str, is_after_blank: bool) -> LineGroup | None:
        """Gives the record that this line shows to have ended."""
        if self._tail.lines and len(tag) == 3 and self._tail_is_a_year():
            self._caption.add(self._tail.lines.pop())
            self._tail = LineGroup()
        if self._tail.lines and (is_after_blank or self._is_later_start(tag)):
            self._join_tail()
        if not self._tail.lines:
            self._tail_is_set_apart = (
                is_after_blank or bool(self._caption.lines) or not self._record.lines
            )
            if self._tail_is_set_apart and not tag:
                self._caption.add(line)
                return None
            if not (self._tail_is_set_apart or self._may_start(tag)):
                self._record.add(line, tag)
                return None
        self._tail.add(line, tag)
        return self._start_record() if self._tail_is_a_record() else None

    def finish(self) -> list[LineGroup]:
        if self._record.lines and not self._tail.lines and self._has_caption():
            self._record.notice = self._caption_notice()
        else:
            self._join_tail()
        return [self._record] if self._record.lines else []

    def _may_start(self, tag: str) -> bool:
        record = self._record
        if tag in ("SET:", record.first_tag):
            return bool(tag)
        begins_as_usual = record.first_tag in record.openings
        return begins_as_usual and record.is_identified and bool(_OPENING.fullmatch(tag))

    def _is_later_start(self, tag: str) -> bool:
        tail, record = self._tail, self._record
        goes_on_with_record = (
            not tail.openings
            and tail.first_tag != record.first_tag
            and tail.first_tag > record.heading
        )
        return self._may_start(tag) and (tag in tail.tags or tag == "SET:" or goes_on_with_record)

    def _tail_is_a_year(self) -> bool:
        """A title such as "2024 Neuansetzungen" passes for a field until the first real one comes."""
        is_first_line = not self._record.lines and len(self._tail.lines) == 1
        return is_first_line and bool(re.fullmatch("(19|20)[0-9]{2}", self._tail.first_tag))

    def _tail_is_a_record(self) -> bool:
        tail, record = self._tail, self._record
        repeated = record.openings & tail.openings
        if "SET:" in tail.openings or "LDR" in repeated:
            return True
        if not record.lines:
            return bool(tail.openings) or tail.is_identified
        if self._tail_is_set_apart:
            return bool(repeated or (record.heading and (tail.heading or tail.openings)))
        repeats = bool(repeated or (record.heading and tail.heading))
        return repeats and record.is_identified and tail.is_identified

    def _start_record(self) -> LineGroup | None:
        ended, self._record, self._tail = self._record, self._tail, LineGroup()
        if self._has_caption() and not ended.has_blank_line:
            self._record.notice = self._caption_notice()
        else:
            ended.extend(self._caption)
        self._caption = LineGroup()
        return ended if ended.lines else None

    def _join_tail(self) -> None:
        if self._record.lines and self._tail_is_set_apart:
            self._record.has_blank_line = True
        self._record.extend(self._caption)
        self._record.extend(self._tail)
        self._caption, self._tail = LineGroup(), LineGroup()

    def _has_caption(self) -> bool:
        """Whether the stray lines are a caption that may be left out.

        In a record with blank lines between its fields, such a line may be the rest of a field.
        """
        lines = self._caption.lines
        return (
            0 < len(lines) <= _MAX_CAPTION_LINES
            and not self._record.has_blank_line
            and not any(line.error or _DAMAGED_FIELD.fullmatch(line.text) for line in lines)
        )

    def _caption_notice(self) -> Message:
        text = " ".join(line.text for line in self._caption.lines)
        return left_out(self._caption.lines[0].number, text)


class _KeyedSplitter:
    """Finds where records end, in a format whose lines begin with their record's key.

    That is where the key changes, or where a file that was appended starts over.
    """

    def __init__(self, key_of: Callable[[str], str]) -> None:
        self._key_of, self._key = key_of, ""
        self._record = LineGroup()

    def feed(self, line: Line, tag: str, is_after_blank: bool) -> LineGroup | None:
        key, ended = self._key_of(line.text), None
        is_set_apart = not self._key or (is_after_blank and not self._record.has_blank_line)
        if is_set_apart and not key and "$$" not in line.text and not line.error:
            self._record.notice = self._record.notice or left_out(line.number, line.text)
            return None
        starts_over = tag in ("FMT", "LDR") and tag in self._record.tags
        if self._record.lines and (starts_over or key not in ("", self._key)):
            ended, self._record = self._record, LineGroup()
        elif is_after_blank and self._record.lines:
            self._record.has_blank_line = True
        self._key = key or self._key
        self._record.add(line, tag)
        return ended

    def finish(self) -> list[LineGroup]:
        return [self._record] if self._record.lines else []


def left_out(line: int, text: str) -> Message:
    return _(
        "“%(text)s” in line %(line)s belongs to no record, and was left out.",
        text=excerpt(text),
        line=line,
    )
