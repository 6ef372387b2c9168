"""PostgreSQL refuses to run as root, so root runs it under a system account."""

import os
import pwd
import stat
import subprocess
import sys
from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured

ACCOUNT_NAME = "gndweb-db"


class DatabaseAccount:
    """The system account that root runs PostgreSQL under. For any other user, its methods do nothing."""

    def __init__(self) -> None:
        self._entry = _system_account() if os.geteuid() == 0 else None

    def process_options(self) -> dict[str, Any]:
        if self._entry is None:
            return {}
        return {"user": self._entry.pw_uid, "group": self._entry.pw_gid, "extra_groups": []}

    def give(self, folder: Path) -> None:
        if self._entry:
            os.chown(folder, self._entry.pw_uid, self._entry.pw_gid)

    def let_through(self, data_dir: Path, programs: Path) -> None:
        """Lets others pass through, but not list, the folders on the way to data and programs."""
        if self._entry is None:
            return
        for folder in (data_dir, *data_dir.parents, programs, *programs.parents):
            mode = folder.stat().st_mode
            if not mode & stat.S_IXOTH:
                folder.chmod(stat.S_IMODE(mode) | stat.S_IXOTH)
                if folder != data_dir:
                    print(
                        f"Ran chmod o+x {folder}, so that {ACCOUNT_NAME} reaches the database.",
                        file=sys.stderr,
                    )


def _system_account() -> pwd.struct_passwd:
    try:
        return pwd.getpwnam(ACCOUNT_NAME)
    except KeyError:
        pass
    try:
        command = [
            "useradd",
            "--system",
            "--no-create-home",
            "--shell",
            "/usr/sbin/nologin",
            ACCOUNT_NAME,
        ]
        subprocess.run(command, capture_output=True, check=False)
        return pwd.getpwnam(ACCOUNT_NAME)
    except (OSError, KeyError):
        raise ImproperlyConfigured(
            f"PostgreSQL does not run as root, and the account {ACCOUNT_NAME} could not be created."
            " Start gndweb as another user."
        ) from None
