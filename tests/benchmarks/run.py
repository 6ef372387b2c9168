"""One benchmark run, in an installation of its own."""

import json
import shutil
from functools import partial

from django.core.management import CommandError

from tests.installation import Installed

from . import serving, zebra
from .installations import benchmark_folder
from .loading import measure_import
from .maintenance import measure_saving_during_import, measure_worklist
from .synthetic import write_file
from .two_servers import measure_two_servers

# The file, the database and, while indexes are built, their sort files.
_BYTES_PER_RECORD = 5000


def run(size, keep, *, with_zebra, tell, pairs_file=None):
    with benchmark_folder(keep) as folder:
        return _measure(folder, size, with_zebra and zebra.is_installed(), pairs_file, tell)


def _measure(folder, size, with_zebra, pairs_file, tell):
    installed = Installed(
        folder / "data",
        DJANGO_SETTINGS_MODULE="tests.benchmarks.stock_settings",
        DJANGO_SUPERUSER_PASSWORD=serving.PASSWORD,
        GNDWEB_LOG_LEVEL="WARNING",
    )
    loaded = folder / "loaded.json"
    with installed.serving() as running:
        if not loaded.exists():
            loaded.write_text(json.dumps(_load(installed, folder, size, with_zebra, tell)))
        figures = json.loads(loaded.read_text())
        size = figures["records"]
        session = serving.Session(running.address).log_in()
        # The peer that reads the whole table goes last, since it empties the caches.
        for measure in (
            partial(serving.measure_lookup, pairs_file=pairs_file),
            serving.measure_filters,
            serving.measure_editing,
            serving.measure_crowd,
            partial(measure_two_servers, installed),
            partial(measure_worklist, installed),
            partial(measure_saving_during_import, installed),
            serving.measure_stock,
        ):
            tell(getattr(measure, "func", measure).__name__.replace("measure_", "Measuring: "))
            figures |= measure(session, size)
    figures["lookup_vs_stock"] = round(figures["stock_p95_ms"] / figures["lookup_p95_ms"], 1)
    if "zebra_p95_ms" in figures:
        figures["lookup_vs_zebra"] = round(figures["zebra_p95_ms"] / figures["lookup_p95_ms"], 2)
        figures["import_vs_zebra"] = round(
            figures["zebra_index_seconds"] / figures["import_seconds"], 2
        )
    return figures


def _load(installed, folder, size, with_zebra, tell):
    if shutil.disk_usage(folder).free < size * _BYTES_PER_RECORD:
        raise CommandError(
            f"{size} records need {size * _BYTES_PER_RECORD / 1e9:.0f} GB free in {folder}."
        )
    installed.run("createsuperuser", "--no-input", "--username", serving.USERNAME, "--email", "")
    path = folder / "records.mrc"
    if not path.exists():
        tell(f"Writing {size} records")
        write_file(folder / "records.part", size)
        (folder / "records.part").rename(path)
    tell("Measuring: import")
    figures = {"records": size, **measure_import(installed, path, size)}
    tables = (installed.folder / "postgres" / "base").rglob("*")
    figures["database_mb"] = round(sum(file.stat().st_size for file in tables) / 1e6)
    if with_zebra:
        tell("Measuring: Zebra")
        figures |= zebra.measure_zebra(folder / "zebra", path, size)
        shutil.rmtree(folder / "zebra")
    path.unlink()
    return figures
