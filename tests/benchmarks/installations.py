"""The installations that a benchmark measures: this checkout's, and perhaps an earlier one's."""

import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.installation import Installed

from .serving import PASSWORD

# Stands before the names of the other checkout's figures.
OTHER = "other_"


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
    with own.start("rebuild_index") as rebuilding:
        assert rebuilding.wait() == 0
    return {"": own, OTHER: other} if other else {"": own}
