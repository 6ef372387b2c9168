"""Fills an empty installation with one of everything that users store. The records are made up.

It is a program written against release 1, and its imports stay as they are. The stored files were
made in a checkout of that release:

    export GNDWEB_DATA_DIR=$(mktemp -d) PYTHONPATH=.
    python PATH/TO/make_installation.py
    python manage.py backup backup-1.zip
    python manage.py export_records --to pica-plain > records-1.txt
    python manage.py export_records --to pica3 --titles > titles-1.txt

It prints the API token and the key of a session, which the tests of a backup do not need.
"""

import io
import json
import os
from contextlib import suppress
from datetime import UTC, datetime

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "gndweb.settings"
django.setup()

from authority.actions.cleaning import apply_batch
from authority.actions.delivering import deliver
from authority.actions.harvesting import mark_current
from authority.actions.importing import import_batch
from authority.actions.items import prepare
from authority.actions.logins import issue_token
from authority.actions.merging import delete_record, merge_records
from authority.actions.numbering import give_number
from authority.actions.parking import park_form
from authority.actions.requests import request_correction
from authority.actions.restoring import restore_version
from authority.actions.saving import create_record, update_record
from authority.lookup.loading import load
from authority.lookup.numbers import find_record
from authority.lookup.worklist import Selection, work_items
from django.core.management import call_command
from django.test import Client

from authority.actions.titles.lists import load_bundles, load_concordance
from authority.actions.titles.processes import PROCESSES
from authority.actions.titles.saving import update_title
from authority.gnd.formats.reading import RecordFile
from authority.gnd.record import Field
from authority.models import (
    ApiToken,
    AuthorityRecord,
    Installation,
    RelationCode,
    TitleRecord,
    User,
    current_code_lists,
)
from gndweb.database.preparation import prepare_database

PASSWORD = "lang-genug-588"
SUBJECT = "005 Ts1\n008 saz\n011 s\n065 6.5\n670 Vorlage\n"
OLD, NEW = "002 1250:01-02-20 10:00:00\n", "002 1250:01-02-24 10:00:00\n"
OPER = SUBJECT + "035 gnd/4043582-9\n150 Oper\n797 040435822\n"
ROMAN = SUBJECT + "035 gnd/4050479-7\n150 Roman\n797 040504794\n"
TITLE = "0100 1\n0500 Aa\n4000 Über Opern\n5550 [GND]Bühne\n5560 [stw](DE-STW)11536-4*Oper"


def entries(text):
    return list(RecordFile(io.BytesIO(text.encode())))


def import_text(text):
    import_batch([prepare(entry) for entry in entries(text)], by=None)


def current(heading):
    return AuthorityRecord.objects.get(heading=heading)


def create(text, by):
    return create_record(entries(text)[0].record, by=by).row


def add_variant(heading, variant, by):
    row = current(heading)
    update_record(row, load(row).plus(Field("450", (("a", variant),))), version=row.version, by=by)


def make_users():
    Installation.objects.create(id=1, isil="DE-Test", api_is_public=False)
    admin = User.objects.create_superuser("admin", password=PASSWORD)
    editor = User.objects.create_user("redaktion", password=PASSWORD, role="cataloguer")
    archive = User.objects.create_user(
        "archiv", password=PASSWORD, role="cataloguer", level="4", subsets="f", notation="aleph"
    )
    User.objects.create_user("lesesaal", password=PASSWORD, sees_headings=True)
    return admin, editor, archive


def edit_code_lists():
    RelationCode.objects.filter(tag="551", code="punk").update(label_de="Endpunkt")
    RelationCode.objects.filter(tag="550", code="stud").delete()
    RelationCode.objects.create(tag="550", code="hobb", label_de="Steckenpferd", types="p")


def edit_imported_records(editor):
    """Oper is edited and has a held update; Roman's edit was taken back."""
    import_text(f"{OPER}{OLD}\n{ROMAN}{OLD}")
    add_variant("Oper", "Musiktheaterstück", editor)
    import_text(f"{OPER}{NEW}450 Opera\n")
    add_variant("Roman", "Erzählwerk", editor)
    restore_version(find_record("4050479-7"), 1, version=2, by=editor)


def deliver_local_records(editor, archive):
    """Drama has got its number, Popoper waits for one, and the person is not delivered."""
    numbered = create(SUBJECT + "150 Drama\n550 !4043582-9!$4obge", editor)
    waiting = create(SUBJECT + f"150 Popoper\n550 !{numbered.number}!$4rela", editor)
    deliver({numbered.id: 1, waiting.id: 1}, by=editor)
    give_number(numbered, gnd_id="4012899-4", by=editor)
    create(
        "005 Tp4\n008 piz\n011 f\n043 XA-DE\n100 Muster, Erika\n"
        "400 $T01$UCyrl%%Мустер, Эрика\n548 1901$b1980$4datl\n550 !4043582-9!$4hobb\n"
        "670 Nachlass\\Mappe 3",
        archive,
    )


def merge_and_delete(editor):
    winner = create(SUBJECT + "150 Singspiel", editor)
    loser = create(SUBJECT + "150 Liederspiel", editor)
    create(SUBJECT + f"150 Schäferspiel\n550 !{loser.number}!$4obge", editor)
    merge_records(winner, loser, versions=(1, 1), by=editor)
    delete_record(create(SUBJECT + "150 Irrtum", editor), version=1, by=editor)


def clean_up(editor):
    """A record with a field that the directory does not know, and text that a batch links."""
    import_text(SUBJECT + "150 Briefroman\n550 Roman$4obge\n")
    import_text("002@ $0Ts1\n041A $aFremdfeld\n070A/03 $0bleibt$Serhalten\n")
    row, selection = current("Briefroman"), Selection("link-required")
    [item] = work_items([row], selection, current_code_lists())
    apply_batch({row.id: [item.proposals[0].finding.fix_name]}, selection, by=editor)


def make_titles(admin):
    import_text(TITLE)
    load_concordance("stw", b"11536-4;4043582-9;exactMatch\n", by=admin)
    load_bundles(b"werk;1\nwerk;2\n", is_culturegraph=False, by=admin)
    PROCESSES["concordance"](by=admin)
    title = TitleRecord.objects.get()
    changed = title.as_saved().plus(Field("5550", (("b", "GND"), ("a", "Musik"))))
    update_title(title, changed, version=title.version, by=admin)


def main():
    prepare_database(finish_loading=True)
    admin, editor, archive = make_users()
    edit_code_lists()
    edit_imported_records(editor)
    deliver_local_records(editor, archive)
    merge_and_delete(editor)
    clean_up(editor)
    make_titles(admin)
    request_correction(current("Oper"), subject="150", text="Bitte Plural prüfen", by=archive)
    park_form(by=archive, path="/new/p/?", data="row=r1&r1.tag=100", row="r1")
    mark_current("s", datetime(2024, 2, 1, tzinfo=UTC))
    with suppress(SystemExit):  # It fills the worklist, and ends with 1 if a record has an error.
        call_command("check_records", stdout=io.StringIO())
    token = issue_token(ApiToken(name="Katalog", user=editor), by=admin)
    client = Client()
    client.force_login(editor)
    print(json.dumps({"token": token, "session": client.session.session_key}))


main()
