"""Downloads DNB's open dumps, and goes on where an earlier download broke off."""

from collections.abc import Callable
from pathlib import Path

from django.conf import settings

from authority.gnd.messages import _

from . import TYPE_NAMES
from .web import BrokenReplyError, ServiceError, opened

SECONDS = 60
_PARTIAL_CONTENT, _BAD_RANGE = 206, 416


def download(record_type: str, folder: Path, report: Callable[[int, int], None]) -> Path:
    """`report` gets the bytes so far, and those in all or 0. The file appears only when whole."""
    path = folder / f"authorities-gnd-{TYPE_NAMES[record_type]}_dnbmarc.mrc.xml.gz"
    part, version = (path.with_name(path.name + suffix) for suffix in (".part", ".version"))
    if path.exists():
        return path
    folder.mkdir(parents=True, exist_ok=True)
    url = f"{settings.DUMP_URL.rstrip('/')}/{path.name}"
    try:
        _fetch(url, part, version, report)
    except BrokenReplyError:
        raise ServiceError(_("The download broke off. Run the command again to go on.")) from None
    except ServiceError as error:
        if error.status != _BAD_RANGE:
            raise
        part.unlink()
        _fetch(url, part, version, report)
    version.unlink()
    return part.rename(path)


def _fetch(url: str, part: Path, version: Path, report: Callable[[int, int], None]) -> None:
    headers = {}
    if part.exists() and version.exists() and version.read_text():
        # If-Range keeps the end of a newer dump from being joined to the start of an older one.
        headers = {"Range": f"bytes={part.stat().st_size}-", "If-Range": version.read_text()}
    with (
        opened(url, SECONDS, headers) as response,
        part.open("ab" if response.status == _PARTIAL_CONTENT else "wb") as file,
    ):
        version.write_text(
            response.headers.get("Last-Modified") or response.headers.get("ETag", "")
        )
        total = file.tell() + response.length_remaining if response.length_remaining else 0
        while block := response.read1(1 << 20):
            file.write(block)
            report(file.tell(), total)
