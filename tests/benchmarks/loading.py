"""The first import, beside pymarc merely parsing the same file."""

import json
import subprocess
import time
from contextlib import suppress
from itertools import islice
from statistics import harmonic_mean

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


def measure_import(installed, path, size):
    rate_before = pymarc_rate(path)
    started, peak = time.perf_counter(), 0
    with installed.start("import_records", path, "--json", stdout=subprocess.PIPE) as command:
        process = psutil.Process(command.pid)
        while command.poll() is None:
            peak = max(peak, _memory(process))
            with suppress(subprocess.TimeoutExpired):
                command.wait(1)
        seconds = time.perf_counter() - started
        counts = json.loads(command.stdout.read())
    assert counts["created"] == size, counts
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
