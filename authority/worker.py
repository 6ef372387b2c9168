"""A process that works on batches for the one that started it.

Each has a connection of its own, so that the death of either side ends the other's wait. The
standard library's pools share one, and wait for ever for a worker that was killed while replying.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from queue import SimpleQueue
from threading import Thread
from typing import Any


class Worker:
    """Gives its results in the order of the batches, and works ahead while nobody asks for them."""

    def __init__(self, set_up: Callable[..., None] | None, set_up_with: tuple[object, ...]) -> None:
        # Spawned, since a forked process would hold the database connection open after a kill.
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self._process = context.Process(
            target=_serve, args=(theirs, set_up, set_up_with), daemon=True
        )
        # On its own, because starting this helper of Python's lets Ctrl+C through again.
        with _terminal_signals_held():
            resource_tracker.ensure_running()
        with theirs, _terminal_signals_held():
            self._process.start()

    def submit(self, work: Callable[[Any], object], batch: object) -> None:
        task = pickle.dumps((work, batch))
        with _noticing_death():
            self._connection.send_bytes(task)

    def next_result(self) -> Any:
        """Raises what the work has raised."""
        with _noticing_death():
            reply = self._connection.recv_bytes()
        result, error = pickle.loads(reply)
        if error:
            raise error
        return result

    def close(self) -> None:
        self._connection.close()
        self._process.kill()
        self._process.join()


@contextmanager
def _noticing_death() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError) as error:
        raise BrokenProcessPool("A worker process has ended in the middle of its work.") from error


@contextmanager
def _terminal_signals_held() -> Iterator[None]:
    """A process that starts in the block never gets them, and is stopped by this one instead."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(
    connection: Connection, set_up: Callable[..., None] | None, set_up_with: tuple[object, ...]
) -> None:
    os.nice(5)  # Cataloguers go first.
    tasks: SimpleQueue[bytes] = SimpleQueue()
    replies: SimpleQueue[bytes] = SimpleQueue()
    _keep_passing(connection.recv_bytes, tasks.put)
    _keep_passing(replies.get, connection.send_bytes)
    if set_up:
        set_up(*set_up_with)
    gc.freeze()
    gc.set_threshold(200_000)  # Records are many small tuples without cycles.
    while True:
        replies.put(_reply_to(tasks.get()))


def _keep_passing(take: Callable[[], bytes], give: Callable[[bytes], None]) -> None:
    """Does so in a thread, which ends the process if that fails, as when the other side is gone."""

    def pass_on() -> None:
        try:
            while True:
                give(take())
        finally:
            os._exit(1)

    Thread(target=pass_on, daemon=True).start()


def _reply_to(task: bytes) -> bytes:
    try:
        work, batch = pickle.loads(task)
        return pickle.dumps((work(batch), None))
    except Exception as error:
        error.add_note(f"In the worker process:\n{traceback.format_exc()}")
        return pickle.dumps((None, error))
