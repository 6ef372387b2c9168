"""Fixes that change several fields, in field mode, in text mode and on the worklist."""

import pytest
from lxml import html

from authority.actions.store.checking import check_due_records
from authority.models import AuthorityRecord
from tests.helpers import PERSON, Form, named, page, pica3_of, stored, words

pytestmark = pytest.mark.django_db

CONFERENCE = "005 Tf3\n008 vie\n011 f\n040 $erda\n043 XA-DE-BY\n111 Tagung$d2011$cAugsburg"
each_mode = pytest.mark.parametrize("mode", ["fields", "pica3", "aleph"])


def typed(web, text, mode):
    form = Form(web, f"/new/{text[5]}/").then(mode="pica3").write(text)
    return form.then(mode=mode)


def pressed(form, label):
    buttons = form.then(action="check").page.xpath("//button[@name='fix']")
    return form.then(fix=next(button.get("value") for button in buttons if label in words(button)))


def saved(form, *tags):
    assert form.post().status_code == 302
    return [line for line in pica3_of(AuthorityRecord.objects.latest("id")) if line[:3] in tags]


@each_mode
def test_a_whole_name_goes_to_three_fields(web, mode):
    form = typed(web, PERSON + "100 Muster, Prof. Dr. Erika (1901-1980)\n550 Ärztin$4berc", mode)
    assert saved(pressed(form, "Split into"), "100", "548", "550") == [
        "100 Muster, Erika",
        "548 1901$b1980$4datl",
        "550 Ärztin$4berc",
        "550 Prof. Dr.$4akad",
    ]


@each_mode
def test_a_name_in_doubt_has_a_button_for_each_reading(web, mode):
    form = typed(web, PERSON + "100 Dr. Ana Ruiz Soler\n548 1950$4datl", mode)
    assert saved(pressed(form, "Ruiz Soler, Ana"), "100") == ["100 Ruiz Soler, Ana"]


def test_plain_labels_do_not_choose_a_reading(web):
    form = typed(web, PERSON + "100 Ana Ruiz Soler\n548 1950$4datl", "fields").then(view="plain")
    buttons = form.page.xpath("//*[@id='rows']//button[@name='fix']")
    assert list(map(words, buttons)) == [
        "Split into “Soler, Ana Ruiz”",
        "Split into “Ruiz Soler, Ana”",
    ]


@each_mode
def test_a_day_of_death_completes_both_kinds_of_life_dates(web, mode):
    dates = "548 1879$b24. April 1960$4datl\n548 09.10.1879$4datx"
    form = typed(web, PERSON + "100 Laue, Max$cvon\n" + dates, mode)
    assert saved(pressed(form, "exact dates"), "548") == [
        "548 1879$b1960$4datl",
        "548 09.10.1879$b24.04.1960$4datx",
    ]


def test_a_conference_gets_its_year_and_its_linked_place_without_x(web, examples):
    form = pressed(pressed(typed(web, CONFERENCE, "fields"), "2011"), "Augsburg")
    assert saved(form, "548", "551") == ["548 $c2011$4datv", "551 !040036146!Augsburg$4ortv"]


def test_no_text_is_offered_where_only_a_link_would_do(web):
    form = typed(web, CONFERENCE.replace("011 f", "011 s"), "pica3").then(action="check")
    assert [words(button) for button in form.page.xpath("//button[@name='fix']")] == ["Add 2011"]


def test_text_that_names_a_loaded_record_is_offered_its_link(web, examples):
    form = typed(web, PERSON + "100 Muster, Erika\n551 Weimar$4ortg", "fields")
    assert saved(pressed(form, "Link to Weimar"), "551") == ["551 !040651053!Weimar$4ortg"]


@each_mode
def test_a_save_stops_once_for_a_link_that_was_not_shown(web, examples, mode):
    form = typed(web, PERSON + "100 Muster, Erika\n551 Weimar$4ortg", mode)
    for shown in form.page.xpath("//input[@name='offered_link']"):
        shown.drop_tree()
    asked = form.post(headers={"HX-Request": "true"})
    assert "Link to Weimar" in asked.text
    assert not AuthorityRecord.objects.filter(heading__startswith="Muster").exists()
    again = Form(web, form.url, asked)
    again.page = html.fromstring(f"<div><form id='editor'>{asked.text}</form></div>")
    assert "HX-Redirect" in again.post(headers={"HX-Request": "true"}).headers


def test_saving_adds_the_continent(web):
    form = typed(web, PERSON.replace("XA-DE", "DE") + "100 Muster, Erika\n548 1950$4datl", "fields")
    assert saved(form, "043") == ["043 XA-DE"]


def test_dates_in_an_aleph_name_are_saved_as_548(web):
    form = typed(web, PERSON + "100 Muster, Erika", "aleph")
    form.write(form.text.replace("Muster, Erika", "Muster, Erika $d 1901-1980"))
    assert saved(form, "100", "548") == ["100 Muster, Erika", "548 1901$b1980$4datl"]


def test_a_batch_shows_and_applies_a_fix_that_adds_a_field(web):
    stored(PERSON + "100 Muster, Erika\n548 01.02.1901$4datl")
    while check_due_records():
        pass
    address = "/worklist/batch/?rule=exact-dates-among-years"
    preview = page(web, "/worklist/batch/", rule="exact-dates-among-years")
    after = ["548 1901$4datl", "548 01.02.1901$4datx"]
    assert list(map(words, preview.xpath("//ins"))) == after
    web.post(address, {"proposal": preview.xpath("//input[@name='proposal']/@value")})
    assert [line for line in pica3_of(named("Muster, Erika")) if line[:3] == "548"] == after


def test_the_worklist_has_a_button_for_each_reading_of_a_name(web):
    stored(PERSON + "100 Ana Ruiz Soler\n548 1950$4datl")
    while check_due_records():
        pass
    listed = words(page(web, "/worklist/items/", rule="personal-name-form"))
    assert "Soler, Ana Ruiz" in listed
    assert "Ruiz Soler, Ana" in listed


def river(web):
    form = Form(web, "/new/g/").fill("151", "a", "Moorbach").fill("043", "a", "XA-DE-NI")
    return form.fill("008", "a", "gin").fill("011", "a", "s").fill("670", "a", "Atlas")


def test_the_preset_040_follows_teilbestand_and_entity_code(web):
    assert saved(river(web), "040") == ["040 $frswk"]


def test_a_040_that_the_user_has_chosen_stays(web):
    form = river(web).then(action="show").fill("040", "f", "").fill("040", "e", "rda")
    assert saved(form, "040") == ["040 $erda"]
