"""Backups, from one real installation into another."""

import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import merge_records
from authority.actions.guards import NotPossibleError
from authority.actions.site.backups import restore_backup, write_backup
from authority.actions.site.logins import issue_token
from authority.db.sql import execute, fetch
from authority.models import (
    SYSTEM,
    ApiToken,
    AuthorityRecord,
    PendingIndex,
    RelationCode,
    User,
)
from tests.helpers import SUBJECT, command, found, imported, record, stored
from tests.installation import Installed

pytestmark = pytest.mark.django_db(transaction=True)


def backup():
    write_backup(stream := io.BytesIO())
    return stream.getvalue()


def tables(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: sorted(archive.read(name).splitlines()) for name in archive.namelist()[1:]}


def empty():
    execute("TRUNCATE authority_user, authority_authorityrecord, authority_titlerecord CASCADE")


def test_an_empty_installation_gets_everything(scratch, examples, cataloguer):
    row = create_record(record(SUBJECT + "150 Rück\\sicht"), by=cataloguer).row
    merge_records(row, stored(SUBJECT + "150 Doppel"), versions=(1, 1), by=cataloguer)
    imported("0100 1\n0500 Aa\n4000 Buch\n5550 [GND]Wort")
    issue_token(ApiToken(name="Test", user=cataloguer), by=SYSTEM)
    RelationCode.objects.filter(code="punk").update(label_de="Geändert")
    RelationCode.objects.filter(code="stud").delete()
    path, other = scratch / "backup.zip", Installed(scratch / "restored")
    command("backup", path)
    assert other.run("restore", path).returncode == 0
    assert other.run("backup", scratch / "again.zip").returncode == 0
    original = tables(path.read_bytes())
    assert tables((scratch / "again.zip").read_bytes()) == original
    assert all(
        original[f"authority_{name}"]
        for name in ("authorityrecord", "revision", "user", "relationcode", "titleheading", "batch")
    )
    assert "has users or records" in other.run("restore", path).stderr


def test_a_damaged_backup_restores_nothing_and_a_whole_one_can_be_worked_on():
    stored(SUBJECT + "150 Oper")
    content = backup()
    empty()
    at = content.index(b"authority_indexedname")
    for damaged in (
        content[:-200],
        b"no backup",
        content[: at + 50] + b"\xff\xff\xff" + content[at + 53 :],
    ):
        with pytest.raises(NotPossibleError, match="nothing was restored"):
            restore_backup(io.BytesIO(damaged))
        assert not AuthorityRecord.objects.exists()
    execute("ALTER SEQUENCE authority_authorityrecord_id_seq RESTART")
    indexes = set(fetch("SELECT indexdef FROM pg_indexes"))
    restore_backup(io.BytesIO(content))
    stored(SUBJECT + "150 Operette")
    assert (found("oper"), set(fetch("SELECT indexdef FROM pg_indexes"))) == (
        ["Oper", "Operette"],
        indexes,
    )


def test_a_backup_of_an_earlier_schema_is_migrated_and_one_of_a_later_is_refused():
    User.objects.create_user("erika")
    stored(SUBJECT + "150 Oper")
    MigrationExecutor(connection).migrate([("authority", "0001_initial")])
    content = backup()
    executor = MigrationExecutor(connection)
    executor.migrate(executor.loader.graph.leaf_nodes())
    empty()
    with zipfile.ZipFile(later := io.BytesIO(), "w") as archive:
        archive.writestr(
            "gndweb-backup.json",
            json.dumps({"format": 1, "migrations": [["authority", "9999_next"]]}),
        )
    with pytest.raises(NotPossibleError, match="newer gndweb"):
        restore_backup(later)
    restore_backup(io.BytesIO(content))
    assert (found("oper"), User.objects.get().level) == (["Oper"], "1")


def test_a_backup_shows_one_moment_while_someone_saves():
    stored(SUBJECT + "150 Vorher")

    class Interrupted(io.BytesIO):
        def write(self, data):
            if b"authority_indexedname" in bytes(data)[:80] and not saved:
                with ThreadPoolExecutor(1) as pool:
                    saved.append(pool.submit(save).result())
            return super().write(data)

    def save():
        try:
            return stored(SUBJECT + "150 Während")
        finally:
            connection.close()

    saved = []
    write_backup(stream := Interrupted())
    content = tables(stream.getvalue())
    assert (
        len(saved),
        len(content["authority_authorityrecord"]),
        len(content["authority_indexedname"]),
    ) == (1, 1, 1)


def test_a_backup_is_refused_during_a_first_load():
    PendingIndex.objects.create(statement="SELECT 1")
    with pytest.raises(NotPossibleError, match="first import is under way"):
        backup()


def test_a_backup_that_lacks_a_table_of_its_release_restores_nothing():
    stored(SUBJECT + "150 Oper")
    with zipfile.ZipFile(io.BytesIO(backup())) as archive:
        manifest = json.loads(archive.read("gndweb-backup.json"))
    del manifest["tables"]["authority_revision"]
    with zipfile.ZipFile(incomplete := io.BytesIO(), "w") as archive:
        archive.writestr("gndweb-backup.json", json.dumps(manifest))
    empty()
    with pytest.raises(NotPossibleError, match="its tables are not those of its migrations"):
        restore_backup(incomplete)
    assert RelationCode.objects.exists()
