"""Every advisory lock, by which processes take turns."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from .sql import execute, fetch


class Lock(IntEnum):
    """Two releases may share a database during an upgrade, so a number never changes."""

    MIGRATION = 588_000
    WRITING = 588_001
    FIRST_LOAD = 588_002
    LOGIN = 588_003
    REBUILD = 588_010


def lock_until_commit(lock: Lock) -> None:
    """Waits for the lock, and holds it until the current transaction ends."""
    execute("SELECT pg_advisory_xact_lock(%s)", [lock.value])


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
    yield is_ours
    # After a failure the lock goes with the connection, which may be unusable by then.
    if is_ours:
        execute("SELECT pg_advisory_unlock(%s)", [lock.value])
