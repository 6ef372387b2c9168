"""The jobs that go through all records, each beside pymarc merely parsing them."""

import json
from statistics import harmonic_mean

from . import real_shaped, synthetic
from .installations import benchmark_folder, installed_in
from .loading import pymarc_rate, run_timed

_END_OF_RECORD = b"\x1d"


def run(size, *, is_made_up, tell):
    with benchmark_folder(None) as folder:
        path, output = folder / "records.mrc", folder / "output"
        tell(f"Writing {size} records")
        (synthetic if is_made_up else real_shaped).write_file(path, size)
        installed = installed_in(folder)
        jobs = {
            "first_import": ["import_records", path, "--json"],
            "same_import": ["import_records", path, "--json"],
            "check": ["check_records"],
            "export": ["export_records", "--to", "marc"],
        }
        figures = {"records": size, "file_bytes_per_record": round(path.stat().st_size / size)}
        # The server keeps the database running, so that no job's time includes its start.
        with installed.serving():
            rate_before = pymarc_rate(path)
            for name, arguments in jobs.items():
                tell(f"Measuring: {name}")
                timed = run_timed(installed, arguments, output)
                _assert_complete(name, timed, output, size)
                rate_after = pymarc_rate(path)
                peer_rate = harmonic_mean([rate_before, rate_after])
                figures |= {
                    f"{name}_seconds": round(timed.seconds, 1),
                    f"{name}_peak_mb": round(timed.peak_bytes / 1e6),
                    f"{name}_pymarc_records_per_second": round(peer_rate),
                    f"{name}_vs_pymarc": round(size / timed.seconds / peer_rate, 2),
                }
                rate_before = rate_after
    return figures


def _assert_complete(name, timed, output, size):
    """A job that broke off would look quick."""
    if name == "check":
        assert f"Records checked: {size}." in timed.messages, timed.messages
    elif name == "export":
        with output.open("rb") as file:
            blocks = iter(lambda: file.read(1_000_000), b"")
            assert sum(block.count(_END_OF_RECORD) for block in blocks) == size, timed.messages
    else:
        counts = json.loads(output.read_text() or "{}")
        outcome = "created" if name == "first_import" else "unchanged"
        assert counts.get(outcome) == size, (counts, timed.messages)
