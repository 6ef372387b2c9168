"""A file cut into records that are not parsed yet, so that other processes can do that."""

from collections.abc import Callable, Sequence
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


class StepwiseParser:
    """A parser in steps, of which each takes the result of the one before."""

    def __init__(self, *steps: Callable[[Any], Any]) -> None:
        self.steps = steps

    def __call__(self, data: Any) -> Record:
        [record] = self.parse_all([data])
        return record

    def parse_all(self, values: list[Any]) -> list[Record]:
        """Takes each step for all before the next, which the processor's caches make quicker."""
        for step in self.steps:
            values = [step(value) for value in values]
        return values


def parse_together(pieces: Sequence[Piece]) -> list[Record] | None:
    """Their records. None if the pieces have no steps in common, or if one cannot be read."""
    parse = pieces[0].parse if pieces else None
    if not isinstance(parse, StepwiseParser) or any(piece.parse is not parse for piece in pieces):
        return None
    try:
        records = parse.parse_all([piece.data for piece in pieces])
    except FormatError:
        return None
    return records if all(record.fields for record in records) else None


def broken(error: FormatError, line: int | None = None, offset: int | None = None) -> Piece:
    return Piece(_fail, error, line, offset)


def _fail(error: FormatError) -> Record:
    raise error
