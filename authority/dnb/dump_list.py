"""Reads DNB's list of checksums, which also says what its dumps are called."""

import re
from http import HTTPStatus
from typing import NamedTuple

from django.conf import settings

from .connections import PATIENTLY
from .web import ServiceError, get

LIST_NAME = "001_Pruefsumme_Checksum.txt"
_SECONDS = 60
_LINE = re.compile(r"^\W*([0-9a-fA-F]{64})[ \t]+\*?(?:\S*/)?(\S+)", re.MULTILINE)
# ISO 2709 first, since it loads faster. A mirror may have only the XML.
_ENDINGS = (".mrc.gz", ".mrc.xml.gz")


class DumpFile(NamedTuple):
    """A dump's file name and checksum. `sha256` is empty if DNB's list does not have it."""

    name: str
    sha256: str = ""


def address_of(name: str) -> str:
    return f"{settings.DUMP_URL.rstrip('/')}/{name}"


def read_checksums() -> dict[str, str]:
    """SHA-256 by file name. Empty if the folder has no list."""
    try:
        text = get(address_of(LIST_NAME), {}, _SECONDS, retries=PATIENTLY).decode(errors="replace")
    except ServiceError as error:
        if error.status != HTTPStatus.NOT_FOUND:
            raise
        return {}
    return {name: digest.lower() for digest, name in _LINE.findall(text)}


def candidates(stem: str, checksums: dict[str, str]) -> list[DumpFile]:
    """The names that the current dump may have, best first.

    DNB offers each dump under a name with its date and under one without, and may list only one.
    """
    files = []
    for ending in _ENDINGS:
        pattern = rf"{re.escape(stem)}(?:_dnbmarc)?(?:_[0-9]{{8}})?{re.escape(ending)}"
        undated = stem + ending
        listed = [name for name in checksums if re.fullmatch(pattern, name)]
        best = undated if undated in listed else max(listed, default=undated)
        names = dict.fromkeys([best, undated])
        files += [DumpFile(name, checksums.get(best, "")) for name in names]
    return files
