"""Prepares the records of a file for an import, on every core. Needs no database."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import islice, starmap
from typing import NamedTuple

from authority.actions.store.record_rows import RecordRows, rows_of_records
from authority.actions.titles.title_rows import TitleRows, title_rows
from authority.gnd.formats.pieces import Piece
from authority.gnd.formats.reading import Entry, FilePosition, RecordFile, parse_pieces
from authority.gnd.messages import Message, _
from authority.gnd.record import Record
from authority.gnd.released_tuples import unpacks_as_released
from authority.gnd.titles.exchange import is_title, read_title
from authority.processes import map_in_processes

# Small enough that a cataloguer's save does not wait long for its turn.
BATCH_SIZE = 200
_MAX_PROCESSES = 4
# So many records stay in the processor's cache from one step of their preparation to the next.
_PREPARED_TOGETHER = 40


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REJECTED = "rejected"


@unpacks_as_released(6)
class Item(NamedTuple):
    """A record on its way in: with `rows` or a `title`, and no `outcome` until it has been looked at.

    With a `fingerprint`, a later import will know the same bytes.
    """

    place: FilePosition
    rows: RecordRows | None = None
    outcome: Outcome | None = None
    reason: Message | None = None
    title: TitleRows | None = None
    is_held: bool = False
    fingerprint: str = ""


def numbers_of(items: Iterable[Item]) -> set[str]:
    """The own numbers of the authority records among the items."""
    return {number for item in items if item.rows for number in item.rows.numbers}


def prepare(entry: Entry) -> Item:
    [item] = _prepare_entries([entry], [""])
    return item


def _prepare_entries(entries: list[Entry], fingerprints: list[str]) -> list[Item]:
    screened = [_record_or_item(entry) for entry in entries]
    rows = iter(rows_of_records([each for each in screened if isinstance(each, Record)]))
    return [
        Item(entry.place, next(rows), fingerprint=fingerprint) if isinstance(each, Record) else each
        for entry, each, fingerprint in zip(entries, screened, fingerprints, strict=True)
    ]


def _record_or_item(entry: Entry) -> Record | Item:
    """The authority record that is to be stored, or else the finished item."""
    if entry.record is None:
        return Item(entry.place, None, Outcome.REJECTED, entry.problem)
    if is_title(entry.record):
        return Item(entry.place, title=title_rows(read_title(entry.record)))
    if reason := entry.skip_reason:
        return Item(entry.place, None, Outcome.SKIPPED, reason)
    if not entry.record.type and not (entry.record.change_code == "zd" and entry.record.idn):
        reason = _("The record has neither a record type nor a GND heading.")
        return Item(entry.place, None, Outcome.REJECTED, reason)
    return entry.record


class NumberedPiece(NamedTuple):
    position: int
    piece: Piece
    fingerprint: str = ""


def prepared_batches(file: RecordFile) -> Iterator[list[Item]]:
    """Parses the file into batches, in order. Only a few are in memory at a time."""
    return prepare_all(piece_batches(file))


def piece_batches(file: RecordFile) -> Iterator[list[NumberedPiece]]:
    pieces = starmap(NumberedPiece, enumerate(file.pieces(), start=1))
    return iter(lambda: list(islice(pieces, BATCH_SIZE)), [])


def prepare_all(batches: Iterable[list[NumberedPiece]]) -> Iterator[list[Item]]:
    return map_in_processes(prepare_batch, batches, max_processes=_MAX_PROCESSES)


def prepare_batch(pieces: list[NumberedPiece]) -> list[Item]:
    items = []
    for start in range(0, len(pieces), _PREPARED_TOGETHER):
        few = pieces[start : start + _PREPARED_TOGETHER]
        entries = parse_pieces([each.position for each in few], [each.piece for each in few])
        items += _prepare_entries(entries, [each.fingerprint for each in few])
    return items
