"""GNDWEB_DEBUG, the maintainers' switch."""

import os
import re
import shutil
import signal
import sys
import time
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from tests.helpers import ROOT
from tests.installation import Installed


def address_of_start(log, number, meanwhile=lambda: None):
    for _attempt in range(240):
        addresses = re.findall(r"is running at (\S+)", log.read_text())
        if len(addresses) >= number:
            return addresses[number - 1]
        meanwhile()
        time.sleep(0.25)
    pytest.fail(f"The server did not start: {log.read_text()}")


def test_it_shows_debug_pages_and_takes_up_changed_code(scratch, tmp_path):
    for name in ("authority", "gndweb", "fixtures", "static", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name)
    installed = Installed(scratch / "development", GNDWEB_DEBUG="1")
    installed.command = [sys.executable, shutil.copy(ROOT / "manage.py", tmp_path)]
    log, routes = tmp_path / "log", tmp_path / "gndweb/urls.py"
    with (
        log.open("w") as output,
        installed.start(
            "serve", "--port", 0, stdout=output, stderr=output, process_group=0
        ) as process,
    ):
        try:
            with pytest.raises(HTTPError) as refusal:
                urlopen(address_of_start(log, 1) + "added/")
            assert "URL patterns" in refusal.value.read().decode()
            with routes.open("a") as source:
                source.write("urlpatterns += [path('added/', accounts.LoginView.as_view())]\n")

            def touch_until_noticed():
                """Django misses a change that comes before its first look at the files."""
                if "reloading" not in log.read_text():
                    routes.touch()

            assert urlopen(address_of_start(log, 2, touch_until_noticed) + "added/").status == 200
        finally:
            os.killpg(process.pid, signal.SIGTERM)

    refused = installed.run("serve", "--host", "0.0.0.0", "--port", 0)
    assert (refused.returncode, "this machine only" in refused.stderr) == (1, True)


def test_it_is_refused_behind_a_proxy(scratch):
    refused = Installed(scratch / "proxied", GNDWEB_DEBUG="1", GNDWEB_HTTPS="1").run("check")
    assert (refused.returncode, "cannot be set with GNDWEB_HTTPS" in refused.stderr) == (1, True)
