"""The first import, beside pymarc merely parsing the same file."""

import json
import subprocess
import tempfile
import time
from contextlib import suppress
from itertools import islice
from statistics import harmonic_mean
from typing import NamedTuple

import psutil
import pymarc

# pymarc's speed does not depend on how far into the file it is.
PYMARC_SAMPLE = 100_000


def pymarc_rate(path):
    with path.open("rb") as file:
        started = time.perf_counter()
        count = sum(1 for record in islice(pymarc.MARCReader(file), PYMARC_SAMPLE) if record)
        return count / (time.perf_counter() - started)


def _memory(process):
    """Of the command and its workers; the embedded PostgreSQL is not started by it."""
    with suppress(psutil.Error):
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
    return 0


class Timed(NamedTuple):
    seconds: float
    peak_bytes: int
    messages: str


def run_timed(installed, arguments, output):
    """Runs a command, with its standard output going to the file `output`."""
    with output.open("wb") as results, tempfile.TemporaryFile("w+") as messages:
        started, peak = time.perf_counter(), 0
        with installed.start(*arguments, stdout=results, stderr=messages) as command:
            process = psutil.Process(command.pid)
            while command.poll() is None:
                peak = max(peak, _memory(process))
                with suppress(subprocess.TimeoutExpired):
                    command.wait(1)
        seconds = time.perf_counter() - started
        messages.seek(0)
        return Timed(seconds, peak, messages.read())


def measure_import(installed, path, size):
    rate_before, output = pymarc_rate(path), path.with_suffix(".json")
    seconds, peak, messages = run_timed(installed, ["import_records", path, "--json"], output)
    counts = json.loads(output.read_text() or "{}")
    assert counts.get("created") == size, (counts, messages)
    # A shared machine's speed drifts, so the peer is timed on both sides of the import.
    peer_rate = harmonic_mean([rate_before, pymarc_rate(path)])
    return {
        "import_seconds": round(seconds, 1),
        "import_records_per_second": round(size / seconds),
        "pymarc_records_per_second": round(peer_rate),
        "import_vs_pymarc": round(size / seconds / peer_rate, 2),
        "import_peak_mb": round(peak / 1e6),
        "file_bytes_per_record": round(path.stat().st_size / size),
    }
