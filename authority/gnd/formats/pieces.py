"""A file cut into records that are not parsed yet, so that other processes can do that."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..messages import Message
from ..record import Record
from ..released_tuples import unpacks_as_released
from .base import FormatError


@unpacks_as_released(4)
class Piece(NamedTuple):
    """One record of a file, not parsed yet.

    `parse(data)` gives the record. It starts at `line`, or in a file without lines at `offset`.
    `notice` says what the reader has left out or mended there. `member` names a file in a ZIP file.
    """

    parse: Callable[[Any], Record]
    data: Any
    line: int | None = None
    offset: int | None = None
    notice: Message | None = None
    member: str = ""


def broken(error: FormatError, line: int | None = None, offset: int | None = None) -> Piece:
    return Piece(_fail, error, line, offset)


def _fail(error: FormatError) -> Record:
    raise error
