"""Normalized PICA+: a record is a line, with control characters between fields and subfields."""

import re
from collections.abc import Iterable, Iterator

from ...messages import _, excerpt
from ...record import Record
from ..base import FormatError, WriteOptions, composed, too_large
from ..decoding import Decoder
from ..line_files import left_out
from ..pieces import Piece, broken
from ..source import chunks, with_unix_line_ends
from .mapping import pica_from_record, record_from_pica

_SEPARATORS = re.compile("[\x00\x1d\x1e\x1f\r\n]")
_MAX_TITLE_LINES = 20
_FIELD_START = re.compile(rb"(?:^|[\n\r\x1e])[ \t]*[0-2][0-9]{2}[A-Z@](?:/[0-9]+)? ?\x1f")


def is_normalized(head: bytes) -> bool:
    return bool(_FIELD_START.search(head))


def normalized_pieces(blocks: Iterable[bytes], decoder: Decoder) -> Iterator[Piece]:
    # Binary PICA+ differs only in ending its records with 0x1D.
    lines = (block.replace(b"\x1d", b"\n") for block in with_unix_line_ends(blocks))
    notice, is_first = None, True
    for number, _offset, data in chunks(lines, b"\n", padding=b" \t\x1a\v\f"):
        try:
            if data is None:
                raise too_large()
            text = decoder.decode(data).strip(" \t\x1a\ufeff\u00a0")
        except FormatError as error:
            yield broken(error, number)
            continue
        if is_first and text and number <= _MAX_TITLE_LINES and not _SEPARATORS.search(text):
            notice = notice or left_out(number, text)
        elif text:
            yield Piece(parse_normalized, text, number, notice=notice)
            notice, is_first = None, False
    if notice:
        raise FormatError(notice)


def parse_normalized(text: str) -> Record:
    *fields, rest = text.split("\x1e")
    if rest:
        message = _("The record is cut off: “%(text)s” has no field end.", text=excerpt(rest, 30))
        raise FormatError(message)
    parsed = []
    for field in fields:
        tag, *subfields = field.split("\x1f")
        if not subfields or not all(subfields):
            raise FormatError(
                _("A subfield of field %(tag)s has no code.", tag=excerpt(tag.strip()))
            )
        parsed.append((tag.strip(), tuple([(text[0], composed(text[1:])) for text in subfields])))
    return record_from_pica(parsed)


def write_normalized(record: Record, options: WriteOptions) -> str:
    return (
        "".join(
            f"{tag} "
            + "".join(f"\x1f{code}{_SEPARATORS.sub(' ', value)}" for code, value in subfields)
            + "\x1e"
            for tag, subfields in pica_from_record(record)
        )
        + "\n"
    )
