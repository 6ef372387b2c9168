"""Versions, and two people in one record."""

import pytest

from authority.actions.editing.saving import update_record
from authority.models import SYSTEM
from tests.helpers import SUBJECT, Form, imported, page, pica3_of, record, stored, words
from tests.views.reading import table_rows

OPER = SUBJECT + "150 Oper\n450 Singspiel\n550 !040504794!Roman$4obal\n797 040435822\n"
HISTORY, EDIT = "/records/040435822/history/", "/records/040435822/edit/"


@pytest.fixture
def row(web):
    return stored(OPER)


def test_shows_who_changed_which_field(row, web, cataloguer):
    update_record(row, record(OPER.replace("Singspiel", "Musikdrama")), version=1, by=cataloguer)
    newest, first = page(web, HISTORY).xpath("//main/section")
    assert "cataloguer" in words(newest.find("header"))
    assert table_rows(newest) == [
        ["450 Subject – variant term", "Singspiel", "removed"],
        ["450 Subject – variant term", "", "Musikdrama"],
    ]
    assert ["150 Subject – preferred term", "", "Oper"] in table_rows(first)


def test_restores_a_version_with_its_old_faults_as_a_new_one(row, web):
    update_record(row, record(OPER.replace("obal", "obge")), version=1, by=SYSTEM)
    assert "changed meanwhile" in web.post(HISTORY, {"wanted": 1, "version": 1}, follow=True).text
    web.post(HISTORY, {"wanted": 1, "version": 2})
    assert "550 !040504794!Roman$4obal" in pica3_of(row)
    assert list(row.revisions.order_by("version").values_list("kind", flat=True)) == [
        "edited",
        "restored",
    ]


def test_does_not_restore_a_link_that_is_wrong_today_but_opens_it_in_the_form(row, web):
    update_record(row, record(SUBJECT + "150 Oper"), version=1, by=SYSTEM)
    imported(SUBJECT + "150 Roman\n550 !040435822!$4obge\n797 040504794")
    assert (
        "already stands below" in web.post(HISTORY, {"wanted": 1, "version": 2}, follow=True).text
    )
    assert Form(web, EDIT + "?version=1").input("450", "a").value == "Singspiel"


def test_a_conflict_merges_what_does_not_collide_and_asks_for_the_rest(row, web):
    form = Form(web, EDIT).fill("150", "a", "Opern").fill("670", "a", "Meine Quelle")
    update_record(
        row,
        record(OPER.replace("150 Oper", "150 Große Oper") + "680 Ihr Hinweis"),
        version=1,
        by=SYSTEM,
    )
    conflict = form.then()
    [collision] = conflict.response.context["collisions"]
    assert (collision["mine"], collision["theirs"]) == ("Opern", "Große Oper")
    assert [line[1:] for line in table_rows(conflict.page.get_element_by_id("summary"))] == [
        ["Oper", "Große Oper", "Opern"],
        ["", "Ihr Hinweis", ""],
        ["Wikipedia", "Wikipedia", "Meine Quelle"],
    ]
    assert conflict.post(action="join").status_code == 409
    assert (
        conflict.then(action="join", **{f"choice.{collision['key']}": "theirs"}).post().status_code
        == 302
    )
    assert {"150 Große Oper", "670 Meine Quelle", "680 Ihr Hinweis"} <= set(pica3_of(row))


def test_the_form_says_that_it_holds_an_earlier_version(row, web, cataloguer):
    update_record(row, record(OPER.replace("Singspiel", "Musikdrama")), version=1, by=cataloguer)
    earlier = page(web, EDIT, version=1)
    assert "This is the earlier version 1." in words(earlier)
    assert not earlier.xpath("//form[@data-dirty]")
    assert "earlier version" not in words(page(web, EDIT))
