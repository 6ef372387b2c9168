"""A filter reaches beyond the best hits of a name that many records have."""

from itertools import product

import pytest

from authority.actions.editorial.merging import merge_records
from authority.lookup.filters import listing, name_counts, named
from authority.lookup.names import beginnings
from authority.management.commands import lookup
from authority.models import SYSTEM, IndexedWord
from tests.helpers import PERSON, command, imported, stored

from .test_results import births, paged, result

pytestmark = pytest.mark.django_db

IN_JENA = list(range(1900, 1910))


@pytest.fixture(autouse=True)
def namesakes(db, monkeypatch):
    monkeypatch.setattr(named, "MAX_RANKED_FIRST", 0)
    imported(
        *(
            f"{PERSON}100 Ottmann, Eva\n548 {1900 + number}$4datl\n551 {place}$4ortg"
            for number, place in enumerate(["Jena"] * 10 + ["Gera"] * 5)
        ),
        *(
            f"{PERSON}100 Abel, Ida\n548 {1800 + number}$4datl\n551 Jena$4ortg"
            for number in range(3)
        ),
    )


@pytest.fixture
def common_filter(monkeypatch):
    monkeypatch.setattr(listing, "MAX_COUNTED", 5)


def found(text):
    pages = paged(q=text, born_in="Jena")
    return sorted(births(pages)), pages[0].is_counted


@pytest.mark.parametrize("text", ["eva ottmann", "eva ott", "ott"])
@pytest.mark.parametrize("most_gathered", [200_000, 12], ids=["by both indexes", "row by row"])
def test_a_rare_name_is_counted_however_common_the_filter(
    common_filter, monkeypatch, text, most_gathered
):
    monkeypatch.setattr(listing, "MAX_GATHERED", most_gathered)
    assert found(text) == (IN_JENA, True)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(named, "MAX_NAMES_READ"), (name_counts, "MAX_GATHERED"), (name_counts, "_MAX_COMPLETIONS")],
)
def test_a_rare_filter_is_counted_however_common_the_name(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    assert found("eva ott") == (IN_JENA, True)


def test_a_word_list_that_counts_too_few_loses_no_hit(monkeypatch):
    monkeypatch.setattr(named, "MAX_NAMES_READ", 5)
    IndexedWord.objects.update(uses=0)
    assert found("eva ott") == (IN_JENA, True)


@pytest.mark.parametrize(("most_read", "listed"), [(12, 10), (7, 7), (1, 3)])
def test_where_both_are_common_it_says_that_there_may_be_more(
    common_filter, monkeypatch, most_read, listed
):
    monkeypatch.setattr(named, "MAX_NAMES_READ", most_read)
    monkeypatch.setattr(named, "MAX_NAMES_GLANCED_AT", 3)
    years, is_counted = found("eva ottmann")
    assert (len(years), is_counted) == (listed, False)
    assert set(years) <= set(IN_JENA)


def test_more_hits_than_can_be_listed_are_not_called_counted(monkeypatch):
    monkeypatch.setattr(named, "MAX_COUNTED", 6)
    years, is_counted = found("eva ottmann")
    assert (len(years), is_counted) == (6, False)


def test_a_beginning_that_hundreds_of_words_have_is_still_counted(common_filter):
    surnames = ["Ott" + "".join(letters) for letters in product("bcdfghk", repeat=3)]
    imported(*(f"{PERSON}100 {surname}, Udo\n551 Jena$4ortg" for surname in surnames))
    page = result(q="ott", born_in="Jena")
    assert (page.total, page.is_counted) == (len(surnames) + len(IN_JENA), True)


@pytest.mark.parametrize(("most_read", "is_said"), [(100, False), (7, True)])
def test_the_command_says_where_its_list_may_lack_hits(
    common_filter, monkeypatch, most_read, is_said
):
    monkeypatch.setattr(named, "MAX_NAMES_READ", most_read)
    listed = command("lookup", "ottmann", "--born-in", "Jena", "--limit", 0)
    assert ("There may be more hits" in listed.err) == is_said


@pytest.mark.parametrize(("most_listed", "is_said"), [(100, False), (7, True)])
def test_the_command_says_so_for_a_name_alone_too(monkeypatch, most_listed, is_said):
    monkeypatch.setattr(lookup, "MAX_COUNTED", most_listed)
    listed = command("lookup", "ottmann", "--limit", 0)
    assert ("There may be more hits" in listed.err) == is_said


def test_the_command_counts_a_name_beyond_the_first_pages(monkeypatch):
    monkeypatch.setattr(named, "MAX_RANKED_FIRST", 5)
    assert command("lookup", "ottmann", "--count").out == "15\n"


@pytest.mark.parametrize("path", ["/", "/export/"])
@pytest.mark.parametrize(("most_read", "is_said"), [(100, False), (7, True)])
def test_the_pages_say_so_too(common_filter, monkeypatch, web, path, most_read, is_said):
    monkeypatch.setattr(named, "MAX_NAMES_READ", most_read)
    page = web.get(path, {"q": "ottmann", "born_in": "Jena"}, HTTP_ACCEPT_LANGUAGE="de")
    assert page.status_code == 200
    assert ("Es kann weitere Treffer geben" in page.text) == is_said


def import_completions(monkeypatch, name):
    """Imports persons born in Jena, each with other letters for the name's {}, and gives their count."""
    monkeypatch.setattr(named, "MAX_RANKED_FIRST", 150)
    names = [name.format("".join(letters)) for letters in product("bcdfghk", repeat=2)]
    imported(*(f"{PERSON}100 {each}\n551 Jena$4ortg" for each in names))
    return len(names)


@pytest.fixture
def many_completions(monkeypatch):
    return import_completions(monkeypatch, "Ott{}, Udo")


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Ott* Udo", ""),
        ("Ott*, Udo", ""),
        ("Ott* Udo", "Jena"),
        ("Ott* Ud", "Jena"),
        ("Ott* U*", "Jena"),
    ],
)
def test_a_star_stands_for_every_completion_of_any_word(many_completions, text, place):
    page = result(q=text, born_in=place)
    assert (page.total, page.is_counted) == (many_completions, True)


@pytest.fixture
def many_forenames(monkeypatch):
    return import_completions(monkeypatch, "Moor, Helm{}")


@pytest.mark.parametrize("place", ["", "Jena"])
@pytest.mark.parametrize("text", ["Helm", "Mo* Helm*", "Helm&hellip; Mo"])
def test_an_exact_count_has_every_name_with_such_words(many_forenames, text, place):
    page = result(q=text, born_in=place)
    assert (page.total, page.is_counted) == (many_forenames, True)


def test_a_search_that_gives_up_says_so_and_its_pages_end(many_forenames, monkeypatch, web):
    monkeypatch.setattr(beginnings, "_GATHERED_PER_READ", 0)
    page = paged(q="Helm")[-1]
    assert (page.total, page.is_counted, page.ends_early) == (30, False, True)
    assert "There may be more hits" in command("lookup", "Helm", "--limit", 40).err
    assert command("lookup", "Helm", "--limit", 10).err == ""
    assert result(q="Helm", born_in="Jena").total == many_forenames
    assert "Mindestens 30 Treffer" in web.get("/", {"q": "Helm"}, HTTP_ACCEPT_LANGUAGE="de").text


@pytest.mark.parametrize("ranked_first", [4, 10, 15, 16, 20, 24])
def test_redirected_records_neither_hide_later_hits_nor_repeat_a_page(monkeypatch, ranked_first):
    monkeypatch.setattr(named, "MAX_RANKED_FIRST", ranked_first)
    winner, *losers = (stored(f"{PERSON}100 Ott, Ada{letter}") for letter in "bcdfghklm")
    for loser in losers:
        winner.refresh_from_db()
        merge_records(winner, loser, versions=(winner.version, 1), moved=[], by=SYSTEM)
    pages = paged(q="Ott")
    assert all(page.total == 16 for page in pages if page.is_counted)
    assert (sum(len(page.hits) for page in pages), pages[-1].is_counted) == (16, True)
