"""MARC 21 in ISO 2709."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_letters, digits
from struct import Struct

from ...messages import Message, _, excerpt
from ...record import Record
from ..base import FormatError, WriteOptions, composed, too_large
from ..pieces import Piece, broken
from ..source import chunks
from .iso2709_damage import may_have_damaged_field, mended_field
from .model import LEADER, RECURRING_FIELDS, RECURRING_TAGS, MarcField, control_field
from .reading import marc_parser
from .writing import marc_from_record

MAX_FIELD_BYTES = 9_999
MAX_RECORD_BYTES = 99_999

_BETWEEN_RECORDS = b"\r\n \t\x00\x1a\xef\xbb\xbf"
# At the start of the file; or, behind a damaged start, the end of a directory.
_LEADER_AND_DIRECTORY = re.compile(
    rb"\A\s*[0-9]{5}[a-z][a-z][ -~]{17}(?:[0-9A-Za-z]{3}[0-9]{9}|\x1e)|[0-9]{36}\x1e"
)
_TAG = re.compile("(...).{9}", re.DOTALL)
_SUBFIELD = re.compile("\x1f([^\x1f])([^\x1f]*)")
_MARC_8 = _(
    "The record is in MARC-8. Convert it to UTF-8, such as with yaz-marcdump -f marc8 -t utf8."
)
_SEPARATORS = re.compile("[\x00\x1d\x1e\x1f]")
_NOT_ASCII = re.compile("[^ -~]")
# The usual ones, which the writer need not check.
_INDICATORS = frozenset(first + second for first in " " + digits for second in " " + digits)
_SUBFIELD_MARKS = {code: "\x1f" + code for code in ascii_letters + digits}


def is_iso2709(head: bytes) -> bool:
    return bool(_LEADER_AND_DIRECTORY.search(head))


def iso2709_pieces(blocks: Iterable[bytes]) -> Iterator[Piece]:
    for _number, offset, data in chunks(blocks, b"\x1d", padding=_BETWEEN_RECORDS):
        if data is None:
            yield broken(too_large(), offset=offset)
        else:
            yield Piece(_PARSER, data, offset=offset, notice=_notice(data, offset))


def _notice(data: bytes, offset: int) -> Message | None:
    """What `parse_iso2709` will mend. It may run in another process, and gives only the record."""
    counts_bytes = data[:5] == b"%05d" % (len(data) + 1)
    if counts_bytes and not may_have_damaged_field(data):
        return None
    repairs = [] if counts_bytes else [_("Its lengths count characters instead of bytes.")]
    try:
        _leader, contents = _leader_and_contents(data)
        for tag, content in contents:
            repairs += [] if _is_control(tag, content) else mended_field(tag, content).repairs
    except FormatError:
        return None
    if not repairs:
        return None
    first, *others = repairs
    notice = _("The record at byte %(offset)s was mended: %(repair)s", offset=offset, repair=first)
    return (
        _("%(first)s Further repairs in it: %(count)s.", first=notice, count=len(others))
        if others
        else notice
    )


def parse_iso2709(data: bytes) -> Record:
    """Parses one record. `data` is without its terminator."""
    return _PARSER(data)


def _cut_into_fields(data: bytes) -> list[MarcField]:
    leader, contents = _leader_and_contents(data)
    fields = [control_field(LEADER, leader)]
    fields += [
        _recurring_field(tag, content) if tag in RECURRING_TAGS else _field(tag, content)
        for tag, content in contents
    ]
    return fields


_PARSER = marc_parser(_cut_into_fields)


def _leader_and_contents(data: bytes) -> tuple[str, Iterable[tuple[str, str]]]:
    if not (data[:5].isdigit() and data[12:17].isdigit()):
        text = excerpt(data[:24].decode("ascii", errors="replace"))
        raise FormatError(_("“%(text)s” is not a MARC leader.", text=text))
    stated = int(data[:5])
    counts_bytes = stated == len(data) + 1
    # Some programs count characters instead, in the directory too.
    if not counts_bytes and stated != len(data.decode(errors="replace")) + 1:
        message = _(
            "The leader gives a length of %(stated)s bytes, but the record has %(actual)s.",
            stated=stated,
            actual=len(data) + 1,
        )
        raise FormatError(message)
    text = _decoded(data)
    head, *contents, rest = text.split("\x1e") if b"\x1e" in data else ("", "?")
    if (
        rest
        or not head.isascii()
        or not len(head) + 1 == int(data[12:17]) == 25 + 12 * len(contents)
    ):
        raise FormatError(_("The directory does not match the record's fields."))
    stored = data.split(b"\x1e")[1:-1] if counts_bytes and not text.isascii() else contents
    return head[:24], _located(head, map(len, stored), contents)


def _field(tag: str, content: str) -> MarcField:
    if content.find("\x1f") != 2 or "\x1f\x1f" in content or content[-1] == "\x1f":
        if _is_control(tag, content):
            return control_field(tag, composed(content))
        content = mended_field(tag, content).content
    subfields = _SUBFIELD.findall(content)
    if not content.isascii():
        # Composed as a whole, a subfield's code could merge with a mark at the start of its value.
        subfields = [(code, composed(value)) for code, value in subfields]
    return MarcField(tag, content[:2], tuple(subfields))


_recurring_field = lru_cache(maxsize=RECURRING_FIELDS)(_field)


def _is_control(tag: str, content: str) -> bool:
    return "\x1f" not in content and (tag < "010" or not tag.isdigit())


def _decoded(data: bytes) -> str:
    if data[9:10] == b" " and b"\x1b" in data:
        raise FormatError(_MARC_8)
    if b"\0" in data:
        raise FormatError(_("The record contains a zero byte, which no text has."))
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        if data[9:10] == b" ":
            raise FormatError(_MARC_8) from None
        raise FormatError(
            _("Byte %(position)s of the record is not valid UTF-8.", position=error.start)
        ) from None


def _located(head: str, lengths: Iterable[int], contents: list[str]) -> Iterable[tuple[str, str]]:
    """Each tag with its content, which the standard allows to be stored in any order."""
    # Length and start, read as one number.
    actual, start = [], 0
    for content_length in lengths:
        length = content_length + 1
        actual.append(length * 100_000 + start)
        start += length
    try:
        stated = list(map(int, _places(len(contents)).unpack(head.encode())))
        if stated != actual:
            by_entry = dict(zip(actual, contents, strict=True))
            contents = [by_entry.pop(entry) for entry in stated]
    except (ValueError, KeyError):
        raise FormatError(_("The directory does not match the record's fields.")) from None
    return zip(_TAG.findall(head, 24), contents, strict=True)


@lru_cache(maxsize=200)
def _places(count: int) -> Struct:
    """Takes length and start from each entry of the directory."""
    return Struct("24x" + "3x9s" * count)


def write_iso2709(record: Record, options: WriteOptions) -> str:
    leader, directory, contents, start = "", "", "", 0
    for field in marc_from_record(record, options):
        if field.tag == LEADER:
            leader = leader or _ascii(field.get(""), 24)
            continue
        content = _content(field)
        length = len(content.encode())
        if length > MAX_FIELD_BYTES:
            message = _(
                "Field %(tag)s has %(length)s bytes, and ISO 2709 holds at most %(limit)s. Use"
                " MARCXML.",
                tag=field.tag,
                length=length,
                limit=MAX_FIELD_BYTES,
            )
            raise FormatError(message)
        directory += field.tag + str(length).zfill(4) + str(start).zfill(5)
        contents += content
        start += length
    base = 24 + len(directory) + 1
    if base + start + 1 > MAX_RECORD_BYTES:
        message = _(
            "The record has %(length)s bytes, and ISO 2709 holds at most %(limit)s. Use MARCXML.",
            length=base + start + 1,
            limit=MAX_RECORD_BYTES,
        )
        raise FormatError(message)
    leader = f"{base + start + 1:05}{leader[5:9]}a22{base:05}{leader[17:20]}4500"
    return f"{leader}{directory}\x1e{contents}\x1d"


def _content(field: MarcField) -> str:
    if field.is_control:
        return _SEPARATORS.sub(" ", field.get("")) + "\x1e"
    content = field.indicators if field.indicators in _INDICATORS else _ascii(field.indicators, 2)
    for code, value in field.subfields:
        mark = _SUBFIELD_MARKS.get(code) or "\x1f" + _ascii(code, 1)
        content += mark + (value if value.isprintable() else _SEPARATORS.sub(" ", value))
    return content + "\x1e"


def _ascii(text: str, length: int) -> str:
    """Positions in ISO 2709 are counted in bytes."""
    return _NOT_ASCII.sub("?", text.ljust(length)[:length])
