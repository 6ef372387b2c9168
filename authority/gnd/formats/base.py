"""What all readers and writers share: limits, errors and options."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

from ..codes import CodeLists, shipped_code_lists
from ..messages import Message, _

# The largest GND records have about 25 kB and 300 fields.
MAX_RECORD_BYTES = 2_000_000
MAX_FIELDS = 10_000
MAX_XML_DEPTH = 32
# Real dumps shrink to a tenth as ISO 2709 and to a fortieth as XML.
MAX_EXPANSION = 250
FREE_EXPANSION_BYTES = 20_000_000
DEFAULT_ADDRESS = "http://127.0.0.1:8000"


class FormatError(Exception):
    """A file or a record that cannot be read or written. `line` counts from 1 in the file."""

    def __init__(self, message: Message, line: int | None = None) -> None:
        super().__init__(message, line)
        self.message = message
        self.line = line

    def __str__(self) -> str:
        return str(self.message)


@dataclass(frozen=True)
class WriteOptions:
    """What a writer needs besides the record.

    `isil` is the agency named beside local identifiers; `translate` words a table's heading.
    `address` is the installation's, with which linked data names the records that only it has.
    """

    code_lists: CodeLists = field(default_factory=shipped_code_lists)
    isil: str = ""
    decomposed: bool = False
    translate: Callable[[Message], str] = str
    address: str = DEFAULT_ADDRESS


def composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def check_field_count(count: int) -> None:
    if count > MAX_FIELDS:
        raise too_many_fields()


def too_many_fields() -> FormatError:
    return FormatError(_("The record has more than %(limit)s fields.", limit=MAX_FIELDS))


def unpacks_too_far() -> FormatError:
    message = _(
        "The file unpacks to more than %(limit)s times its size, unlike any real data.",
        limit=MAX_EXPANSION,
    )
    return FormatError(message)


def too_large() -> FormatError:
    return FormatError(_("The record is larger than %(limit)s bytes.", limit=MAX_RECORD_BYTES))
