"""An import holds the write lock, so its queries must not grow with the number of records."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from authority.models import SYSTEM
from tests.exchange_helpers import dated, user
from tests.helpers import PERSON, PLACE, imported, record, written


def persons(count, year, level=3):
    return [
        f"{PERSON.replace('Tp3', f'Tp{level}')}{dated(year)}100 Name{n}, Udo\n551 !040651053!$4ortg\n"
        f"551 !9{n:08}!Fern$4orts\n670 Quelle {year}\n797 1{level}{n:07}"
        for n in range(count)
    ]


def outcomes_and_queries(texts, by):
    with CaptureQueriesContext(connection) as queries:
        outcomes = {item.outcome for item in imported(*texts, by=by)}
    return outcomes, len(queries)


def test_a_users_import_takes_as_many_queries_for_40_records_as_for_2(cataloguer):
    imported(PLACE + "151 Weimar\n797 040651053", *persons(40, 20), *persons(40, 20, level=1))
    by = user("3", "f")
    few = outcomes_and_queries(persons(2, 21), by)
    outcomes, queries = outcomes_and_queries(persons(40, 22), by)
    assert outcomes == few[0] == {"updated"}
    assert queries <= few[1] + 5
    assert queries <= 35
    outcomes, queries = outcomes_and_queries(persons(40, 22, level=1), by)
    assert outcomes == {"rejected"}
    assert queries <= 15


def test_records_that_come_again_in_another_format_take_no_query_each(db):
    # MARC cannot hold this PICA+ field, so the records in it differ from the stored ones.
    pica = [written("pica-plain", record(text)) + "070A/03 $0A1\n" for text in persons(20, 20)]
    imported(PLACE + "151 Weimar\n797 040651053")
    imported(*pica)
    marc = [written("marcxml", *map(record, persons(count, 20))) for count in (2, 20)]
    few, many = (outcomes_and_queries([text], SYSTEM) for text in marc)
    assert few[0] == many[0] == {"unchanged"}
    assert many[1] <= few[1]
