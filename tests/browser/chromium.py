"""Finds Chromium, or has Playwright install it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


def launch(playwright):
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None and not Path(playwright.chromium.executable_path).exists():
        command = [sys.executable, "-m", "playwright", "install", "chromium"]
        if subprocess.run(command, capture_output=True, check=False).returncode:
            message = (
                "The browser tests did not run: Chromium is not on PATH, and Playwright could not"
                " download it. Install it, such as with `apt-get install chromium`."
            )
            (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    return playwright.chromium.launch(executable_path=path, args=_QUIET)
