"""Downloads DNB's open dumps, and goes on where an earlier download broke off."""

import gzip
import hashlib
import zlib
from collections.abc import Callable
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from authority.gnd.messages import Message, _

from . import TYPE_NAMES
from .connections import PATIENTLY
from .dump_list import DumpFile, address_of, candidates, read_checksums
from .web import BrokenReplyError, ServiceError, open_reply

SECONDS = 60
REDIRECTS_AND_DELETIONS = "authorities-gnd_umlenk_loesch"
_BLOCK_SIZE = 1 << 20
# How ISO 2709 ends a record, and MARCXML a file.
_LAST_BYTES = (b"\x1d", b"collection>")

Report = Callable[[int, int], None]


class Dump(NamedTuple):
    path: Path
    has_checksum: bool


def download(record_type: str, folder: Path, report: Report) -> Path:
    """Downloads the dump of a record type into the folder, and gives its path.

    `report` gets the bytes so far, and those in all or 0. The file appears only when whole.
    """
    return download_dump(stem_of(record_type), read_checksums(), folder, report).path


def stem_of(record_type: str) -> str:
    """How the name of this type's dump begins."""
    return f"authorities-gnd-{TYPE_NAMES[record_type]}_dnbmarc"


def download_dump(stem: str, checksums: dict[str, str], folder: Path, report: Report) -> Dump:
    """Takes the first of the dump's possible names that the server has."""
    for file in candidates(stem, checksums):
        try:
            return Dump(_download(file, folder, report), has_checksum=bool(file.sha256))
        except ServiceError as error:
            if error.status != HTTPStatus.NOT_FOUND:
                raise
        except OSError as error:
            raise ServiceError(
                _(
                    "The download cannot be stored in %(folder)s: %(reason)s",
                    folder=folder,
                    reason=error.strerror,
                )
            ) from None
    raise ServiceError(_("The server has no dump %(name)s.", name=stem), HTTPStatus.NOT_FOUND)


def _download(file: DumpFile, folder: Path, report: Report) -> Path:
    path = folder / file.name
    part, version = (folder / (file.name + suffix) for suffix in (".part", ".version"))
    if path.exists() and not _damage(path, file):
        return path
    folder.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    try:
        _fetch(address_of(file.name), part, version, report)
    except BrokenReplyError:
        raise ServiceError(_("The download broke off. Run the command again to go on.")) from None
    version.unlink()
    if damage := _damage(part, file):
        part.unlink()
        raise ServiceError(
            _("%(damage)s Nothing was loaded. Run the command again later.", damage=damage)
        )
    return part.rename(path)


def _fetch(url: str, part: Path, version: Path, report: Report) -> None:
    headers = {}
    if part.exists() and version.exists() and version.read_text():
        # If-Range keeps the end of a newer dump from being joined to the start of an older one.
        headers = {"Range": f"bytes={part.stat().st_size}-", "If-Range": version.read_text()}
    try:
        with (
            open_reply(url, SECONDS, headers, retries=PATIENTLY) as response,
            part.open("ab" if response.status == HTTPStatus.PARTIAL_CONTENT else "wb") as file,
        ):
            version.write_text(
                response.headers.get("Last-Modified") or response.headers.get("ETag", "")
            )
            total = file.tell() + response.length_remaining if response.length_remaining else 0
            while block := response.read1(_BLOCK_SIZE):
                file.write(block)
                report(file.tell(), total)
    except ServiceError as error:
        if not headers or error.status != HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            raise
        part.unlink()
        _fetch(url, part, version, report)


def _damage(path: Path, file: DumpFile) -> Message | None:
    if file.sha256:
        with path.open("rb") as stream:
            if hashlib.file_digest(stream, "sha256").hexdigest() != file.sha256:
                return _("%(name)s does not match DNB's checksum.", name=file.name)
    # Also with a checksum, which may have been taken of a file that was already cut off.
    if not _unpacks_to_whole_records(path):
        return _("%(name)s is cut off or damaged.", name=file.name)
    return None


def _unpacks_to_whole_records(path: Path) -> bool:
    tail = b""
    try:
        with gzip.open(path) as stream:
            while block := stream.read(_BLOCK_SIZE):
                tail = tail[-100:] + block[-100:]
    except (EOFError, gzip.BadGzipFile, zlib.error):
        return False
    return tail.rstrip().endswith(_LAST_BYTES)
