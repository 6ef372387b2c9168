from hypothesis import given
from hypothesis import strategies as st

from authority.lookup.filters.terms import FIRST_YEAR, LAST_YEAR, Kind, period_terms, search_entry
from tests.helpers import PERSON, record

YEARS = st.integers(FIRST_YEAR, LAST_YEAR).filter(bool)


@given(YEARS, YEARS, YEARS)
def test_a_period_has_a_term_of_just_the_years_in_it(first, last, other):
    wanted = set(period_terms(Kind.BEGUN, first, last))
    assert len(wanted) < 70
    for year in {first - 1, first, last, last + 1, other} - {0, FIRST_YEAR - 1, LAST_YEAR + 1}:
        born = record(f"{PERSON}100 Ott, Eva\n548 {str(year).replace('-', 'v')}$4datl")
        assert bool(wanted & set(search_entry(born, None).terms)) == (first <= year <= last)
