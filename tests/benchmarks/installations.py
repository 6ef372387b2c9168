"""The installations that a benchmark measures: this checkout's, and perhaps an earlier one's."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from tests.installation import Installed

from .serving import PASSWORD

# Stands before the names of the other checkout's figures.
OTHER = "other_"
_UPGRADE_FILE = "upgraded.json"


@contextmanager
def benchmark_folder(keep):
    if keep:
        keep.mkdir(parents=True, exist_ok=True)
        yield keep.resolve()
    else:
        with tempfile.TemporaryDirectory(prefix="gndweb-benchmark-") as name:
            Path(name).chmod(0o711)  # The database's account must get through.
            yield Path(name).resolve()


def installed_in(folder, checkout=None):
    installed = Installed(
        folder / "data", DJANGO_SUPERUSER_PASSWORD=PASSWORD, GNDWEB_LOG_LEVEL="WARNING"
    )
    if checkout:
        installed.command = [sys.executable, "-B", checkout.resolve() / "manage.py"]
    return installed


def installations(folder, against, load, tell):
    """By the prefix of their figures. `load` fills an installation that has no data yet.

    With the checkout `against`, that one loads the records, and this one upgrades a copy.
    """
    own = installed_in(folder)
    other = installed_in(folder / "against", against) if against else None
    first = other or own
    if not first.folder.exists():
        tell("Loading the records")
        first.folder.parent.mkdir(exist_ok=True)
        try:
            load(first)
        except BaseException:
            shutil.rmtree(first.folder, ignore_errors=True)
            raise
    if not own.folder.exists():
        # cp keeps the owner of the database's files, which copytree does not.
        subprocess.run(["cp", "-a", first.folder, folder / "data.part"], check=True)
        (folder / "data.part").rename(own.folder)
        (folder / _UPGRADE_FILE).write_text(json.dumps(_timed_upgrade(own)))
    _rebuild_index(own)
    return {"": own, OTHER: other} if other else {"": own}


def upgrade_times(folder):
    """Of the run that made the folder."""
    path = folder / _UPGRADE_FILE
    return json.loads(path.read_text()) if path.exists() else {}


def _timed_upgrade(installed):
    started = time.perf_counter()
    with installed.serving():
        served = time.perf_counter()
    _rebuild_index(installed)
    return {
        "upgrade_served_after_seconds": round(served - started),
        "upgrade_seconds": round(time.perf_counter() - started),
    }


def _rebuild_index(installed):
    with installed.start("rebuild_index") as rebuilding:
        assert rebuilding.wait() == 0
