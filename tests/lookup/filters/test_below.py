import pytest

from authority.lookup.filters import below, listing
from tests.helpers import BODY, SUBJECT, imported

from .test_results import names, result

pytestmark = pytest.mark.django_db


@pytest.fixture
def university():
    imported(
        BODY + "035 gnd/2000000-5\n110 Universität",
        BODY + "035 gnd/2000001-7\n110 Fakultät\n510 !2000000-5!$4adue",
        BODY + "035 gnd/2000002-9\n110 Institut\n510 !2000001-7!$4adue\n548 1900$4datb",
        BODY + "110 Labor\n510 !2000002-9!$4adue\n548 1990$4datb",
        BODY + "110 Verein\n510 !2000001-7!$4rela",
        BODY + "035 gnd/2000003-0\n110 Klinik\n510 Universität$4adue",
        BODY + "110 Station\n510 !2000003-0!$4adue",
    )


def test_finds_all_levels_and_combines_with_the_rest(university):
    assert names(under="2000000-5") == ["Fakultät", "Institut", "Labor"]
    assert names(under="Universität") == ["Fakultät", "Institut", "Klinik", "Labor", "Station"]
    assert names(under="Universität", born_from=1950, type="b") == ["Labor"]
    assert names(under="Universität", q="labor") == ["Labor"]
    assert names(under="Universität", type="p") == names(under="Labor") == []
    assert names(related="2000000-5", relation="adue") == ["Fakultät"]
    assert result(under="Universität").is_exact


def test_a_result_too_large_to_count_has_all_levels_too(university, monkeypatch):
    monkeypatch.setattr(listing, "MAX_COUNTED", 1)
    assert names(under="2000000-5") == ["Fakultät", "Institut", "Labor"]


def test_says_so_if_it_stops_before_the_last_level(university, monkeypatch):
    monkeypatch.setattr(below, "MAX_BELOW", 2)
    assert names(under="2000000-5") == ["Fakultät", "Institut"]
    assert not result(under="2000000-5").is_exact


def test_a_cycle_ends():
    imported(
        SUBJECT + "035 gnd/2000000-5\n150 Ei\n550 !2000001-7!$4obal",
        SUBJECT + "035 gnd/2000001-7\n150 Henne\n550 !2000000-5!$4obal",
    )
    assert names(under="Ei") == ["Ei", "Henne"]
