"""What users stored with a release opens whole: from its backup, and in its data folder."""

import io
import json
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
from django.conf import global_settings
from django.contrib.auth import authenticate

from authority.actions.editorial.restoring import undo_batch
from authority.actions.site.backups import restore_backup, write_backup
from authority.models import AuthorityRecord, Batch, Delivery, RelationCode, Standing, User
from tests.helpers import ROOT, command, found, records
from tests.installation import Installed

HERE = Path(__file__).parent
RELEASE_1 = "a039744"
# These are made from the records, so a later release may make them differently.
DERIVED_TABLES = {
    "authority_checkstate",
    "authority_fault",
    "authority_faultkind",
    "authority_indexedname",
    "authority_indexedword",
    "authority_pendingcheck",
}
DERIVED_COLUMNS = {"authority_authorityrecord.edited_here"}
# An upgrade may add to these what real records turned out to need, but takes nothing away.
GROWING_COLUMNS = {"authority_relationcode.tolerated_types"}


def tables_of(backup):
    """Each table of a backup as a list of rows, and each row as a dictionary."""
    with zipfile.ZipFile(backup) as archive:
        return {
            table: [
                dict(zip(columns, line.split("\t"), strict=True))
                for line in archive.read(table).decode().split("\n")[:-1]
            ]
            for table, columns in json.loads(archive.read("gndweb-backup.json"))["tables"].items()
        }


def lost_rows(earlier_backup, later_backup):
    """The earlier rows that the later backup lacks. It may have more rows, and more columns."""
    earlier, later = tables_of(earlier_backup), tables_of(later_backup)
    return [
        (table, row)
        for table in earlier.keys() - DERIVED_TABLES
        for row in earlier[table]
        if not any(is_kept(table, row, kept) for kept in later.get(table, []))
    ]


def is_kept(table, row, later_row):
    def holds(column, value):
        later = later_row.get(column)
        if f"{table}.{column}" in GROWING_COLUMNS:
            return later.startswith(value)
        return later == value or f"{table}.{column}" in DERIVED_COLUMNS

    return all(holds(column, value) for column, value in row.items())


def backup_now():
    write_backup(stream := io.BytesIO())
    return stream


@pytest.fixture
def restored(transactional_db):
    with (HERE / "backup-1.zip").open("rb") as stream:
        restore_backup(stream)


def test_a_restored_backup_has_every_row_and_exports_the_same(restored):
    assert lost_rows(HERE / "backup-1.zip", backup_now()) == []
    exported = command("export_records", "--to", "pica-plain").out
    assert exported == (HERE / "records-1.txt").read_text()
    titles = command("export_records", "--to", "pica3", "--titles").out
    assert titles == (HERE / "titles-1.txt").read_text()

    # The comparison does notice a loss.
    Delivery.objects.update(marcxml="")
    assert [table for table, _row in lost_rows(HERE / "backup-1.zip", backup_now())] == [
        "authority_delivery"
    ]


def test_the_standing_of_each_record_is_read_from_its_history(restored):
    standings = {standing.record.heading: standing for standing in Standing.objects.all()}
    assert {heading: standing.state for heading, standing in standings.items()} == {
        "Oper": "changed",
        "Roman": "as-in-gnd",
        "Briefroman": "new",
        "Drama": "delivered",
        "Popoper": "delivered",
        "Muster, Erika": "new",
        "Singspiel": "new",
        "Schäferspiel": "new",
        "Liederspiel": "withdrawn",
        "!!!Gesperrt!!! Irrtum": "withdrawn",
    }
    oper = standings["Oper"]
    assert oper.received_version().all("450") == []
    assert (oper.record.import_stamp, oper.record.held_update.is_from_gnd) == (
        "20200201100000.0",
        True,
    )


def test_work_goes_on_in_a_restored_backup(restored, browser_of, settings):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    editor = authenticate(username="redaktion", password="lang-genug-588")
    web = browser_of(editor)
    for row in AuthorityRecord.objects.all():
        for page in ("?stay", "history/", "edit/"):
            assert web.get(f"/records/{row.number}/{page}").status_code == 200, (row, page)
    held = web.get("/records/4043582-9/held/").text
    assert ("Musiktheaterstück" in held, "Opera" in held) == (True, True)
    assert len(records(web.get(f"/deliveries/{Delivery.objects.get().id}/").content)) == 2
    assert (found("Musiktheaterstück"), found("Мустер")) == (["Oper"], ["Muster, Erika"])
    assert User.objects.get(username="archiv").rights[:2] == ("4", {"f"})
    assert RelationCode.objects.get(tag="551", code="punk").label_de == "Endpunkt"
    assert not RelationCode.objects.filter(tag="550", code="stud").exists()

    undo_batch(Batch.objects.get(kind=Batch.Kind.MERGE), by=editor)
    loser = AuthorityRecord.objects.get(heading="Liederspiel")
    assert [link.record.heading for link in loser.incoming.all()] == ["Schäferspiel"]


@pytest.fixture
def release_1(tmp_path):
    archive = subprocess.run(["git", "archive", RELEASE_1], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"the checkout's history does not have {RELEASE_1}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    return tmp_path


def test_a_data_folder_is_upgraded_in_place_and_nobody_logs_in_again(scratch, release_1):
    old = Installed(scratch / "upgraded", PYTHONPATH=str(release_1))
    old.command = [sys.executable]
    made = old.run(HERE / "make_installation.py")
    assert made.returncode == 0, made.stderr
    secrets = json.loads(made.stdout)
    assert old.run(release_1 / "manage.py", "backup", scratch / "before.zip").returncode == 0

    new = Installed(old.folder)
    with new.serving() as running:
        for path, headers in (
            ("/records/4043582-9/", {"Cookie": f"sessionid={secrets['session']}"}),
            ("/api/records/4043582-9", {"Authorization": f"Bearer {secrets['token']}"}),
        ):
            with urlopen(Request(running.address + path, headers=headers)) as response:
                assert "Musiktheaterstück" in response.read().decode()
        assert new.run("backup", scratch / "after.zip").returncode == 0
    assert lost_rows(scratch / "before.zip", scratch / "after.zip") == []
