"""The jobs that go through all records, each beside pymarc merely parsing them."""

import json
import math
from contextlib import nullcontext
from statistics import harmonic_mean

from . import real_shaped, synthetic
from .cataloguers import Cataloguers
from .installations import benchmark_folder, installed_in
from .loading import pymarc_rate, run_timed
from .next_dump import write_changed

_END_OF_RECORD = b"\x1d"
_FEW_CHANGED_EVERY = 100


def run(size, *, is_made_up, tell):
    with benchmark_folder(None) as folder:
        dump, later_dump = folder / "records.mrc", folder / "later.mrc"
        tell(f"Writing {size} records")
        (synthetic if is_made_up else real_shaped).write_file(dump, size)
        installed = installed_in(folder)
        # The server keeps the database running, so that no job's time includes its start.
        with installed.serving() as running:
            jobs = _Jobs(installed, dump, size, tell)
            jobs.measure_import("first_import", dump, created=size)
            jobs.measure_import("same_import", dump, unchanged=size)
            jobs.measure_check()
            jobs.measure_export()
            write_changed(dump, later_dump, every=_FEW_CHANGED_EVERY, day=1)
            few = math.ceil(size / _FEW_CHANGED_EVERY)
            jobs.measure_import("few_changed_import", later_dump, updated=few)
            write_changed(dump, later_dump, every=1, day=2)
            cataloguers = Cataloguers(installed, running.address, size)
            jobs.measure_import("all_changed_import", later_dump, cataloguers.saving, updated=size)
        return jobs.figures | cataloguers.figures()


class _Jobs:
    """Times commands, and checks that each did its work, since one that broke off would look quick."""

    def __init__(self, installed, dump, size, tell):
        self._installed, self._dump, self._size, self._tell = installed, dump, size, tell
        self._output = dump.with_name("output")
        self._rate_before = pymarc_rate(dump)
        self.figures = {"records": size, "file_bytes_per_record": round(dump.stat().st_size / size)}

    def measure_import(self, name, path, meanwhile=nullcontext, **expected):
        messages = self._measure(name, ["import_records", path, "--json"], meanwhile)
        counts = json.loads(self._output.read_text() or "{}")
        assert counts.items() >= {"read": self._size, **expected}.items(), (counts, messages)

    def measure_check(self):
        messages = self._measure("check", ["check_records"])
        assert f"Records checked: {self._size}." in messages, messages

    def measure_export(self):
        messages = self._measure("export", ["export_records", "--to", "marc"])
        with self._output.open("rb") as file:
            blocks = iter(lambda: file.read(1_000_000), b"")
            assert sum(block.count(_END_OF_RECORD) for block in blocks) == self._size, messages

    def _measure(self, name, arguments, meanwhile=nullcontext):
        self._tell(f"Measuring: {name}")
        with meanwhile():
            timed = run_timed(self._installed, arguments, self._output)
        rate_after = pymarc_rate(self._dump)
        peer_rate = harmonic_mean([self._rate_before, rate_after])
        self._rate_before = rate_after
        self.figures |= {
            f"{name}_seconds": round(timed.seconds, 1),
            f"{name}_peak_mb": round(timed.peak_bytes / 1e6),
            f"{name}_pymarc_records_per_second": round(peer_rate),
            f"{name}_vs_pymarc": round(self._size / timed.seconds / peer_rate, 2),
        }
        return timed.messages
