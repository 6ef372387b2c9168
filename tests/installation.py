"""A real installation in a folder of its own, driven through manage.py."""

import os
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

import psycopg

from tests.helpers import ROOT


class Running(NamedTuple):
    process: subprocess.Popen
    address: str


class Installed:
    def __init__(self, folder, **environment):
        inherited = {
            name: value
            for name, value in os.environ.items()
            if name not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")
        }
        self.folder, self.command, self.options = folder, [sys.executable, ROOT / "manage.py"], {}
        self.environment = inherited | {
            "GNDWEB_DATA_DIR": str(folder),
            "GNDWEB_WORKERS": "2",
            "LC_ALL": "C.UTF-8",
            **environment,
        }

    def start(self, *arguments, **options):
        command = [*self.command, *map(str, arguments)]
        return subprocess.Popen(command, env=self.environment, text=True, **self.options, **options)

    def run(self, *arguments, text=""):
        process = self.start(
            *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        out, err = process.communicate(text, timeout=300)
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)

    @contextmanager
    def serving(self, port=0, **options):
        with self.start("serve", "--port", port, stdout=subprocess.PIPE, **options) as process:
            try:
                [address] = [word for word in process.stdout.readline().split() if "://" in word]
                yield Running(process, address.rstrip("/"))
            finally:
                process.terminate()
                process.wait(60)


def setup_link(running):
    running.process.stdout.readline()
    return running.process.stdout.readline().strip()


def database_of(installed, name="postgres"):
    """A connection of its own to the embedded database, which must be running."""
    return psycopg.connect(
        host=str(installed.folder / "postgres"), user="postgres", dbname=name, autocommit=True
    )
