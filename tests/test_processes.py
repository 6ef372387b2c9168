"""Batches are spread over worker processes."""

import multiprocessing
import os
import signal
from concurrent.futures import BrokenExecutor

import pytest

from authority.processes import map_in_processes

# More than the connection to a worker holds, so that a reply waits there half sent.
LARGE = 2_000_000


def in_processes(work, batches):
    return map_in_processes(work, batches, max_processes=2)


def test_large_batches_and_results_keep_their_order():
    batches = [bytes([number]) * LARGE for number in range(30)]
    assert list(in_processes(bytes, batches)) == batches
    assert multiprocessing.active_children() == []


def test_a_short_job_starts_no_process():
    assert list(in_processes(lambda _batch: os.getpid(), range(4))) == [os.getpid()] * 4


def test_an_error_comes_after_the_results_before_it_and_names_its_place():
    results = []
    with pytest.raises(ValueError, match="sieben") as raised:
        results.extend(in_processes(int, [*"0123456", "sieben", "8"]))
    assert results == [*range(7)]
    assert "In the worker process" in raised.value.__notes__[0]


@pytest.mark.parametrize("signal_number", [signal.SIGKILL, signal.SIGTERM])
def test_a_worker_that_is_killed_while_it_replies_ends_the_job(signal_number):
    results = in_processes(bytes, [LARGE] * 12)
    for _taken in range(6):
        next(results)
    os.kill(multiprocessing.active_children()[0].pid, signal_number)
    with pytest.raises(BrokenExecutor):
        list(results)
    assert multiprocessing.active_children() == []


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGHUP])
def test_workers_leave_the_signals_of_a_terminal_to_the_command(signal_number):
    def signalling_batches():
        for number in range(12):
            for worker in multiprocessing.active_children():
                os.kill(worker.pid, signal_number)
            yield number

    assert list(in_processes(str, signalling_batches())) == [*map(str, range(12))]
