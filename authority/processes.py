"""Spreads a long job over the cores, batch by batch."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

import django
from django.conf import settings
from django.db import connection
from django.utils import translation

Batch = TypeVar("Batch")
Result = TypeVar("Result")

# Starting processes pays only for a job with more batches than this.
_BATCHES_ALONE = 4
_BATCHES_AHEAD_PER_PROCESS = 8
# Each takes one of the database's connections, which the server needs too.
_MAX_READING_PROCESSES = 8


def map_in_processes(
    work: Callable[[Batch], Result],
    batches: Iterable[Batch],
    *,
    max_processes: int,
    set_up: Callable[..., None] | None = None,
    set_up_with: tuple[object, ...] = (),
) -> Iterator[Result]:
    """Like `map`, in the same order. Only a few batches are in memory at a time.

    `work`, the batches and the results must be picklable. The processes end with this one.
    """
    remaining = iter(batches)
    yield from map(work, islice(remaining, _BATCHES_ALONE))
    processes = min(os.cpu_count() or 1, max_processes)
    # Spawned, since a forked process would hold the database connection open after a kill.
    pool = ProcessPoolExecutor(
        processes, multiprocessing.get_context("spawn"), _start_process, (set_up, set_up_with)
    )
    try:
        under_way: deque[Future[Result]] = deque()
        for batch in remaining:
            with _interrupts_held():
                under_way.append(pool.submit(work, batch))
            if len(under_way) > _BATCHES_AHEAD_PER_PROCESS * processes:
                yield under_way.popleft().result()
        while under_way:
            yield under_way.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that starts in the block inherits this, so Ctrl+C cannot break into its imports."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def map_with_database(
    work: Callable[[Batch], Result], batches: Iterable[Batch], *, in_processes: bool
) -> Iterator[Result]:
    """Like `map_in_processes`, for work that reads the database.

    Other processes see only what is committed, and each imports the program's main module. So
    `in_processes` is for the command line, and not for a call from someone else's program.
    """
    if not in_processes:
        return map(work, batches)
    connection.ensure_connection()  # Only then do the settings have the embedded database's address.
    # The plain backend, since the embedded database is started and stopped by this process alone.
    database = connection.settings_dict | {"ENGINE": "django.db.backends.postgresql"}
    return map_in_processes(
        work,
        batches,
        max_processes=_MAX_READING_PROCESSES,
        set_up=_set_up_django,
        set_up_with=(database, translation.get_language()),
    )


def _set_up_django(database: dict[str, Any], language: str | None) -> None:
    settings.DATABASES["default"].update(database)
    django.setup()
    if language:
        translation.activate(language)


def _start_process(set_up: Callable[..., None] | None, arguments: tuple[object, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.nice(5)  # Cataloguers go first.
    if set_up:
        set_up(*arguments)
    gc.freeze()
    gc.set_threshold(200_000)  # Records are many small tuples without cycles.


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
    os._exit(1)
