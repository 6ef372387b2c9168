"""Turns a file into blocks of bytes: unpacked, without a byte-order mark, never UTF-16."""

import codecs
import os
import re
import stat
import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import IO, NamedTuple

from ..messages import _
from .base import (
    FREE_EXPANSION_BYTES,
    MAX_EXPANSION,
    MAX_RECORD_BYTES,
    FormatError,
    unpacks_too_far,
)

BLOCK_SIZE = 1 << 18
HEAD_SIZE = 1 << 16

_GZIP = b"\x1f\x8b"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def file_size(stream: IO[bytes]) -> int:
    """The size of a regular file, and 0 for a pipe, whose end is not known."""
    try:
        status = os.fstat(stream.fileno())
    except (OSError, AttributeError):
        return 0
    return status.st_size if stat.S_ISREG(status.st_mode) else 0


def open_blocks(stream: IO[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first bytes, to tell the format by, and all of them."""
    return unpacked_blocks(iter(lambda: stream.read(BLOCK_SIZE), b""))


def unpacked_blocks(
    blocks: Iterator[bytes], watch: Callable[[Iterator[bytes]], Iterator[bytes]] = iter
) -> tuple[bytes, Iterator[bytes]]:
    """Like `open_blocks`. What comes out of gzip passes through `watch`."""
    head, blocks = _peek(blocks)
    if head.startswith(_GZIP):
        head, blocks = _peek(watch(_unpack(blocks)))
    if encoding := _wide_encoding(head):
        head, blocks = _peek(_to_utf8(blocks, encoding))
    return head, blocks


def _peek(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    head = b""
    rest: Iterable[bytes] = blocks
    try:
        while len(head) < HEAD_SIZE and (block := next(blocks, None)) is not None:
            head += block
    except FormatError as error:
        if not head:
            raise
        rest = _failing(error)  # The records before the damage still count.
    head = head.removeprefix(codecs.BOM_UTF8)
    return head[:HEAD_SIZE], chain([head], rest)


def _failing(error: FormatError) -> Iterator[bytes]:
    yield b""
    raise error


def _unpack(blocks: Iterator[bytes]) -> Iterator[bytes]:
    unpacker = zlib.decompressobj(wbits=31)
    packed = unpacked = 0
    for block in blocks:
        packed += len(block)
        while block:
            if unpacker.eof:  # Several gzip files in a row are one, and zeros may pad them.
                if not (block := block.lstrip(b"\0")):
                    break
                unpacker = zlib.decompressobj(wbits=31)
            try:
                data = unpacker.decompress(block, BLOCK_SIZE)
            except zlib.error:
                raise FormatError(_("The gzip data is damaged.")) from None
            unpacked += len(data)
            block = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
            if unpacked > FREE_EXPANSION_BYTES + (packed - len(block)) * MAX_EXPANSION:
                raise unpacks_too_far()
            yield data
    yield unpacker.flush()
    if not unpacker.eof:
        raise FormatError(_("The gzip file is cut off before its end."))


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zeros between the ASCII characters that every format has.
    for encoding, letters, zeros in (("utf-16-le", 0, 1), ("utf-16-be", 1, 0)):
        if len(head) >= 8 and not any(head[zeros:8:2]) and all(head[letters:8:2]):
            return encoding
    return None


def _to_utf8(blocks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(blocks, encoding):
            yield text.encode()
    except UnicodeError:
        message = _("The file begins as %(encoding)s but is damaged.", encoding=encoding.upper())
        raise FormatError(message) from None


class Chunk(NamedTuple):
    """The bytes between two separators. `data` is None if they are over the size limit.

    `number` counts from 1, and counts the empty chunks too.
    """

    number: int
    offset: int
    data: bytes | None


def chunks(blocks: Iterable[bytes], separator: bytes, *, padding: bytes) -> Iterator[Chunk]:
    """What stands between the one-byte separators, without the padding before it.

    Empty chunks are skipped many at a time, so that millions of blank lines take no time.
    """
    chunk_start = re.compile(b"[^%s]" % re.escape(padding + separator))
    rest, offset, number, is_too_large = b"", 0, 1, False
    for block in chain(blocks, [separator]):
        buffer = rest + block
        position = buffer.find(separator) if is_too_large else 0
        if position < 0:
            offset += len(buffer)
            continue
        while True:
            found = chunk_start.search(buffer, position)
            start = found.start() if found else len(buffer)
            number += buffer.count(separator, position, start)
            position = buffer.find(separator, start)
            is_cut_off = position < 0
            is_too_large = (len(buffer) if is_cut_off else position) - start > MAX_RECORD_BYTES
            if is_too_large or not is_cut_off:
                yield Chunk(
                    number, offset + start, None if is_too_large else buffer[start:position]
                )
            if is_cut_off:
                break
        rest = b"" if is_too_large else buffer[start:]
        offset += len(buffer) - len(rest)


def with_unix_line_ends(blocks: Iterable[bytes]) -> Iterator[bytes]:
    after_return = False
    for block in filter(None, blocks):
        whole = block.removeprefix(b"\n") if after_return else block
        after_return = block.endswith(b"\r")
        yield whole.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
