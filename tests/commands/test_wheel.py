"""The wheel, installed and run from another folder, and the settings for production."""

import os
import pwd
import subprocess
import sys
import sysconfig
from contextlib import suppress
from urllib.request import Request, urlopen

from tests.helpers import ROOT, SUBJECT
from tests.installation import Installed, setup_link


def unprivileged_python():
    """Root hands over to nobody, with a Python that nobody may run; failing that, it stays root."""
    nobody = pwd.getpwnam("nobody")
    options = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
    probe = f"import sys; sys.path.append({sysconfig.get_path('purelib')!r}); import psycopg"
    for python in (sys.executable, f"/usr/bin/python3.{sys.version_info.minor}"):
        with suppress(OSError):
            if (
                os.geteuid() == 0
                and subprocess.run([python, "-c", probe], cwd="/", **options).returncode == 0
            ):
                return python, options
    return sys.executable, {}


def test_the_wheel_serves_the_whole_application_from_any_folder(scratch):
    folder = scratch / "wheel"
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    install = [
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--target",
        folder / "site",
        *folder.glob("*.whl"),
    ]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    home = folder / ("Bücher und mehr " + "x" * 100)
    home.mkdir()
    python, options = unprivileged_python()
    if options:
        os.chown(home, options["user"], options["group"])
    path = os.pathsep.join([str(folder / "site"), sysconfig.get_path("purelib")])
    installed = Installed(home / "daten", PYTHONPATH=path, HOME=str(home))
    installed.command, installed.options = (
        [python, folder / "site/bin/gndweb"],
        options | {"cwd": home},
    )
    where = installed.run(
        "shell", "-v0", "-c", "from authority.resources import RESOURCE_DIR; print(RESOURCE_DIR)"
    )
    assert where.stdout.strip() == str(folder / "site/authority"), where.stderr
    with installed.serving() as running:
        assert (
            "Erster Start"
            in urlopen(Request(setup_link(running), headers={"Accept-Language": "de"}))
            .read()
            .decode()
        )
        for path in (
            "/static/js/editor.js",
            "/static/admin/css/base.css",
            "/api/openapi.json",
            "/health/",
        ):
            assert urlopen(running.address + path).status == 200
        assert (
            "code-retired"
            in installed.run(
                "validate_records", "-", text=SUBJECT + "150 X\n550 !040435822!$4obal"
            ).stdout
        )
    # Ctrl+C while the program is still loading.
    (folder / "site/psycopg.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)")
    stopped = installed.run("check_records")
    assert (stopped.returncode, stopped.stderr) == (130, "")


def test_production_passes_djangos_deployment_check(scratch):
    def check(**environment):
        return Installed(scratch / "deploy", **environment).run(
            "check", "--deploy", "--fail-level", "WARNING"
        )

    assert check(GNDWEB_HTTPS="1", GNDWEB_ALLOWED_HOSTS="gnd.example.org").returncode == 0
    assert check().returncode == 1
    assert (
        check(GNDWEB_WORKERS="viele").stderr
        == "gndweb: GNDWEB_WORKERS must be 1 or more, and not 'viele'.\n"
    )
