"""The search with filters, below the page."""

from datetime import timedelta

import pytest
from django.utils import timezone

from authority.actions.editing.saving import create_record, update_record
from authority.actions.editorial.merging import merge_records
from authority.actions.store.rebuilding import rebuild_in_turns
from authority.forms.filters import SearchForm
from authority.lookup.filters import listing, named
from authority.lookup.filters.results import result_page
from authority.models import SYSTEM, Rebuild, Revision, SearchTerms, User
from tests import helpers
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, imported, record, stored

pytestmark = pytest.mark.django_db


def result(size=30, user=None, **parameters):
    form = SearchForm({name: str(value) for name, value in parameters.items()}, user)
    assert form.is_valid(), form.errors
    return result_page(form.search(), size, form.cleaned_data["cursor"])


def names(**parameters):
    return [hit.record.heading.partition(",")[0] for hit in result(**parameters).hits]


@pytest.fixture
def stock():
    imported(
        PLACE + "035 gnd/4065105-8\n024 wikidata: Q3955\n151 Weimar\n451 Vimaria\n797 040651053",
        PLACE + "035 gnd/4108008-7\n151 Weimar$gLahn",
        SUBJECT + "035 gnd/4009836-9\n150 Chemiker",
        PERSON + "100 Abel, Eva\n548 1840$b1905$4datl\n550 Chemikerin$4berc\n551 !040651053!$4ortg",
        PERSON + "100 Born, Max\n548 1830$b1910$4datl\n550 !4009836-9!$4beru\n551 Weimar$4ortg\n"
        "551 Jena$4orts\n670 Neue Deutsche Biographie",
        PERSON.replace("XA-DE", "XA-DE-HE") + "100 Cahn, Ute\n548 1850$b1911$4datl\n"
        "550 !4009836-9!$4berc\n551 !4108008-7!$4ortg\n551 !4065105-8!$4orts",
        PERSON.replace("011 f", "011 f;s").replace("XA-DE", "XA-IT") + "065 16.5p\n100 $PDio\n"
        "548 v100$bv44$4datl\n670 Lexikon$uhttps://de.wikipedia.org/wiki/Dio",
        BODY + "035 gnd/2000000-5\n110 Universität\n548 1558$4datb\n500 Born, Max$4grue",
        BODY + "110 Institut\n510 !2000000-5!$4adue",
        BODY + "110 Verein\n510 !2000000-5!$4rela",
    )


def test_a_year_with_leading_zeros_counts_by_its_value():
    imported(
        PERSON + "100 Abel, Eva\n548 0967$b1020$4datl",
        PERSON + "100 Born, Max\n548 03.04.0965$4datx",
        PERSON + "100 $PDio\n548 v0965$4datl",
    )
    assert names(born_from=960, born_to=970) == ["Abel", "Born"]
    assert names(born_to=-900) == ["Dio"]


def test_each_filter_alone_and_with_others(stock):
    cases = [
        ({"born_in": "weimar"}, "Abel Born"),
        ({"born_in": "Vimaria"}, "Abel"),
        ({"born_in": "https://d-nb.info/gnd/4065105-8"}, "Abel"),
        ({"born_in": "https://www.wikidata.org/wiki/Q3955"}, "Abel"),
        ({"country": "Hessen"}, "Cahn"),
        ({"country": "IT"}, "Dio"),
        ({"relation": "Sterbeort"}, "Born Cahn"),
        ({"born_in": "Weimar (Lahn)"}, "Cahn"),
        ({"died_in": "Jena"}, "Born"),
        ({"profession": "Chemiker"}, "Abel Born Cahn"),
        ({"profession": "Chemikerin"}, "Abel"),
        ({"profession": "Chemiker", "died_from": 1900, "died_to": 1910}, "Abel Born"),
        ({"profession": "Chemiker", "q": "max"}, "Born"),
        ({"born_to": "100 v. Chr."}, "Dio"),
        ({"born_from": 1500, "born_to": 1599}, "Universität"),
        ({"born_from": 1841}, "Cahn"),
        ({"under": "Universität"}, "Institut"),
        ({"related": "2000000-5"}, "Institut Verein"),
        ({"related": "Max Born"}, "Universität"),
        ({"related": "Weimar", "relation": "orts"}, "Cahn"),
        ({"relation": "orts"}, "Born Cahn"),
        ({"source": "biographie deutsche"}, "Born"),
        ({"source": "de.wikipedia.org"}, "Dio"),
        ({"source": "https://de.wikipedia.org/wiki/Dio"}, "Dio"),
        ({"subset": "Inhaltserschließung", "type": "p"}, "Dio"),
        ({"country": "XA-DE", "type": "p"}, "Abel Born Cahn"),
        ({"country": "xa-de-he"}, "Cahn"),
        ({"category": "16"}, "Dio"),
        ({"subset": "s"}, "Chemiker Dio"),
        ({"subset": "S"}, "Chemiker Dio"),
        ({"entity": "kiz", "level": "1"}, "Institut Universität Verein"),
        ({"type": "p", "order": "year"}, "Dio Born Abel Cahn"),
        ({}, ""),
    ]
    for parameters, expected in cases:
        assert " ".join(names(**parameters)) == expected, parameters


def test_a_profession_includes_its_feminine_form_however_that_is_made():
    forms = {"Beamter": "Beamtin", "Gelehrter": "Gelehrte", "Zauberer": "Zauberin"}
    imported(*(PERSON + f"100 {woman}, Eva\n550 {woman}$4berc" for woman in forms.values()))
    assert {man: " ".join(names(profession=man)) for man in forms} == forms


def test_a_related_person_may_have_a_surname_of_several_words():
    imported(BODY + "110 Verein\n500 Moor Zwirnstein, Karl Otto$4grue")
    assert names(related="Karl Otto Moor Zwirnstein") == ["Verein"]


@pytest.mark.parametrize("text", ["' | !'x", "\\", ":*", "(", "x" * 500, "中"])
def test_signs_in_a_filter_are_only_text(stock, text):
    for name in ("born_in", "related", "relation", "source", "country", "category", "subset"):
        assert names(**{name: text}) == [], name
    assert names(related="Weimar", relation=text) == []


def test_finds_who_changed_what_and_when_but_no_import(stock, cataloguer):
    other = User.objects.create_user("other", role="cataloguer")
    for name, user in (
        ("Alt", cataloguer),
        ("Oper", cataloguer),
        ("Roman", other),
        ("Tanz", other),
    ):
        create_record(record(f"{SUBJECT}150 {name}"), by=user)
    Revision.objects.filter(record__heading="Alt").update(at=timezone.now() - timedelta(days=2))
    imported(SUBJECT + "035 gnd/4009836-9\n150 Chemiker\n450 Chymicus")
    yesterday = timezone.localdate() - timedelta(days=1)
    assert names(changed_by="me", changed_since="today", user=cataloguer) == ["Oper"]
    assert names(changed_by="me", changed_since="gestern", user=cataloguer) == ["Oper"]
    assert names(changed_by="cataloguer") == ["Alt", "Oper"]
    assert names(changed_until=f"{yesterday:%d.%m.%Y}") == ["Alt"]
    assert names(changed_since=yesterday, order="changed") == ["Tanz", "Roman", "Oper"]
    assert names(changed_by="other", q="tanz") == ["Tanz"]
    assert names(changed_by="other", q="oper") == []


def test_follows_an_edit_and_a_merge(stock, cataloguer):
    row = stored(PERSON + "100 Ernst, Ida\n551 Jena$4ortg")
    update_record(row, record(PERSON + "100 Ernst, Ida\n551 Gera$4ortg"), version=1, by=SYSTEM)
    assert (names(born_in="Jena"), names(born_in="Gera")) == ([], ["Ernst"])
    winner, loser = helpers.named("Weimar"), helpers.named("Weimar (Lahn)")
    merge_records(winner, loser, versions=(1, 1), moved=[], by=SYSTEM)
    imported(PERSON + "100 Fink, Udo\n551 !4108008-7!$4ortg")
    assert names(born_in="4065105-8") == ["Abel", "Cahn", "Fink"]
    assert names(type="g") == ["Weimar"]


def test_says_that_it_is_incomplete_until_the_rebuild_is_done(stock):
    before = list(SearchTerms.objects.order_by("record").values())
    SearchTerms.objects.filter(filing__startswith="b").delete()
    Rebuild.objects.create(name="terms", done_up_to=0, last_id=before[-1]["record_id"])
    assert (names(born_in="Weimar"), result(born_in="Weimar").is_exact) == (["Abel"], False)
    list(rebuild_in_turns())
    assert list(SearchTerms.objects.order_by("record").values()) == before
    assert result(born_in="Weimar").is_exact


def paged(**parameters):
    """Each page forwards, after checking that going backwards gives the same."""
    pages = [result(4, **parameters)]
    while pages[-1].following:
        pages.append(result(4, **parameters, cursor=pages[-1].following))
    ids = [[hit.record.id for hit in page.hits] for page in pages]
    back = [result(4, **parameters, cursor=page.previous) for page in pages[1:]]
    assert [[hit.record.id for hit in page.hits] for page in back] == ids[:-1]
    assert pages[0].previous is None
    return pages


@pytest.fixture
def namesakes():
    imported(
        *(
            f"{PERSON}100 Ott, Eva\n548 {1900 + number}$4datl\n551 {place}$4ortg"
            for number, place in enumerate(["Gera"] * 11 + ["Jena"] * 10)
        )
    )


def births(pages):
    return [int(hit.record.dates[:4]) for page in pages for hit in page.hits]


@pytest.mark.parametrize(
    ("limits", "total", "is_counted"),
    [
        ({}, 10, True),
        ({"MAX_COUNTED": 5}, 5, False),
        ({"MAX_COUNTED": 5, "MAX_WALKED": 6}, 5, False),
        ({"MAX_COUNTED": 5, "MAX_WALKED": 6, "MAX_GATHERED": 7}, 5, False),
    ],
    ids=["counted", "walked", "sorted", "common"],
)
def test_pages_without_gap_or_repeat_at_any_size(namesakes, monkeypatch, limits, total, is_counted):
    for name, value in limits.items():
        monkeypatch.setattr(listing, name, value)
    pages = paged(born_in="Jena")
    assert births(pages) == list(range(1911, 1921))
    assert {(page.total, page.is_counted) for page in pages} == {(total, is_counted)}


def test_a_name_pages_beyond_its_best_hits(namesakes, monkeypatch):
    monkeypatch.setattr(named, "MAX_RANKED_FIRST", 8)
    pages = paged(q="ott")
    assert sorted(births(pages)) == list(range(1900, 1921))
    assert [(page.total, page.is_counted) for page in (pages[0], pages[-1])] == [
        (8, False),
        (21, True),
    ]


def test_a_cursor_that_makes_no_sense_still_gives_a_page(namesakes):
    cursors = ["x", "-4", "a99", "9" * 30, "400"]
    assert [result(4, born_in="Jena", cursor=cursor).start for cursor in cursors] == [0, 0, 0, 0, 8]
