"""The lines of a text or a file, however their ends were saved."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .base import FormatError, too_large
from .decoding import Decoder
from .source import chunks, with_unix_line_ends

_HEAD_TEXT_BYTES = 16_384
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a\x0c"))
_PASTED_BLANKS = str.maketrans(dict.fromkeys("\u00a0\u2007\u202f\t", " ") | {"\u00ad": ""})
_RULE = re.compile(r"[-=_*~–—][-=_*~–— ]{2,}")
# Word processors end lines with these. Real values hold them too, by accident, so they end a line
# only where a field or nothing follows.
_SOFT_BREAKS = "\v\f\x85\u2028\u2029"
_FIELD_START = (
    r"[0-9]{3}[0-9A-Z@]?(?:/[0-9]+)?[\s$!ƒ]|[0-9]{5}|=[0-9A-Z]{3}\s|[A-Z]{3}\s+\S*[$0-9]"
    r"|FMT|SET:|Eingabe:"
)
_SOFT_LINE_END = re.compile(
    rf"[{_SOFT_BREAKS}](?=[ \t\xa0]*+(?:[{_SOFT_BREAKS}]|{_FIELD_START}))|[\v\f\u2028\u2029](?=$|\n)"
)
_LINE_BREAKS = re.compile(rf"[\x00\r\n]|{_SOFT_LINE_END.pattern}")


class Line(NamedTuple):
    number: int
    text: str
    error: FormatError | None = None


def with_plain_blanks(text: str) -> str:
    """Makes other blanks plain and drops soft hyphens, which text from a PDF or a table has."""
    return text.translate(_PASTED_BLANKS)


def with_plain_line_ends(text: str) -> str:
    return _SOFT_LINE_END.sub("\n", text.replace("\r\n", "\n").replace("\r", "\n"))


def on_one_line(text: str) -> str:
    """Replaces by a blank whatever a reader would take for the end of the line."""
    return _LINE_BREAKS.sub(" ", text)


def head_text(head: bytes) -> str:
    """The start of a file as plain lines, good enough to tell its format by."""
    start = head.lstrip()[:_HEAD_TEXT_BYTES]
    try:
        text = start.decode()
    except UnicodeDecodeError as error:
        is_cut_in_character = error.start > len(start) - 4
        text = start.decode("utf-8" if is_cut_in_character else "cp1252", errors="replace")
    return with_plain_blanks(with_plain_line_ends(text))


def text_lines(text: str) -> list[Line]:
    """The lines of one record that say something."""
    texts = with_plain_line_ends(text).split("\n")
    lines = (Line(number, _trimmed(line)) for number, line in enumerate(texts, 1))
    return [line for line in lines if line.text and not line.text.startswith("#")]


def _trimmed(text: str) -> str:
    """The line without leading blanks; empty if it is blank or only a rule such as "-----"."""
    if text[:1].isalnum():
        return text
    if text.translate(_INVISIBLE).strip() == "" or _RULE.fullmatch(text.strip()):
        return ""
    return text.lstrip("\ufeff\u200b\x0c \t\u00a0")


def file_lines(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Line]:
    """The file's decoded lines. A run of blank lines comes as one line without text."""
    expected, soft_breaks = 1, 0
    for chunk in chunks(with_unix_line_ends(blocks), b"\n", padding=b" \t"):
        number = chunk.number + soft_breaks
        if chunk.number > expected:
            yield Line(number - 1, "")
        expected = chunk.number + 1
        try:
            if chunk.data is None:
                raise too_large()
            text = decoder.decode(chunk.data)
        except FormatError as error:
            start = (chunk.data or b"?")[:16].decode("ascii", errors="replace")
            yield Line(number, start, FormatError(error.message, number))
            continue
        if text.isprintable():
            yield Line(number, _trimmed(text))
            continue
        parts = _SOFT_LINE_END.sub("\n", text).removesuffix("\n").split("\n")
        soft_breaks += len(parts) - 1
        yield from (Line(at, _trimmed(part)) for at, part in enumerate(parts, number))
