"""Finds the records in JSON: one alone, an array of them, or one after another.

A record is found by how it begins, and parsed on its own. So a damaged one costs only itself,
and memory stays flat.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..messages import Message, _, excerpt
from ..record import Record
from .base import MAX_RECORD_BYTES, MAX_XML_DEPTH, FormatError, composed, too_large
from .decoding import Decoder
from .format import OpenFile
from .line_files import left_out
from .pieces import Piece, broken
from .source import with_unix_line_ends

# More than the start of a record has, which may lie across two blocks.
_OVERLAP = 4096
# A title, a comment or a code fence may stand above; a field of another format may not.
_JSON_BELOW_TITLE = re.compile(
    rb"\s*+(?P<title>(?:(?![0-9]{3}|=\w)[^\s{\[][^\r\n\x1e]*+[\r\n]\s*+){0,20}+)[{\[]"
)
_NO_TEXT = re.compile("[\0\ud800-\udfff]")
_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?')
_DECODER = json.JSONDecoder(strict=False)


class JsonSyntax(NamedTuple):
    """How to find and parse the records of one JSON format.

    `start` finds where a record begins, and `field` a field. `parse` gets the JSON's value.
    """

    start: re.Pattern[bytes]
    field: re.Pattern[bytes]
    parse: Callable[[object], Record]

    def recognises(self, head: bytes) -> bool:
        is_empty_array = re.fullmatch(rb"\s*\[\s*\]\s*", head)
        return bool(is_empty_array or (_JSON_BELOW_TITLE.match(head) and self.start.search(head)))

    def pieces(self, file: OpenFile) -> Iterator[Piece]:
        open_arrays, is_intact, notice = 0, True, _title_notice(file.head)
        for line, data, is_record in _sections(with_unix_line_ends(file.blocks), self.start):
            between = data
            try:
                if data is None:
                    raise too_large()
                if is_record:
                    value, between = _value(data, line, file.decoder)
                    yield Piece(self.parse, value, line, notice=notice)
                    notice = None
                if between and (stray := self.field.search(between)):
                    line += data.count(b"\n", 0, len(data) - len(between) + stray.start())
                    raise FormatError(_("The record's start is damaged."))
            except FormatError as error:
                is_intact = False  # Behind damage, the brackets cannot be counted.
                yield broken(error, line)
                continue
            brackets = _STRING.sub(b"", between or b"")
            open_arrays += brackets.count(b"[") - brackets.count(b"]")
        if is_intact and open_arrays > 0:
            raise FormatError(_("The file is cut off before its end; records may be missing."))


def _title_notice(head: bytes) -> Message | None:
    match = _JSON_BELOW_TITLE.match(head)
    if not (match and match["title"]):
        return None
    line = head.count(b"\n", 0, match.start("title")) + 1
    return left_out(line, " ".join(match["title"].decode(errors="replace").split()))


class _Section(NamedTuple):
    """The bytes from the start of a record, or of the file, up to the next record.

    `data` is None if they are too many.
    """

    line: int
    data: bytes | None
    is_record: bool


def _sections(blocks: Iterable[bytes], start: re.Pattern[bytes]) -> Iterator[_Section]:
    buffer, line, is_record, is_dropped = b"", 1, False, False
    for block in blocks:
        searched = max(len(buffer) - _OVERLAP, 1 if is_record and not is_dropped else 0)
        buffer, begin = buffer + block, 0
        for match in start.finditer(buffer, searched):
            data = buffer[begin : match.start()]
            if not is_dropped:
                yield _Section(line, data if len(data) <= MAX_RECORD_BYTES else None, is_record)
            line += data.count(b"\n")
            begin, is_record, is_dropped = match.start(), True, False
        buffer = buffer[begin:]
        if len(buffer) > MAX_RECORD_BYTES + _OVERLAP:
            if not is_dropped:
                yield _Section(line, None, is_record)
            line += buffer.count(b"\n", 0, -_OVERLAP)
            buffer, is_dropped = buffer[-_OVERLAP:], True
    if not is_dropped:
        yield _Section(line, buffer if len(buffer) <= MAX_RECORD_BYTES else None, is_record)


def _value(data: bytes, line: int, decoder: Decoder) -> tuple[object, bytes]:
    """The record's JSON value, and what follows it."""
    text = decoder.decode(data)
    try:
        value, end = _DECODER.raw_decode(text)
    except json.JSONDecodeError as error:
        message = _(
            "The JSON is not well-formed before “%(text)s”.", text=excerpt(text[error.pos :], 30)
        )
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            message = _("The record is cut off.")
        raise FormatError(message, line + error.lineno - 1) from None
    except (RecursionError, ValueError):
        raise _unlike_a_record() from None
    if not _is_flat(value):
        raise _unlike_a_record()
    return value, text[end:].encode()


def _is_flat(value: object) -> bool:
    """Whether it is within the depth limit. Deeper values could not be sent to another process."""
    level = [value]
    for _depth in range(MAX_XML_DEPTH):
        level = [inner for outer in level for inner in _parts(outer) if not isinstance(inner, str)]
        if not level:
            return True
    return False


def _parts(value: object) -> Iterable[object]:
    if isinstance(value, dict):
        return value.values()
    return value if isinstance(value, list) else ()


def _unlike_a_record() -> FormatError:
    return FormatError(_("The JSON is nested deeper, or has a longer number, than any record."))


def json_text(value: object, tag: str) -> str:
    """A value of the field with this tag, if it is text that can be stored."""
    if not isinstance(value, str) or _NO_TEXT.search(value):
        raise FormatError(_("Field %(tag)s has a value that is no text.", tag=excerpt(tag)))
    return composed(value)


def json_code(value: object, tag: str) -> str:
    if len(code := json_text(value, tag)) != 1:
        raise FormatError(_("A subfield of field %(tag)s has no code.", tag=excerpt(tag)))
    return code


def misshapen_field(position: int, format_label: str) -> FormatError:
    message = _(
        "The record's field number %(position)s is not a field in %(format)s.",
        position=position,
        format=format_label,
    )
    return FormatError(message)


def json_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
