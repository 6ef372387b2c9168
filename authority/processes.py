"""Spreads a long job over the cores, batch by batch."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import chain, cycle, islice
from typing import Any, TypeVar

import django
from django.conf import settings
from django.db import connection
from django.utils import translation

from .worker import Worker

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
    if following := list(islice(remaining, 1)):
        with ExitStack() as running:
            workers = [
                running.enter_context(closing(Worker(set_up, set_up_with)))
                for _core in range(min(os.cpu_count() or 1, max_processes))
            ]
            yield from _map_in_turns(work, chain(following, remaining), workers)


def _map_in_turns(
    work: Callable[[Batch], Result], batches: Iterable[Batch], workers: list[Worker]
) -> Iterator[Result]:
    under_way: deque[Worker] = deque()
    for batch, worker in zip(batches, cycle(workers)):
        worker.submit(work, batch)
        under_way.append(worker)
        if len(under_way) > _BATCHES_AHEAD_PER_PROCESS * len(workers):
            yield under_way.popleft().next_result()
    for worker in under_way:
        yield worker.next_result()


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
