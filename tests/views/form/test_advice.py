"""Duplicates, reciprocals, suggested relations, and the name that a place had."""

import pytest

from authority.gnd.record import Record
from authority.lookup.advice.namesakes import identical_headings, likely_duplicates
from authority.lookup.advice.places import place_hints
from authority.lookup.advice.qualifiers import qualifier_hints
from authority.lookup.records.loading import link_targets
from authority.models import AuthorityRecord, User, current_code_lists
from tests.helpers import (
    PERSON,
    PLACE,
    SUBJECT,
    WORK,
    Form,
    imported,
    lines,
    named,
    pica3_of,
    record,
    stored,
    words,
)

pytestmark = pytest.mark.django_db


def typed(web, text):
    """A new form with this record in its rows."""
    url = f"/new/{record(text).type}/"
    return Form(web, url).then(mode="pica3").write(text).then(mode="fields")


def person(name, born=""):
    return PERSON + f"100 {name}\n" + (f"548 {born}$4datl" if born else "551 Wien$4ortg")


def test_likely_duplicates_go_by_any_name_and_the_dates():
    imported(
        person("Müller, Hans", 1950),
        person("Müller, Hans", 1850),
        person("Müller, J.", 1950),
        person("Miller, John") + "\n400 Mueller, Hans",
        person("Müller, Eva", 1970),
    )
    hits = likely_duplicates(record(person("Müller, Hans", 1950)), None)
    assert [(hit.record.heading, hit.record.dates) for hit in hits] == [
        ("Müller, Hans", "1950-"),
        ("Müller, J.", "1950-"),
        ("Miller, John", ""),
    ]


def duplicates_of(text):
    return [hit.record.heading for hit in likely_duplicates(record(text), None)]


def test_a_similar_name_is_a_likely_duplicate_unless_it_says_something_else():
    imported(
        *map(person, ("Ullmann, Carl", "Ullmann, K. Chr.", "Ullmann, Karl Otto", "Ullmann, Eva")),
        person("Ulmann, Karl Christian", 1700),
        *(SUBJECT + f"150 {name}" for name in ("Fotografie", "Luftfotografie", "Kiefer$gPflanze")),
    )
    assert set(duplicates_of(person("Ullmann, Karl Christian", 1796))) == {
        "Ullmann, Carl",
        "Ullmann, K. Chr.",
    }
    assert duplicates_of(SUBJECT + "150 Photographien") == ["Fotografie"]
    assert duplicates_of(SUBJECT + "150 Kiefer") == ["Kiefer (Pflanze)"]
    assert duplicates_of(SUBJECT + "150 Kiefer$gAnatomie") == []


def test_a_shared_number_makes_a_likely_duplicate_whatever_the_name_and_dates(web):
    imported(
        person("Alt, Eva", 1950) + "\n024 orcid: 0000-0002-1825-0097\n024 viaf: 77777",
        person("Dritte, Ida") + "\n035 gnd/4370325-2",
    )
    new = person("Neu, Eva", 1970)
    assert duplicates_of(new + "\n024 orcid: 0000000218250097") == ["Alt, Eva"]
    assert duplicates_of(new + "\n039 swd/4370325-2") == ["Dritte, Ida"]
    assert duplicates_of(new + "\n024 geonames: 77777") == []
    row = stored(new)
    form = Form(web, f"/records/{row.number}/edit/").then(mode="pica3")
    form = form.write(form.text + "\n024 viaf: 77777").then(mode="fields")
    [hint] = form.page.xpath("//a[@class='hit']")
    assert "viaf 77777 → Alt, Eva" in words(hint)


def test_a_heading_is_identical_only_with_its_dates_and_its_creator():
    undine = WORK + "130 Die @Undine\n500 Lortzing, Albert$4kom1"
    imported(person("Müller, Hans", 1950), undine)
    texts = [
        person("müller, Hans", 1950),
        person("Müller, Hans", 1951),
        undine,
        undine.replace("Lortzing", "Hoffmann"),
    ]
    assert [len(identical_headings(record(text), None)) for text in texts] == [1, 0, 1, 0]


def test_an_identical_heading_is_saved_only_when_confirmed(web):
    stored(SUBJECT + "150 Oper")
    refused = typed(web, SUBJECT + "150 Oper").then()
    assert "has the same heading" in refused.findings()[0]
    assert refused.post(confirmed_heading="roman").status_code == 422
    [box] = refused.page.xpath("//input[@name='confirmed_heading']")
    box.checked = True
    assert [refused.post().status_code for _twice in range(2)] == [302, 302]
    assert AuthorityRecord.objects.count() == 2


@pytest.mark.parametrize(("code", "answer"), [("vbal", "vbal"), ("vorg", "nach")])
def test_saving_offers_the_reciprocal_and_then_saves_both(web, code, answer):
    other = stored(PLACE + "151 Altstadt")
    offered = typed(web, PLACE + f"151 Neustadt\n551 !{other.number}!$4{code}")
    assert offered.post().status_code == 302
    assert f"551 !{named('Neustadt').number}!Neustadt$4{answer}" in pica3_of(other)


def test_an_offer_that_was_not_shown_yet_comes_before_the_save_and_can_be_declined(web):
    other = stored(PLACE + "151 Altstadt")
    offered = typed(web, PLACE + "151 Neustadt\n551 x$4vbal").link("551", other.number).then()
    assert AuthorityRecord.objects.count() == 1
    offered.page.xpath("//input[@name='reciprocal']")[0].checked = False
    assert offered.post().status_code == 302
    assert not other.relations.exists()


def test_without_the_right_to_the_other_record_neither_is_saved_with_the_reciprocal(
    cataloguer, browser_of
):
    other = stored(PLACE + "151 Altstadt")
    web = browser_of(User.objects.create_user("low", role="cataloguer", level="3"))
    form = typed(web, PLACE.replace("Tg1", "Tg3") + f"151 Neustadt\n551 !{other.number}!$4vbal")
    assert form.page.xpath("//input[@name='reciprocal']/@disabled") != []
    assert "you have level 3" in form.then(reciprocal=f"{other.number} vbal").findings()[0]
    assert AuthorityRecord.objects.count() == 1
    assert form.post().status_code == 302


@pytest.mark.parametrize(
    ("text", "suggested"),
    [
        (
            PLACE + "151 Feldkopf$gSchwarzwald : Berg",
            ["551 Schwarzwald$4obpa$X1", "550 Berg$4obin$X2"],
        ),
        (PLACE + "151 Feldkopf$gSchwarzwald : Berg\n551 Schwarzwald$4obpa", ["550 Berg$4obin$X2"]),
        (SUBJECT + "150 Mundart$gBayern, 1900", ["551 Bayern$4geoa"]),
        ("005 Tf1\n111 Tagung$d2011$cAugsburg", []),
    ],
)
def test_a_qualifier_suggests_its_relation(examples, text, suggested):
    fields = [hint.fix.field for hint in qualifier_hints(record(text), None, current_code_lists())]
    written = [lines("pica3", Record((field,)))[0] for field in fields]
    assert [line[:4] + line.rpartition("!")[2] for line in written] == suggested


def test_one_click_adds_the_suggested_relation(web, examples):
    form = typed(web, PLACE + "151 Feldkopf$gSchwarzwald\n551 Bayern$4geoa")
    added = form.then(fix=form.page.xpath("//div[@id='advice']//button/@value")[0])
    assert [added.input("551", "4", at).value for at in (0, 1)] == ["geoa", "obpa"]


@pytest.mark.parametrize(
    ("place", "dates", "code", "right"),
    [
        ("Leningrad", "1900", "ortg", "Sankt Petersburg"),
        ("Leningrad", "1960$b2005", "orts", "Sankt Petersburg"),
        ("Sankt Petersburg", "1960", "ortg", "Leningrad"),
        ("Leningrad", "1960", "ortg", None),
        ("Sankt Petersburg", "1991", "ortg", None),
        ("Leningrad", "1900", "ortw", None),
    ],
)
def test_a_date_outside_a_places_period_names_the_right_place(examples, place, dates, code, right):
    item = record(
        PERSON + f"100 Voron, Ira\n548 {dates}$4datl\n551 !{named(place).number}!$4{code}"
    )
    hints = list(place_hints(item, link_targets(item)))
    assert [hint.fix.field.link for hint in hints] == ([named(right).link] if right else [])


def test_f3_shows_a_places_period_and_other_names(web, examples):
    assert (
        "1924-1991 · for a time: Sankt Petersburg"
        in web.get("/index/search/?tag=551&q=Leningrad").text
    )


def test_the_neighbourhood_is_drawn_and_bounded(web):
    imported(
        SUBJECT + "150 Bühnenwerk\n797 040504794",
        *(SUBJECT + f"150 Oper {n}\n550 !040435822!$4obge" for n in range(9)),
    )
    row = stored(
        SUBJECT
        + "150 Oper\n550 !040504794!$4obge\n550 Singspiel$4vorg\n550 Musical$4vbal\n797 040435822"
    )
    drawing = web.get(row.get_absolute_url()).context["drawing"]
    assert [node.neighbour.side for node in drawing.nodes] == [
        "broader",
        *["narrower"] * 4,
        "earlier",
        "related",
        "self",
    ]
    assert (drawing.nodes[0].neighbour.number, drawing.has_more) == ("040504794", True)
