import pytest

from authority.gnd.identifiers import check_digit
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from tests.helpers import PERSON, imported

pytestmark = pytest.mark.django_db

RECENT, OLD, IN_LETTERS, WRITTEN_ABOUT = (
    digits + check_digit(digits + "0")
    for digits in ("109999990", "13999990", "11699990", "11899990")
)


def person(number, name):
    return f"{PERSON}035 gnd/{number}\n100 {name}"


def numbers(text):
    return [hit.record.gnd_id for hit in search(text, Scope(("p",)))]


@pytest.mark.parametrize("typed", ["Moor, Karl", "Karl Moor", "Dr. Karl Moor", "K. Moor"])
def test_of_namesakes_those_of_the_oldest_stocks_come_first(typed):
    imported(*(person(number, "Moor, Karl") for number in (RECENT, OLD, IN_LETTERS, WRITTEN_ABOUT)))
    assert numbers(typed) == [WRITTEN_ABOUT, IN_LETTERS, OLD, RECENT]


def test_links_and_a_better_name_count_for_more():
    linking = f"{PERSON}100 Garn, Ida\n500 !{RECENT}!$4bezf"
    imported(person(WRITTEN_ABOUT, "Moor, Karl"), person(RECENT, "Moor, Karl"), linking)
    imported(person(IN_LETTERS, "Ried, Otto"), person(OLD, "Ried, Otto Emil"))
    assert numbers("Karl Moor") == [RECENT, WRITTEN_ABOUT]
    assert numbers("Dr. Otto Emil Ried")[0] == OLD
