"""The first start, the embedded database and DATABASE_URL, in real processes."""

import json
import socket
import stat
import subprocess
from contextlib import ExitStack
from threading import Timer
from urllib.parse import quote
from urllib.request import urlopen

import pytest
from django.db import connection

from authority.actions.guards import sole_writer
from authority.db.sql import execute
from authority.management.rebuilding import MAX_REBUILT_AT_START
from authority.models import IndexedName, Rebuild, User
from tests.benchmarks import synthetic
from tests.helpers import SUBJECT, found, stored
from tests.installation import Installed, setup_link


@pytest.fixture(scope="module")
def installed(scratch):
    return Installed(scratch / ("Bücher und mehr " + "x" * 100))


def test_serve_sets_everything_up_and_stops_its_database(installed):
    with installed.serving() as running:
        link = setup_link(running)
        assert "ISIL" in urlopen(link).read().decode()
        assert urlopen(running.address + "/static/js/editor.js").status == 200
        assert installed.run("import_records", "-", text=SUBJECT + "150 Bleibt").returncode == 0
        assert urlopen(running.address).url.endswith("/login/?next=/")
    assert running.process.returncode == 0
    assert not (installed.folder / "postgres" / "postmaster.pid").exists()
    assert stat.S_IMODE((installed.folder / "secret-key").stat().st_mode) == 0o600
    assert "Bleibt" in installed.run("lookup", "bleibt").stdout


def test_a_taken_port_gets_a_plain_message(installed):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = installed.run("serve", "--port", taken.getsockname()[1])
    assert (result.returncode, "is taken" in result.stderr, "Traceback" in result.stderr) == (
        1,
        True,
        False,
    )


def test_a_data_folder_of_another_postgresql_is_left_alone(scratch):
    cluster = scratch / "old" / "postgres"
    cluster.mkdir(parents=True)
    (cluster / "PG_VERSION").write_text("15\n")
    result = Installed(cluster.parent).run("lookup", "x")
    assert (
        result.returncode,
        "is from PostgreSQL 15" in result.stderr,
        "Traceback" in result.stderr,
    ) == (1, True, False)


def on_the_tests_database(folder):
    settings = connection.settings_dict
    connection.ensure_connection()
    login = f"{quote(settings['USER'])}:{quote(settings['PASSWORD'])}"
    server = f"{quote(settings['HOST'], safe='')}:{settings['PORT'] or 5432}"
    return Installed(folder, DATABASE_URL=f"postgres://{login}@{server}/{settings['NAME']}")


@pytest.mark.django_db(transaction=True)
def test_serve_answers_while_a_long_rebuild_waits_and_then_finishes_it(scratch):
    User.objects.create_superuser("admin")
    row = stored(SUBJECT + "150 Erneuert")
    IndexedName.objects.all().delete()
    # What is left is counted in ids, so one record can make a rebuild that is too long for the start.
    Rebuild.objects.create(name="names", done_up_to=0, last_id=row.id + MAX_REBUILT_AT_START)
    installed = on_the_tests_database(scratch / "rebuilding")
    with ExitStack() as server:
        with sole_writer():
            # Else a server that waits for this lock at its start would hang the test.
            execute("SET LOCAL idle_in_transaction_session_timeout = '120s'")
            running = server.enter_context(installed.serving(stderr=subprocess.PIPE))
            # Without this, a rebuild that never ends would hang the test where it should fail.
            watchdog = Timer(120, running.process.terminate)
            watchdog.start()
            server.callback(watchdog.cancel)
            assert urlopen(running.address + "/health/").status == 200
            assert found("erneuert") == []
        assert "The search index is up to date.\n" in running.process.stderr
        assert (found("erneuert"), Rebuild.objects.exists()) == (["Erneuert"], False)
    assert running.process.returncode == 0


@pytest.mark.django_db(transaction=True)
def test_database_url_names_the_server_to_use(scratch):
    installed = on_the_tests_database(scratch / "external")
    assert installed.run("import_records", "-", text=SUBJECT + "150 Extern").returncode == 0
    assert found("extern") == ["Extern"]
    assert not (installed.folder / "postgres").exists()


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("postgres://%2Fnowhere/gnd", "the database cannot be used"),
        ("sqlite:///x", "must have the form"),
    ],
)
def test_a_database_that_cannot_be_used_gets_a_plain_message(scratch, url, message):
    result = Installed(scratch / "unreachable", DATABASE_URL=url).run("lookup", "x")
    assert (result.returncode, message in result.stderr, "Traceback" in result.stderr) == (
        1,
        True,
        False,
    )


def test_an_import_that_is_killed_ends_complete_when_it_is_run_again(scratch):
    installed, path = Installed(scratch / "killed"), scratch / "killed.mrc"
    path.write_bytes(b"".join(synthetic.record(index, 2500) for index in range(2500)))
    with installed.start("import_records", "-", stdin=subprocess.PIPE) as process:
        # A pipe takes only what is read, so the import is under way once this returns.
        process.stdin.buffer.write(path.read_bytes()[:-100_000])
        process.kill()
    counts = json.loads(installed.run("import_records", path, "--json").stdout)
    assert counts["created"] + counts["unchanged"] == 2500
    assert 0 < counts["created"] < 2500
    assert installed.run("export_records", "--to", "pica3").stdout.count("\n035 ") == 2500
