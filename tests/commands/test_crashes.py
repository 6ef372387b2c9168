"""The server and PostgreSQL are killed while people save, a merge runs and an import runs."""

import itertools
import json
import subprocess
import threading
import time
from contextlib import suppress
from http.client import HTTPException
from urllib.parse import urlencode

import psutil
import pytest

from tests.benchmarks.serving import PASSWORD, USERNAME, Session
from tests.helpers import SUBJECT
from tests.installation import Installed, database_of

LINKED = 30
# Rows that a half-written record would lack, or leave behind.
HALF_WRITTEN = """
    SELECT count(*) FROM authority_authorityrecord record
    WHERE NOT EXISTS (SELECT FROM authority_indexedname WHERE record_id = record.id)
       OR version > 1 + (SELECT count(*) FROM authority_revision WHERE record_id = record.id)
       OR (fields LIKE '%"550"%')
          <> EXISTS (SELECT FROM authority_relation WHERE record_id = record.id AND tag = '550')
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def kill(process_id):
    process = psutil.Process(process_id)
    family = [process, *process.children(recursive=True)]
    for each in family:
        with suppress(psutil.NoSuchProcess):
            each.kill()
    wait_until(lambda: not any(each.is_running() and each.status() != "zombie" for each in family))


def post(session, path, **values):
    with suppress(OSError, HTTPException):
        return session.post(
            path, urlencode({"csrfmiddlewaretoken": session.cookies["csrftoken"].value, **values})
        ).status_code


def keep_saving(session, acknowledged, crashed):
    for number in itertools.count():
        status = post(session, "/new/s/", text=SUBJECT + f"150 Gespeichert {number}")
        if status == 302:
            acknowledged.append(f"Gespeichert {number}")
        elif status != 503 or crashed.is_set():  # A save that waited too long is tried again.
            return


@pytest.mark.parametrize("victim", ["server", "postgresql"])
def test_every_acknowledged_save_is_there_and_nothing_is_half_written(scratch, victim):
    installed = Installed(
        scratch / f"crash-{victim}", DJANGO_SUPERUSER_PASSWORD=PASSWORD, GNDWEB_LOG_LEVEL="ERROR"
    )
    acknowledged, path = [], scratch / f"crash-{victim}.txt"
    path.write_text(
        "\n".join(SUBJECT + f"150 Import {n}\n550 !040435822!$4obge\n" for n in range(900))
    )
    pair = [SUBJECT + "150 Oper\n797 040435822", SUBJECT + "150 Opern\n797 040504794"]
    linked = [SUBJECT + f"150 Quelle {n}\n550 !040504794!$4obge" for n in range(LINKED)]
    with (
        installed.serving(stderr=subprocess.DEVNULL) as running,
        database_of(installed) as watching,
        database_of(installed) as blocking,
    ):
        installed.run("createsuperuser", "--no-input", "--username", USERNAME, "--email", "")
        installed.run("import_records", "-", text="\n\n".join(pair + linked))
        session = Session(running.address).log_in()
        crashed = threading.Event()
        saver = threading.Thread(
            target=keep_saving,
            args=(Session(running.address, session.cookies), acknowledged, crashed),
        )
        saver.start()
        wait_until(lambda: len(acknowledged) >= 3)
        # The merge has changed both records when it comes to wait for this row.
        blocking.execute(
            "BEGIN; SELECT FROM authority_authorityrecord WHERE heading = 'Quelle 7' FOR UPDATE"
        )
        merge = {"winner": "040435822", "version": 1, "loser_version": 1}
        merger = threading.Thread(
            target=post, args=(session, "/records/040435822/merge/040504794/"), kwargs=merge
        )
        merger.start()
        importer = installed.start(
            "import_records", path, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
        wait_until(lambda: watching.execute(waiting).fetchone()[0] == 3)
        postgres = int((installed.folder / "postgres/postmaster.pid").read_text().split()[0])
        if victim == "postgresql":
            kill(postgres)
            assert Session(running.address).get("/health/").status_code == 503
        else:
            for process in (running.process, importer):
                for worker in [
                    psutil.Process(process.pid),
                    *psutil.Process(process.pid).children(),
                ]:
                    if worker.pid != postgres:
                        worker.kill()
        crashed.set()
        blocking.close()
        watching.close()
        saver.join()
        merger.join()
        importer.wait()
    with installed.serving() as running, database_of(installed) as checking:
        headings = {
            heading
            for (heading,) in checking.execute("SELECT heading FROM authority_authorityrecord")
        }
        assert set(acknowledged) <= headings
        assert checking.execute(
            "SELECT count(*) FROM authority_revision WHERE kind <> 'created'"
        ).fetchone() == (0,)
        assert (
            post(
                Session(running.address, session.cookies),
                "/records/040435822/merge/040504794/",
                **merge,
            )
            == 302
        )
        assert json.loads(installed.run("import_records", path, "--json").stdout)["created"] == 900
        assert checking.execute(HALF_WRITTEN).fetchone() == (0,)
