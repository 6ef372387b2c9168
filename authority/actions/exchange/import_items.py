"""Prepares the records of a file for an import, on every core. Needs no database."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from enum import StrEnum
from itertools import islice
from typing import NamedTuple

from authority.actions.store.record_rows import RecordRows, record_rows
from authority.actions.titles.title_rows import TitleRows, title_rows
from authority.gnd.formats.pieces import Piece
from authority.gnd.formats.reading import Entry, FilePosition, RecordFile, parse_piece
from authority.gnd.messages import Message, _
from authority.gnd.titles.exchange import is_title, read_title

# Small enough that a cataloguer's save does not wait long for its turn.
BATCH_SIZE = 250
# Starting processes pays only for a file with more batches than this.
_BATCHES_ALONE = 4
_MAX_PROCESSES = 4


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REJECTED = "rejected"


class Item(NamedTuple):
    """A record on its way in: with `rows` or a `title`, and no `outcome` until it has been looked at."""

    place: FilePosition
    rows: RecordRows | None = None
    outcome: Outcome | None = None
    reason: Message | None = None
    title: TitleRows | None = None
    is_held: bool = False


def prepare(entry: Entry) -> Item:
    if entry.record is None:
        return Item(entry.place, None, Outcome.REJECTED, entry.problem)
    if is_title(entry.record):
        return Item(entry.place, title=title_rows(read_title(entry.record)))
    if reason := entry.skip_reason:
        return Item(entry.place, None, Outcome.SKIPPED, reason)
    if not entry.record.type and not (entry.record.change_code == "zd" and entry.record.idn):
        reason = _("The record has neither a record type nor a GND heading.")
        return Item(entry.place, None, Outcome.REJECTED, reason)
    return Item(entry.place, record_rows(entry.record))


def prepared_batches(file: RecordFile) -> Iterator[list[Item]]:
    """Parses the file into batches, in order. Only a few are in memory at a time."""
    pieces = enumerate(file.pieces(), start=1)
    batches = iter(lambda: list(islice(pieces, BATCH_SIZE)), [])
    yield from map(_prepare_batch, islice(batches, _BATCHES_ALONE))
    processes = min(os.cpu_count() or 1, _MAX_PROCESSES)
    # Spawned, since a forked process would hold the database connection open after a kill.
    with ProcessPoolExecutor(
        processes, multiprocessing.get_context("spawn"), _start_process
    ) as pool:
        under_way: deque[Future[list[Item]]] = deque()
        for batch in batches:
            under_way.append(pool.submit(_prepare_batch, batch))
            if len(under_way) > 8 * processes:
                yield under_way.popleft().result()
        while under_way:
            yield under_way.popleft().result()


def _prepare_batch(pieces: list[tuple[int, Piece]]) -> list[Item]:
    return [prepare(parse_piece(position, piece)) for position, piece in pieces]


def _start_process() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.nice(5)  # Cataloguers go first.
    gc.freeze()
    gc.set_threshold(200_000)  # Records are many small tuples without cycles.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
    os._exit(1)
