"""The files inside a ZIP file. Nothing is ever extracted to disk under its own name."""

import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, NamedTuple

from ..messages import _, excerpt
from .base import FREE_EXPANSION_BYTES, MAX_EXPANSION, FormatError, unpacks_too_far
from .source import BLOCK_SIZE, unpacked_blocks

_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
# Python unpacks the other methods without a bound on the memory that one block may take.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ENCRYPTED = 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


class Member(NamedTuple):
    """A file in a ZIP file. `open` gives its first bytes and all its blocks, as `open_blocks` does."""

    name: str
    open: Callable[[], tuple[bytes, Iterator[bytes]]]


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def members(stream: IO[bytes], blocks: Iterable[bytes]) -> Iterator[Member]:
    """The files of a ZIP file in order, without folders and operating systems' hidden files."""
    with _seekable(stream, blocks) as file:
        allowance = _Allowance(FREE_EXPANSION_BYTES + MAX_EXPANSION * file.seek(0, 2))
        try:
            archive = zipfile.ZipFile(file)
        except _DAMAGE:
            raise FormatError(
                _("The file begins like a ZIP, Excel or Word file, but is damaged or cut off.")
            ) from None
        if _OFFICE_PARTS.intersection(archive.namelist()):
            raise FormatError(
                _("This is a document of Excel, Word or the like. Save the records as plain text.")
            )
        for info in filter(_is_visible_file, archive.infolist()):
            if allowance.bytes_left < 0:
                return
            yield Member(excerpt(info.filename, 100), partial(_open, archive, info, allowance))


@contextmanager
def _seekable(stream: IO[bytes], blocks: Iterable[bytes]) -> Iterator[IO[bytes]]:
    """The stream or, for a pipe, a temporary copy: a ZIP file's table of contents is at its end."""
    if hasattr(stream, "seekable") and stream.seekable():
        yield stream
        return
    with tempfile.TemporaryFile() as copy:
        copy.writelines(blocks)
        yield copy


def _is_visible_file(info: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(info.filename.replace("\\", "/"))
    is_hidden = path.name.startswith(".") or "__MACOSX" in path.parts
    return not (info.filename.endswith("/") or is_hidden or path.name.lower() in _SYSTEM_FILES)


class _Allowance:
    """Counts the bytes that may still be unpacked, for all members together and gzip inside them."""

    def __init__(self, bytes_left: int) -> None:
        self.bytes_left = bytes_left

    def counted(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        for block in blocks:
            self.bytes_left -= len(block)
            if self.bytes_left < 0:
                raise unpacks_too_far()
            yield block


def _open(
    archive: zipfile.ZipFile, info: zipfile.ZipInfo, allowance: _Allowance
) -> tuple[bytes, Iterator[bytes]]:
    if info.flag_bits & _ENCRYPTED or info.compress_type not in _METHODS:
        raise FormatError(
            _("The file is encrypted, or packed by another method than Deflate. Unpack it first.")
        )
    return unpacked_blocks(allowance.counted(_blocks(archive, info)), allowance.counted)


def _blocks(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[bytes]:
    try:
        with archive.open(info) as member:
            yield from iter(partial(member.read, BLOCK_SIZE), b"")
    except _DAMAGE:
        raise FormatError(_("The ZIP data is damaged.")) from None
