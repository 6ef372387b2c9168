"""OAI-PMH, as harvesters use it."""

import threading
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.db.models import F
from django.test import Client
from sickle import Sickle

from authority.actions.editing.saving import create_record, update_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.exchange.numbering import give_number
from authority.actions.guards import sole_writer
from authority.actions.site.examples import add_examples, remove_examples
from authority.actions.store import datestamps
from authority.actions.store.rebuilding import rebuild_in_turns
from authority.api.oai import repository
from authority.db.sql import fetch
from authority.gnd.record import Record
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, AuthorityRecord, Datestamp, Installation, Rebuild
from tests.api.services import add_field, parsed, reader_token, serving_test_database, texts
from tests.helpers import PERSON, PLACE, SUBJECT, WORK, imported, record

pytestmark = pytest.mark.django_db

OPER, DRAMA, LIED, GOETHE, NAME = "4043582-9", "4012899-4", "4035669-3", "118540238", "100002617"
BERLIN = "4005728-8"
EVERY = [OPER, DRAMA, LIED, GOETHE, NAME]
LIST = {"verb": "ListIdentifiers", "metadataPrefix": "MARC21-xml"}


@pytest.fixture(autouse=True)
def stock(db, monkeypatch):
    monkeypatch.setattr(repository, "PAGE_SIZE", 2)
    Installation.objects.update_or_create(id=1, defaults={"isil": "DE-1", "api_is_public": True})
    imported(
        SUBJECT + f"035 gnd/{OPER}\n150 Oper\n667 Intern\n797 040435822",
        SUBJECT + f"035 gnd/{DRAMA}\n150 Drama",
        SUBJECT + f"035 gnd/{LIED}\n150 Lied",
        PERSON + f"035 gnd/{GOETHE}\n100 Goethe, Johann Wolfgang$cvon",
        f"005 Tn3\n035 gnd/{NAME}\n100 Abudacnus, Josephus",
    )


def ask(**arguments):
    return parsed(Client().get("/api/oai", arguments))


def numbers_in(root):
    return [header[0].text.rpartition("/")[2] for header in root.iter("{*}header")]


def harvested(between_pages=lambda: None, **arguments):
    root = ask(**LIST | arguments)
    numbers = numbers_in(root)
    while token := "".join(texts(root, "resumptionToken")):
        between_pages()
        root = ask(verb="ListIdentifiers", resumptionToken=token)
        numbers += numbers_in(root)
    return numbers


def get_record(number, prefix="marc21"):
    return ask(
        verb="GetRecord", metadataPrefix=prefix, identifier=f"oai:gndweb/authorities/{number}"
    )


def test_sickle_uses_all_six_verbs_with_a_token():
    Installation.objects.update(api_is_public=False, contact_email="gnd@example.org")
    delete_record(find_record(LIED), version=1, by=SYSTEM)
    with serving_test_database() as address:
        sickle = Sickle(f"{address}/api/oai/{reader_token()}", http_method="POST")
        assert sickle.Identify().adminEmail == "gnd@example.org"
        assert "oai_dc" in [entry.metadataPrefix for entry in sickle.ListMetadataFormats()]
        assert {"authorities:person", "local"} < {entry.setSpec for entry in sickle.ListSets()}
        headers = list(sickle.ListIdentifiers(metadataPrefix="marc21"))
        assert [header.deleted for header in headers] == [False, False, False, False, True]
        subjects = sickle.ListRecords(
            metadataPrefix="oai_dc", set="authorities:sachbegriff", ignore_deleted=True
        )
        assert [entry.metadata["title"] for entry in subjects] == [["Oper"], ["Drama"]]
        one = sickle.GetRecord(identifier=headers[0].identifier, metadataPrefix="MARC21-xml")
        assert {"Oper", "Intern"} < set(one.metadata["subfield"])


@pytest.mark.parametrize("verb", ["Identify", "ListSets", "ListMetadataFormats"])
def test_the_repository_describes_itself(verb):
    assert len(ask(verb=verb).find("{*}" + verb)) >= 4


def test_the_public_gets_no_internal_notes_and_nothing_unless_the_api_is_public():
    page = ask(verb="ListRecords", metadataPrefix="marc21")
    assert "Oper" in texts(page, "subfield")
    assert "Intern" not in texts(page, "subfield") + texts(get_record(OPER), "subfield")
    Installation.objects.update(api_is_public=False)
    assert Client().get("/api/oai", {"verb": "Identify"}).status_code == 401


def test_sets_are_by_type_and_by_what_was_done_here(cataloguer):
    new = create_record(record(SUBJECT + "150 Kammeroper"), by=cataloguer).row
    add_field(GOETHE, "670 Lexikon", by=cataloguer)
    assert harvested(set="authorities:person") == [NAME, GOETHE]
    assert harvested(set="local") == [new.number, GOETHE]
    assert len(harvested(set="authorities")) == 6


def test_a_harvest_loses_nothing_while_people_save_and_import():
    steps = iter(
        [
            lambda: (add_field(OPER, "450 Singspiel"), add_field(LIED, "450 Gesang")),
            lambda: imported(SUBJECT + "035 gnd/4135467-9\n150 Ballett"),
        ]
    )
    numbers = harvested(lambda: next(steps, lambda: None)())
    assert numbers == [OPER, DRAMA, GOETHE, NAME, OPER, LIED, "4135467-9"]


def test_a_save_comes_last_even_if_the_clock_was_put_back():
    Datestamp.objects.update(at=F("at") + timedelta(hours=1))
    add_field(OPER, "450 Singspiel")
    assert harvested() == [DRAMA, LIED, GOETHE, NAME, OPER]


@pytest.mark.django_db(transaction=True)
def test_the_date_of_a_reply_is_before_a_write_that_it_cannot_see_yet():
    began, may_end, starts = threading.Event(), threading.Event(), []

    def write():
        with sole_writer():
            starts.extend(fetch("SELECT transaction_timestamp()")[0])
            add_field(OPER, "450 Singspiel")
            began.set()
            may_end.wait(30)
        connection.close()

    (writer := threading.Thread(target=write)).start()
    try:
        assert began.wait(30)
        during = repository.harvest.settled_time()
    finally:
        may_end.set()
        writer.join()
    assert [during] == starts
    assert during < find_record(OPER).datestamp.at < repository.harvest.settled_time()


def test_from_and_until_include_their_whole_second_or_day():
    noon = datetime(2020, 5, 2, 12, 0, 0, 999_999, UTC)
    for days, number in enumerate(EVERY):
        Datestamp.objects.filter(number=number).update(at=noon + timedelta(days=days))
    assert harvested(**{"from": "2020-05-03", "until": "2020-05-05"}) == [DRAMA, LIED, GOETHE]
    assert harvested(until="2020-05-02T12:00:00Z") == [OPER]
    assert harvested(**{"from": "2020-05-05T12:00:01Z"}) == [NAME]
    assert harvested(**{"from": "0001-01-01", "until": "9999-12-31"}) == EVERY
    assert texts(ask(verb="Identify"), "earliestDatestamp") == ["2020-05-02T12:00:00Z"]


def test_a_redirect_is_a_record_that_names_its_winner_and_a_deletion_a_bare_header():
    merge_records(find_record(OPER), find_record(DRAMA), versions=(1, 1), by=SYSTEM)
    delete_record(find_record(LIED), version=1, by=SYSTEM)
    redirect = get_record(DRAMA).find(".//{*}datafield[@tag='682']")
    assert f"(DE-588){OPER}" in texts(redirect, "subfield")
    [header] = get_record(LIED).find(".//{*}record")
    assert header.get("status") == "deleted"


def test_a_record_keeps_its_identifier_when_it_gets_a_gnd_number():
    new = create_record(record(PERSON + "040 $erda\n100 Neu, Anna\n548 1950$4datl"), by=SYSTEM).row
    give_number(new, gnd_id="118607626", by=SYSTEM)
    assert numbers_in(get_record("118607626", "oai_dc")) == [new.number] == harvested(set="local")


def rename(number, line):
    row, [heading] = find_record(number), record(line).fields
    fields = tuple(heading if field.tag == heading.tag else field for field in load(row).fields)
    update_record(row, Record(fields), version=row.version, by=SYSTEM)


def dated_anew_by(action):
    before = dict(Datestamp.objects.values_list("number", "at"))
    action()
    return {stamp.number for stamp in Datestamp.objects.all() if stamp.at != before[stamp.number]}


def test_a_new_name_or_number_dates_the_records_whose_links_give_it():
    local = create_record(record(SUBJECT + "150 Singspiel"), by=SYSTEM).row
    add_field(LIED, f"550 !{local.number}!$4vbal")
    assert dated_anew_by(lambda: add_field(local.number, "450 Liederspiel")) == {local.number}
    assert dated_anew_by(lambda: rename(local.number, "150 Spieloper")) == {local.number, LIED}
    assert "Spieloper" in texts(get_record(LIED), "subfield")
    row = find_record(local.number)
    assert dated_anew_by(lambda: give_number(row, gnd_id="1012600149", by=SYSTEM)) == {
        local.number,
        LIED,
    }


def test_a_creators_new_name_also_dates_the_records_that_link_to_the_work():
    faust = "4128140-8"
    imported(WORK + f"035 gnd/{faust}\n130 Faust\n500 !{GOETHE}!$4aut1")
    add_field(DRAMA, f"530 !{faust}!$4vbal")
    assert dated_anew_by(lambda: rename(GOETHE, "100 Göthe, Johann")) == {GOETHE, faust, DRAMA}


def test_a_target_with_too_many_links_dates_only_the_records_that_were_changed_here(monkeypatch):
    imported(SUBJECT + f"035 gnd/4043587-8\n150 Operette\n550 !{OPER}!$4vbal")
    add_field(LIED, f"550 !{OPER}!$4vbal")
    monkeypatch.setattr(datestamps, "MAX_LINKS_TO_REDATE", 2)
    assert dated_anew_by(lambda: rename(OPER, "150 Opera")) == {OPER, LIED, "4043587-8"}
    monkeypatch.setattr(datestamps, "MAX_LINKS_TO_REDATE", 1)
    assert dated_anew_by(lambda: rename(OPER, "150 Musikdrama")) == {OPER, LIED}


def test_neither_examples_nor_their_removal_are_harvested():
    add_examples(by=SYSTEM)
    assert harvested() == EVERY
    assert get_record(BERLIN).find("{*}error").get("code") == "idDoesNotExist"
    remove_examples(by=SYSTEM)
    assert harvested() == EVERY


def test_an_edited_example_is_harvested_unless_it_passes_for_a_record_of_the_gnd():
    add_examples(by=SYSTEM)
    local = AuthorityRecord.objects.filter(is_example=True).exclude(local_id="").first().number
    for number in (BERLIN, local):
        add_field(number, "667 Geprüft")
    assert harvested() == [*EVERY, local]
    imported(PLACE + f"035 gnd/{BERLIN}\n151 Berlin", overwrite=True, by=SYSTEM)
    assert harvested() == [*EVERY, local, BERLIN]


def test_after_an_upgrade_harvesters_wait_until_every_record_is_listed():
    Datestamp.objects.exclude(number=LIED).delete()
    Rebuild.objects.create(name="datestamps", done_up_to=0, last_id=find_record(NAME).id)
    response = Client().get("/api/oai", LIST)
    assert (response.status_code, response["Retry-After"]) == (503, "60")
    list(rebuild_in_turns())
    assert sorted(harvested()) == sorted(EVERY)


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=Junk%00", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&%01=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&metadataPrefix=", "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc21&metadataPrefix=marc21", "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc21&from=junk", "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc21&from=2020-02-30", "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc21&from=2021-01-01&until=2020-01-01", "badArgument"),
        (
            "verb=ListRecords&metadataPrefix=x&from=2020-01-01&until=2021-01-01T00:00:00Z",
            "badArgument",
        ),
        ("verb=ListRecords&resumptionToken=x&until=2020-01-01", "badArgument"),
        ('verb=GetRecord&metadataPrefix=marc21&identifier=invalid"id', "badArgument"),
        ("verb=ListRecords&resumptionToken=junk", "badResumptionToken"),
        ("verb=ListRecords&resumptionToken=mods,,1,", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=1", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        ("verb=ListRecords&metadataPrefix=marc21&until=1999-01-01", "noRecordsMatch"),
        ("verb=ListRecords&metadataPrefix=marc21&set=titles", "noRecordsMatch"),
        (
            "verb=GetRecord&metadataPrefix=marc21&identifier=oai:gndweb/authorities/1",
            "idDoesNotExist",
        ),
        ("verb=GetRecord&metadataPrefix=marc21&identifier=nothing", "idDoesNotExist"),
        (f"verb=ListMetadataFormats&identifier=oai:other/{OPER}", "idDoesNotExist"),
    ],
)
def test_a_faulty_request_gets_the_protocols_error(query, code):
    root = parsed(Client().get("/api/oai?" + query))
    assert root.find("{*}error").get("code") == code
    assert bool(root.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))
