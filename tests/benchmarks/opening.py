"""Times the opening of the form against another checkout, both in turns in one run.

    python -m tests.benchmarks.opening PATH_OF_THE_OTHER_CHECKOUT [--rounds 40]

It prints medians in milliseconds: until the server's last byte, and until Chromium has painted the
form with the cursor in it. Packages that only the other checkout needs, such as psycopg-pool for
release 1, can be put on PYTHONPATH.
"""

# ruff: noqa: E402
import argparse
import os
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import NamedTuple

import django
from playwright.sync_api import Page, sync_playwright

# The helpers import the models, though nothing here uses this process's database.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
django.setup()

from tests.browser.chromium import launch
from tests.helpers import CORPUS, ROOT
from tests.installation import Installed

from .serving import PASSWORD, USERNAME, Session

FORMS = {
    "new person": "/new/p/",
    "small record": "/records/4043582-9/edit/",
    "Goethe": "/records/118540238/edit/",
}
ADD_USER = f"""
from authority.models import User
User.objects.create_superuser({USERNAME!r}, password={PASSWORD!r})
"""
NOTE_FIRST_FOCUS = """
addEventListener("focusin", () =>
    requestAnimationFrame(() => setTimeout(() => (window.readyAt = performance.now()))), {once: true});
"""


class Side(NamedTuple):
    session: Session
    page: Page


def serve(stack, checkout, folder):
    paths = os.pathsep.join(filter(None, [str(checkout), os.environ.get("PYTHONPATH")]))
    installed = Installed(folder, GNDWEB_SRU_URL="off", PYTHONPATH=paths)
    installed.command = [sys.executable, checkout / "manage.py"]
    installed.options = {"cwd": checkout}
    # The real record is locked, and so would take no cursor.
    goethe = folder.with_suffix(".dat")
    goethe.write_bytes(
        (CORPUS / "pica-plus" / "picars-goethe.dat").read_bytes().replace(b"0Tpz", b"0Tp1")
    )
    files = [checkout / "fixtures" / "examples.pica3", goethe]
    for arguments in (["import_records", *files], ["shell", "-c", ADD_USER]):
        finished = installed.run(*arguments)
        assert finished.returncode == 0, finished.stderr
    return stack.enter_context(installed.serving()).address


def side(browser, address):
    session = Session(address).log_in()
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.add_cookies(
        [
            {"name": name, "value": each.value, "url": address}
            for name, each in session.cookies.items()
        ]
    )
    context.add_init_script(NOTE_FIRST_FOCUS)
    return Side(session, context.new_page())


def choose_labels(session, labels):
    token = session.cookies["csrftoken"].value
    assert (
        session.post("/labels/", f"labels={labels}&csrfmiddlewaretoken={token}").status_code == 302
    )


def time_once(measured, path):
    reply = measured.session.get(path)
    assert reply.status_code == 200
    measured.page.goto(measured.session.address + path)
    painted = measured.page.wait_for_function("() => window.readyAt").json_value()
    measured.page.goto("about:blank")
    return {"server": reply.ms, "browser": painted}


def measure(other, this, path, rounds):
    times = {"other": [], "tags": [], "plain": []}
    for _round in range(rounds + 3):
        times["other"].append(time_once(other, path))
        for labels in ("tags", "plain"):
            choose_labels(this.session, labels)
            times[labels].append(time_once(this, path))
    # The first rounds fill the caches of the workers and the browser.
    return {
        f"{where} {name}": round(median(each[where] for each in taken[3:]))
        for where in ("server", "browser")
        for name, taken in times.items()
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("--rounds", type=int, default=40)
    options = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o711)
        browser = launch(stack.enter_context(sync_playwright()))
        other = side(browser, serve(stack, options.other.resolve(), folder / "other"))
        this = side(browser, serve(stack, ROOT, folder / "this"))
        for name, path in FORMS.items():
            print(name, measure(other, this, path, options.rounds), flush=True)


if __name__ == "__main__":
    main()
