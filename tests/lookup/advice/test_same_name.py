"""Whatever links, matches or refuses by itself compares the real spelling."""

import pytest

from authority.actions.editing.reviewing import IDENTICAL_HEADING, heading_key, review_record
from authority.actions.titles.concordance import from_concordances
from authority.actions.titles.generating import new_headings
from authority.actions.titles.lists import load_concordance
from authority.gnd.folding import search_key
from authority.gnd.merging import movable_fields
from authority.gnd.record import Field, Name, Record
from authority.lookup.advice.namesakes import records_named
from authority.lookup.advice.qualifiers import qualifier_hints
from authority.models import SYSTEM, ConcordanceEntry, TitleRecord, current_code_lists
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, Form, imported, page, record

pytestmark = pytest.mark.django_db

LOOKALIKES = pytest.mark.parametrize(
    ("stored", "typed"), [("C++", "C#"), ("Maße", "Masse"), ("Bär", "Bar"), ("MAN", "Man")]
)


def subject(name):
    return f"{SUBJECT}150 {name}"


def meant(text):
    rows, is_certain = records_named(Name("s", (("a", text),)), "s")
    return [row.heading for row in rows], is_certain


@LOOKALIKES
def test_a_text_is_linked_unseen_only_to_its_own_spelling(stored, typed):
    imported(subject(stored))
    assert meant(typed) == ([stored], False)
    imported(subject(typed))
    assert meant(typed) == ([typed, stored], True)


def test_a_variant_or_a_qualifier_with_that_spelling_leaves_the_choice_open():
    imported(subject("Masse"), subject("Menge\n450 Masse"), subject("Bar"), subject("Bar$gEinheit"))
    assert meant("Masse") == (["Masse", "Menge"], False)
    assert meant("Bar") == (["Bar", "Bar (Einheit)"], False)


@LOOKALIKES
def test_only_the_same_spelling_is_refused_as_the_same_heading(cataloguer, stored, typed):
    imported(subject(stored))

    def is_refused(name, confirmed=""):
        review = review_record(record(subject(name)), by=cataloguer, confirmed_heading=confirmed)
        return IDENTICAL_HEADING in [finding.rule for finding in review.findings]

    assert not is_refused(typed)
    assert is_refused(stored.lower())
    assert is_refused(stored, confirmed=heading_key(record(subject(typed))))


@LOOKALIKES
def test_only_the_same_spelling_is_refused_as_a_doubled_relation(cataloguer, stored, typed):
    def rules(second):
        text = f"{PERSON}100 Ott, Eva\n550 {stored}$4them\n550 {second}$4them"
        return [finding.rule for finding in review_record(record(text), by=cataloguer).findings]

    assert "relation-doubled" not in rules(typed)
    assert "relation-doubled" in rules(stored)


@LOOKALIKES
def test_a_qualifier_suggests_only_the_record_that_it_spells(stored, typed):
    imported(subject(stored))

    def hints(text):
        return len(list(qualifier_hints(record(BODY + text), None, current_code_lists())))

    assert hints(f"110 Verein$g{typed}") == 0
    assert hints(f"110 Verein$g{stored}\n550 {typed}$4them") == 1


@LOOKALIKES
def test_a_merge_offers_another_spelling_as_a_variant(stored, typed):
    offered = movable_fields(record(subject(stored)), record(subject(typed)))
    assert [(field.tag, field.get("a")) for _position, field in offered] == [("450", typed)]


def test_an_old_record_takes_neither_link_nor_type_from_a_lookalike(web):
    imported(subject("Maße"), PLACE + "151 Bär")
    text = "800 |s|Gewicht\n850 |s|Masse\n860 |s|Lokal / Bar"
    form = Form(web, web.post("/old-record/", {"text": text}).url).then(mode="pica3")
    assert [line for line in form.text.splitlines() if line.startswith("55")] == [
        "550 Masse$4obin",
        "550 Lokal$4vbal",
        "550 Bar$4vbal",
    ]


def test_an_enter_typed_ahead_links_only_the_spelling_that_was_typed(web):
    imported(subject("Poet"), subject("C++"), subject("C#"), PERSON + "100 Twain, Mark")

    def linked(query):
        listing = page(web, "/index/search/", q=query).xpath("//*[@id='index-list']")[0]
        headings = listing.xpath(".//*[@class='heading']/text()")
        return (
            headings[int(listing.get("data-selected"))] if "data-unique" in listing.attrib else None
        )

    queries = ["Pot", "poet", "C#", "C++", "mark twain"]
    assert [linked(query) for query in queries] == [None, "Poet", "C#", "C++", "Twain, Mark"]


def test_a_concordance_maps_the_spelled_term_and_one_from_an_earlier_release_still_works():
    imported(SUBJECT + "035 gnd/4043582-9\n150 Maße")
    imported(
        "0100 1\n0500 Aa\n4000 Buch\n5560 [stw]Masse", "0100 2\n0500 Aa\n4000 Buch\n5560 [stw]Maße"
    )

    def filled():
        return [row.number for row, _new in from_concordances(preview=True, by=SYSTEM).listed]

    load_concordance("stw", "Maße;4043582-9".encode(), by=SYSTEM)
    assert filled() == ["2"]
    ConcordanceEntry.objects.update(term="masse")
    assert filled() == ["1", "2"]


@LOOKALIKES
def test_a_concordance_maps_no_lookalike_of_its_term(stored, typed):
    imported(f"{SUBJECT}035 gnd/4043582-9\n150 {stored}")
    imported(*(f"0100 {n}\n0500 Aa\n4000 Buch\n5530 {t}" for n, t in ((1, typed), (2, stored))))
    load_concordance("kasw", f"{stored};4043582-9".encode(), by=SYSTEM)
    assert [row.number for row, _new in from_concordances(preview=True, by=SYSTEM).listed] == ["2"]


@LOOKALIKES
def test_a_title_takes_a_term_beside_its_lookalike_but_none_that_was_removed(stored, typed):
    there, proposed = (Field("5550", (("a", term),)) for term in (stored, typed))
    assert new_headings(TitleRecord(declined=[]), Record((there,)), [proposed], {}) == [proposed]
    removed = TitleRecord(declined=[":" + search_key(typed)])
    assert new_headings(removed, Record(()), [proposed], {}) == []
