"""Outages, unfit databases, a full disk and chunked requests, in real processes."""

import json
import subprocess
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import Request, urlopen

import pytest

from tests.helpers import SUBJECT
from tests.installation import Installed, database_of


@pytest.fixture(scope="module")
def installed(scratch):
    return Installed(scratch / "troubles", GNDWEB_WORKERS="1")


@pytest.fixture(scope="module")
def address(installed):
    with installed.serving() as running:
        yield running.address


def status(request):
    try:
        return urlopen(request).status
    except HTTPError as error:
        return error.code


def test_the_first_request_after_an_outage_works(installed, address):
    with database_of(installed, "template1") as admin:
        assert status(address + "/health/") == 200
        admin.execute("ALTER DATABASE postgres ALLOW_CONNECTIONS false")
        admin.execute(
            "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity WHERE datname = 'postgres'"
        )
        during = status(address + "/health/")
        admin.execute("ALTER DATABASE postgres ALLOW_CONNECTIONS true")
    assert [during, *(status(address + "/health/") for _request in range(10))] == [503] + [200] * 10


def test_a_chunked_post_is_read_up_to_the_limit(installed, address):
    public = "from authority.models import Installation as I; I(id=1, api_is_public=True).save()"
    assert installed.run("shell", "-c", public).returncode == 0
    chunks = iter([SUBJECT.encode(), b"040 $frswk\n150 Oper\n550 Musik\n"])
    findings = json.load(urlopen(address + "/api/validate", chunks))["findings"]
    assert {finding["tag"] for finding in findings} == {"550"}
    assert status(Request(address + "/api/validate", iter([b"x" * 20_000_001]))) == 413


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("foreign", "OWNER postgres", "must own the database"),
        (
            "latin",
            "OWNER latin ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C' TEMPLATE template0",
            "has the encoding LATIN1",
        ),
    ],
)
def test_an_unfit_database_gets_a_plain_message(installed, address, name, options, message):
    with database_of(installed) as admin:
        admin.execute(f'CREATE ROLE "{name}" LOGIN')
        admin.execute(f'CREATE DATABASE "{name}" {options}')
    host = quote(str(installed.folder / "postgres"), safe="")
    other = Installed(installed.folder, DATABASE_URL=f"postgres://{name}@{host}/{name}")
    result = other.run("lookup", "x")
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)
    assert message in result.stderr


def test_a_full_disk_gets_a_plain_message(installed):
    with Path("/dev/full").open("w") as full:
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = installed.start("convert_records", "-", "--to", "marc", stdout=full, **pipes)
        _out, err = process.communicate(SUBJECT + "150 Oper")
    assert (process.returncode, err) == (
        1,
        "gndweb: the output cannot be written, and is incomplete: No space left on device\n",
    )


@pytest.mark.parametrize(
    ("closing", "status", "message"),
    [
        (
            ">&-",
            1,
            "gndweb: the output cannot be written, and is incomplete: Bad file descriptor\n",
        ),
        ("2>&-", 0, ""),
        ("<&-", 0, ""),
    ],
)
def test_a_closed_stream_gives_no_traceback(installed, closing, status, message):
    in_shell = Installed(installed.folder)
    in_shell.command = ["sh", "-c", f'exec "$@" {closing}', "sh", *installed.command]
    result = in_shell.run("convert_records", "-", "--to", "marc", text=SUBJECT + "150 Oper\n999 x")
    assert result.returncode == status
    assert result.stderr.endswith(message)
    assert "Traceback" not in result.stderr
