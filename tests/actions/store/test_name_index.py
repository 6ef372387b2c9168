import pytest

from authority.db.sql import execute, fetch
from authority.lookup.advice.namesakes import identical_headings
from tests.actions.store.test_rebuilding import schedule
from tests.helpers import BODY, PERSON, SUBJECT, WORK, command, found, imported, named, record

pytestmark = pytest.mark.django_db

RECORDS = [
    PERSON + "024 wikidata: Q5879\n100 D'Annunzio, Gabriele\n797 118540238",
    WORK + "130 Buch 2\n500 !118540238!$4aut1",
    SUBJECT + "150 Literaturlexikon$gDruck",
    BODY + "110 Regiment 12",
]
TABLES = ("indexedname", "indexedword", "wordkey", "othernumber")


def index():
    return {table: sorted(fetch(f"SELECT * FROM authority_{table}")) for table in TABLES}


def as_release_1_left_it():
    execute(
        """
        DELETE FROM authority_wordkey; DELETE FROM authority_othernumber;
        DELETE FROM authority_indexedword WHERE word = 'pannunzio';
        DELETE FROM authority_indexedname WHERE key LIKE '% ';
        UPDATE authority_indexedword SET uses = 0;
        UPDATE authority_indexedname
        SET words = ts_delete(words, 'pannunzio'), filing = regexp_replace(filing, ' 0+', ' ')
        """
    )
    schedule("names")


def test_a_rebuild_gives_the_index_that_an_import_does():
    imported(*RECORDS)
    fresh = index()
    as_release_1_left_it()
    assert found("Q5879") == found("Lexikon") == []
    command("rebuild_index")
    assert index() == fresh


def test_names_and_identical_headings_are_found_before_the_rebuild():
    imported(*RECORDS)
    as_release_1_left_it()
    assert found("Prof. Gabriele D'Annunzio", types=("p",)) == ["D'Annunzio, Gabriele"]
    assert [row.heading for row in identical_headings(record(RECORDS[3]), None)] == ["Regiment 12"]


def test_a_words_uses_follow_a_renaming():
    imported(PERSON + "100 Alt, Eva\n797 118540238", PERSON + "100 Alt, Otto")
    imported(PERSON + "100 Neu, Eva\n797 118540238")
    uses = dict(fetch("SELECT word, uses FROM authority_indexedword"))
    assert uses == {"palt": 1, "pneu": 1, "peva": 1, "potto": 1}


def test_a_rebuild_rewrites_no_name_that_is_right():
    imported(*RECORDS)
    places = "SELECT ctid::text FROM authority_indexedname ORDER BY 1"
    before = fetch(places)
    schedule("names")
    command("rebuild_index")
    assert fetch(places) == before


@pytest.mark.parametrize(
    ("name", "table", "columns"),
    [("terms", "searchterms", "*"), ("datestamps", "datestamp", "record_id, number, type")],
)
def test_a_rebuild_fills_in_the_missing_rows_of_other_derived_tables(name, table, columns):
    imported(*RECORDS)
    query = f"SELECT {columns} FROM authority_{table} ORDER BY record_id"
    expected = fetch(query)
    execute(f"DELETE FROM authority_{table} WHERE record_id > %s", [named("Regiment 12").id - 3])
    assert len(fetch(query)) == 1
    schedule(name)
    command("rebuild_index")
    assert fetch(query) == expected
