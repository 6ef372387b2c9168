"""Every advisory lock, by which processes take turns."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from enum import IntEnum

from django.conf import settings
from django.db import Error, OperationalError, transaction
from psycopg.errors import LockNotAvailable

from .sql import execute, fetch

# Enough for the saves that are ahead in the queue, but not for a long job.
_SHORT_WAIT_SECONDS = 0.5
# Only half of a worker's threads wait longer than that, so that the others can answer readers.
_long_waits = threading.BoundedSemaphore(settings.THREADS // 2)
_max_wait: ContextVar[float | None] = ContextVar("max_wait", default=None)


class BusyError(Exception):
    """A lock did not come free within the time that `waiting_at_most` allows."""


class Lock(IntEnum):
    """The locks' numbers. They never change, since two releases may share a database in an upgrade."""

    MIGRATION = 588_000
    WRITING = 588_001
    FIRST_LOAD = 588_002
    LOGIN = 588_003
    REBUILD = 588_010


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Inside the block, `lock_until_commit` gives up after this time. Elsewhere it waits its turn."""
    outer = _max_wait.set(seconds)
    try:
        yield
    finally:
        _max_wait.reset(outer)


def lock_until_commit(lock: Lock) -> None:
    """Waits for the lock, and holds it until the current transaction ends. May raise BusyError."""
    seconds = _max_wait.get()
    if seconds is None:
        execute("SELECT pg_advisory_xact_lock(%s)", [lock.value])
        return
    [(is_ours,)] = fetch("SELECT pg_try_advisory_xact_lock(%s)", [lock.value])
    if is_ours:
        return
    may_wait_long = _long_waits.acquire(blocking=False)
    try:
        _lock_within(lock, seconds if may_wait_long else min(seconds, _SHORT_WAIT_SECONDS))
    finally:
        if may_wait_long:
            _long_waits.release()


def _lock_within(lock: Lock, seconds: float) -> None:
    if not seconds:  # To PostgreSQL, a timeout of zero means none.
        raise BusyError
    try:
        with transaction.atomic():
            execute("SELECT set_config('lock_timeout', %s, true)", [f"{seconds * 1000:.0f}ms"])
            execute("SELECT pg_advisory_xact_lock(%s)", [lock.value])
            execute("SET LOCAL lock_timeout TO DEFAULT")
    except OperationalError as error:
        if isinstance(error.__cause__, LockNotAvailable):
            raise BusyError from None
        raise


@contextmanager
def holding(lock: Lock) -> Iterator[None]:
    """Waits for the lock, and holds it for the block, across transactions."""
    execute("SELECT pg_advisory_lock(%s)", [lock.value])
    try:
        yield
    finally:
        execute("SELECT pg_advisory_unlock(%s)", [lock.value])


@contextmanager
def holding_if_free(lock: Lock) -> Iterator[bool]:
    """Holds the lock for the block unless another connection has it, and tells which is the case."""
    [(is_ours,)] = fetch("SELECT pg_try_advisory_lock(%s)", [lock.value])
    try:
        yield is_ours
    finally:
        # A connection that a failure has made unusable gives the lock up when it is closed.
        with suppress(Error):
            if is_ours:
                execute("SELECT pg_advisory_unlock(%s)", [lock.value])
