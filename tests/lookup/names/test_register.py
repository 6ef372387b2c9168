import pytest

from authority.lookup.names.register import RegisterCursor, open_at, page_after, page_before
from authority.lookup.names.scope import Scope
from tests.helpers import PERSON, SUBJECT, WORK, imported

pytestmark = pytest.mark.django_db


def names(page):
    return [hit.matched for hit in page.hits]


def test_opens_just_above_where_the_text_would_file():
    imported(
        *(SUBJECT + f"150 {name}" for name in ("Aal", "Bach", "Dach\n450 Haube", "Fach", "Igel"))
    )
    page = open_at("Ga", Scope(("s",)))
    assert names(page) == ["Dach", "Fach", "Haube", "Igel"]
    assert page.hits[page.selected].record.heading == "Dach"
    assert page.before
    assert not page.after


def test_files_umlauts_as_two_letters_word_by_word_and_without_the_article():
    imported(
        *(
            SUBJECT + f"150 {name}"
            for name in ("Bohne", "Das @Böse", "Boden", "Bodensee", "Boden und Klima")
        )
    )
    assert names(open_at("", Scope(("s",)))) == [
        "Boden",
        "Boden und Klima",
        "Bodensee",
        "Das Böse",
        "Bohne",
    ]


def test_a_work_files_under_its_title_and_under_its_creator():
    imported(WORK + "130 Der @Wildschütz\n500 Lortzing, Albert$4kom1")
    assert names(open_at("", Scope(("u",)))) == [
        "Lortzing, Albert: Der Wildschütz",
        "Der Wildschütz",
    ]


def test_pages_both_ways_through_namesakes_without_gap_or_repeat():
    imported(*(PERSON + f"100 Müller, Hans\n667 {n}" for n in range(40)))
    scope = Scope(("p",))
    pages = [open_at("", scope)]
    while pages[-1].after:
        pages.append(page_after(RegisterCursor.from_cursor(pages[-1].after), scope))
    forwards = [hit.record.id for page in pages for hit in page.hits]
    assert len(set(forwards)) == len(forwards) == 40
    pages = pages[-1:]
    while pages[0].before:
        pages.insert(0, page_before(RegisterCursor.from_cursor(pages[0].before), scope))
    assert [hit.record.id for page in pages for hit in page.hits] == forwards


@pytest.mark.parametrize("most_sifted", [2, 20, 3000])
def test_a_filter_that_few_names_pass_leaves_out_none_of_them(most_sifted, monkeypatch):
    monkeypatch.setattr("authority.lookup.names.register._MAX_SIFTED", most_sifted)
    imported(
        *(PERSON + f"100 Muster, N{n}" for n in range(30)),
        *(PERSON.replace("Tp3", "Tp1") + f"100 {name}, Eva" for name in ("Abel", "Zorn")),
        SUBJECT + "150 Oper",
    )
    page = open_at("Muster, N2", Scope(level="1"))
    assert (names(page), page.selected) == (["Abel, Eva", "Oper", "Zorn, Eva"], 1)
    assert (page.before, page.after) == ("", "")


def test_files_numbers_by_value_and_opens_at_one():
    numerals = ["I.", "II.", "V.", "IX.", "XIV."]
    imported(*(PERSON + f"100 $PLudwig$n{numeral}" for numeral in numerals))
    imported(*(SUBJECT + f"150 Tagung {number}" for number in ("100.", "3.", "28.")))
    assert names(open_at("", Scope(("p",)))) == [f"Ludwig {numeral}" for numeral in numerals]
    assert names(open_at("", Scope(("s",)))) == ["Tagung 3.", "Tagung 28.", "Tagung 100."]
    for typed, line in (("ludwig ix", "Ludwig IX."), ("Tagung 20", "Tagung 28.")):
        page = open_at(typed, Scope())
        assert page.hits[page.selected].matched == line
