import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from authority.actions.editing.saving import create_record, update_record
from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.numbering import give_number
from authority.actions.guards import NotPossibleError
from authority.lookup.records.numbers import find_record
from authority.models import (
    SYSTEM,
    AuthorityRecord,
    Delivery,
    HeldUpdate,
)
from tests.helpers import SUBJECT, command, imported, record, records, stored

ROCKOPER = SUBJECT + "150 Rockoper\n"
FROM_DNB = ROCKOPER + "035 gnd/4043582-9\n797 040435822\n903 $eDE-Test\n903 $rDE-Test\n"


@pytest.fixture
def local(cataloguer):
    row = create_record(record(ROCKOPER), by=cataloguer).row
    stored(SUBJECT + f"150 Tommy\n550 !{row.number}!$4obin\n797 040504794")
    return row


def link_in_export():
    return command("export_records", "--to", "marcxml", "040504794").out


def test_lists_what_is_new_or_changed_until_it_is_delivered(local, web):
    assert list(web.get("/deliveries/").context["page"]) == [local]
    web.post("/deliveries/", {"record": f"{local.id}.1"})
    [sent] = records(web.get(f"/deliveries/{Delivery.objects.get().id}/").content)
    assert (sent.idn, list(undelivered())) == (local.number, [])
    update_record(local, record(ROCKOPER + "450 Popoper"), version=1, by=SYSTEM)
    assert list(undelivered()) == [local]
    with pytest.raises(NotPossibleError, match="changed meanwhile"):
        deliver({local.id: 1}, by=SYSTEM)


@pytest.mark.parametrize("idn", ["", "040435822"])
def test_a_number_given_by_hand_reaches_every_link_and_makes_no_twin(local, web, idn):
    deliver({local.id: 1}, by=SYSTEM)
    web.post(f"/records/{local.number}/number/", {"gnd_id": "(DE-588)4043582-9", "idn": idn})
    assert "(DE-588)4043582-9" in link_in_export()
    assert (find_record(local.number).number, list(undelivered())) == ("4043582-9", [])
    assert imported(FROM_DNB)[0].outcome == "updated"
    assert (AuthorityRecord.objects.count(), local.incoming.count()) == (2, 1)


@pytest.mark.parametrize(
    ("number", "reason"), [("4043582-8", "not a valid"), ("040504794", "merge the two")]
)
def test_a_wrong_or_taken_number_is_refused(local, number, reason):
    with pytest.raises(NotPossibleError, match=reason):
        give_number(local, gnd_id=number, by=SYSTEM)


def test_an_import_that_keeps_the_local_identifier_gives_the_number_and_holds_the_rest(local):
    imported(
        "001 040435822\n003 DE-101\n035 $$a (DE-588)4043582-9\n035 $$a"
        f" (DE-Test){local.number}\n150 $$a Rock-Oper"
    )
    assert "(DE-588)4043582-9" in link_in_export()
    assert (find_record("4043582-9"), find_record("4043582-9").heading) == (local, "Rockoper")
    assert HeldUpdate.objects.get().record == local


@pytest.mark.parametrize(("isil", "outcome"), [("DE-Test", "updated"), ("DE-101", "created")])
def test_a_delivered_record_is_known_again_by_its_heading_and_its_creator(local, isil, outcome):
    deliver({local.id: 1}, by=SYSTEM)
    assert imported(FROM_DNB.replace("DE-Test", isil))[0].outcome == outcome
    assert ("(DE-588)4043582-9" in link_in_export()) == (outcome == "updated")


def test_a_wrong_number_is_corrected_in_the_links_that_were_saved_meanwhile(local):
    give_number(local, gnd_id="118540238", by=SYSTEM)
    later = create_record(record(SUBJECT + "150 Hair\n550 !118540238!$4obin"), by=SYSTEM).row
    give_number(local, gnd_id="4043582-9", by=SYSTEM)
    assert (find_record("118540238"), later.relations.get().target) == (None, local)
    assert "118540238" not in command("export_records", "--to", "marcxml").out
    imported(FROM_DNB)
    with pytest.raises(NotPossibleError, match="already"):
        give_number(local, gnd_id="118540238", by=SYSTEM)


def test_the_import_page_loads_a_file_whose_only_record_is_held(local, web):
    text = f"{ROCKOPER}035 gnd/4043582-9\n450 Anders\n797 {local.number}"
    preview = web.post("/import/", {"file": SimpleUploadedFile("a.txt", text.encode())})
    assert "Load the file" in preview.text
    web.post(f"/import/{preview.context['upload'].id}/")
    assert HeldUpdate.objects.get().record.gnd_id == "4043582-9"
