"""The record page's summary, its incoming links, and pages without notation."""

import re

import pytest
from lxml import html

from authority.actions.editing.saving import update_record
from authority.models import SYSTEM, RelationCode
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, imported, page, record, stored, words
from tests.views.reading import labelled, plain_user

LAUE = PERSON + (
    "024 wikidata: Q57067\n035 gnd/118570129\n100 Laue, Max$cvon\n400 Laue, M.$vVorlage\n"
    "548 1879$b1960$4datl\n548 09.10.1879$b24.04.1960$4datx\n550 !040407950!Museum$4rela\n"
    "550 Physiker$4berc\n551 !040651053!Weimar$4orts\n551 Pfaffendorf$4ortg\n797 118570129\n"
)
NOTATION = re.compile(
    r"\$[0-9]|!\d+!|\bT[pbfugs][1-7z]\b|\b(?:datl|datx|ortg|berc|rela|piz|55[01])\b"
)


@pytest.fixture
def plain(cataloguer, browser_of):
    return browser_of(plain_user())


def summary_of(client, row):
    return page(client, row.get_absolute_url()).find_class("overview")[0]


def test_a_person_opens_with_profession_birth_death_and_identifiers(web):
    summary = summary_of(web, stored(LAUE))
    assert labelled(summary) == {
        "Profession": "Physiker",
        "Born": "09.10.1879 Pfaffendorf",
        "Died": "24.04.1960 Weimar",
        "Country": "Germany",
    }
    assert summary.xpath(".//ul//a/@href") == [
        "https://d-nb.info/gnd/118570129",
        "https://www.wikidata.org/wiki/Q57067",
    ]


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        (PLACE + "151 Weimar", {"Kind": "Territorial body", "Country": "Thuringia"}),
        (PERSON + "100 $PCaesar\n548 v100$bv44$4datl", {"Born": "100 BC", "Died": "44 BC"}),
        (PERSON + "100 $PAnon\n548 $d15. Jh.$4datl", {"Life dates": "ca. 15. Jh."}),
        (PERSON + "100 $PAnon\n548 XX.05.1901$4datx", {"Born": "05.1901"}),
        (
            BODY + "110 Verein\n548 1901$4datb\n551 Bonn$4orta",
            {"Existence": "from 1901", "Seat": "Bonn"},
        ),
        (
            PERSON.replace("piz", "pif") + "100 $PFugger$lFamilie\n548 1367$b1806$4datl",
            {"Life dates": "1367 – 1806"},
        ),
    ],
)
def test_the_summary_words_dates_for_a_reader(web, text, facts):
    assert labelled(summary_of(web, stored(text))) == {"Country": "Germany"} | facts


@pytest.mark.parametrize("shows_tags", [True, False])
def test_facts_come_before_variants_and_a_remark_is_no_qualifier(web, plain, shows_tags):
    [fields, _system] = page(
        web if shows_tags else plain, stored(LAUE).get_absolute_url()
    ).find_class("fields")
    text = words(fields)
    assert text.index("Physiker") < text.index("Laue, M. Remark: Vorlage")


def headings(client, row):
    return list(map(words, page(client, row.get_absolute_url()).xpath("//aside//h3")))


def test_a_predecessor_is_listed_as_what_this_body_succeeds(plain):
    later = stored(BODY + "110 Neuer Verein")
    stored(BODY + f"110 Alter Verein\n510 !{later.number}!$4nach")
    assert headings(plain, later) == ["Successor of 1"]
    RelationCode.objects.filter(code="nach").update(inverse_de="Folgt auf", inverse_en="")
    assert headings(plain, later) == ["Folgt auf 1"]
    RelationCode.objects.filter(code="nach").update(inverse_de="")
    assert headings(plain, later) == ["Named as “Successor” by 1"]


def content(client, url):
    shown = html.fromstring(client.get(url).text)
    return words(next(shown.iter("main"), shown))


def test_no_page_shows_notation_to_a_user_of_plain_labels(web, plain):
    row = stored(LAUE)
    update_record(row, record(LAUE.replace("$4rela", "$4beru")), version=1, by=SYSTEM)
    other = stored(PERSON + "100 Laue, Max\n548 1879$4datl\n551 Bonn$4ortg")
    imported(PLACE + "151 Weimar\n797 040651053", SUBJECT + "150 Museum\n797 040407950")
    for url in (
        "/?q=laue",
        "/records/118570129/",
        "/records/118570129/history/",
        "/records/118570129/merge/?q=laue",
        f"/records/118570129/merge/{other.number}/",
        "/records/040651053/",
        "/records/040651053/delete/",
        "/records/040651053/incoming/?tag=551&code=orts",
        "/index/search/?q=laue",
        "/index/preview/118570129/",
        "/worklist/",
        "/worklist/items/",
        "/deliveries/",
    ):
        shown = [NOTATION.findall(content(client, url)) for client in (plain, web)]
        assert shown[0] == [], url
        assert shown[1], url


def test_a_refusal_names_the_field_by_its_label(plain):
    place, person = stored(PLACE + "151 Weimar"), stored(LAUE)
    shown = page(plain, f"/records/{person.number}/merge/{place.number}/")
    [refusal] = shown.xpath("//main/p[@role='status']")
    assert words(refusal).startswith("“Redirect to”: ")
