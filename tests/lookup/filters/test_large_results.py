"""A result too large to count is read in the order of names, by whichever way is the shortest."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from authority.lookup.filters import listing
from authority.lookup.filters.sample import SampledMatches
from tests.helpers import PERSON, imported

from .test_results import paged, result

pytestmark = pytest.mark.django_db

# In the order of names, those born in Jena stand close together, far apart, and at both ends.
IN_JENA = [0, 1, 2, 3, 4, 5, 7, 9, 20, 30, 31, 32, 33, 34, 35, 39]


def name_of(number):
    return f"Ott, {'ABCDEFGH'[number // 5]}{'aeiou'[number % 5]}"


@pytest.fixture
def persons():
    imported(
        *(
            f"{PERSON}100 {name_of(number)}\n551 {'Jena' if number in IN_JENA else 'Gera'}$4ortg"
            for number in sorted(range(40), key=lambda number: number * 7 % 40)
        )
    )


@pytest.mark.parametrize("nearby", [0, 3, 6, 15, 100])
def test_pages_have_every_record_once_however_far_the_next_one_is(persons, monkeypatch, nearby):
    monkeypatch.setattr(listing, "MAX_COUNTED", 5)
    monkeypatch.setattr(listing, "MAX_WALKED", nearby)
    listed = [hit.record.heading for page in paged(born_in="Jena") for hit in page.hits]
    assert listed == list(map(name_of, IN_JENA))


def test_a_page_that_the_next_names_fill_does_not_sort_the_whole_result(persons, monkeypatch):
    monkeypatch.setattr(listing, "MAX_COUNTED", 5)
    counts = []
    for nearby in (6, 3):
        monkeypatch.setattr(listing, "MAX_WALKED", nearby)
        with CaptureQueriesContext(connection) as queries:
            result(4, born_in="Jena")
        counts.append(len(queries))
    assert counts[0] == counts[1] - 1


@pytest.mark.parametrize(
    ("rows", "pages", "is_sure"),
    [(33, 33, False), (55, 55, False), (600, 20, False), (70, 70, True)],
    ids=["as expected", "by chance", "on few pages", "beyond chance"],
)
def test_the_sample_spares_the_count_only_if_it_leaves_no_doubt(rows, pages, is_sure):
    assert SampledMatches(1 / 300, rows, pages).are_surely_more_than(10_000) == is_sure
