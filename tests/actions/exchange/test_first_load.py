"""A load with the indexes put off ends as one that kept them, wherever it is interrupted."""

import io
from contextlib import closing, suppress

import pytest
from django.db import connection, transaction

from authority.actions.exchange import first_load, importing
from authority.actions.store import first_names, linking, word_list
from authority.db.locks import Lock
from authority.db.sql import execute, fetch
from authority.gnd.formats.reading import RecordFile
from authority.models import SYSTEM, PendingIndex
from tests.benchmarks.synthetic import record
from tests.helpers import PERSON, WORK, found, imported

SIZE = 600
STATE = [
    "SELECT gnd_id, heading, fields FROM authority_authorityrecord",
    (
        "SELECT gnd_id, position, rank, key, words FROM authority_indexedname JOIN"
        " authority_authorityrecord ON id = record_id"
    ),
    (
        "SELECT own.gnd_id, position, target.gnd_id FROM authority_relation"
        " JOIN authority_authorityrecord own ON own.id = record_id"
        " LEFT JOIN authority_authorityrecord target ON target.id = target_id"
    ),
    "SELECT word FROM authority_indexedword",
    "SELECT key, word FROM authority_wordkey",
    "SELECT indexrelid::regclass::text FROM pg_index WHERE NOT indisvalid",
    "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'",
    "SELECT conname, convalidated FROM pg_constraint WHERE contype = 'f'",
]


class Killed(Exception):
    pass


def load(report_step=lambda *step: None, batches=None):
    content = b"".join(record(index, SIZE) for index in range(SIZE))
    with importing.importing(by=SYSTEM, report_step=report_step) as run:
        for number, _items in enumerate(run.load(RecordFile(io.BytesIO(content))), start=1):
            if number == batches:
                raise Killed


def state():
    return [set(fetch(query)) for query in STATE]


def test_ends_the_same_however_often_it_is_interrupted(web, monkeypatch):
    with transaction.atomic():
        load()
        expected = state()
        transaction.set_rollback(True)
    monkeypatch.setattr(importing, "FIRST_LOAD_FROM", 200)
    with pytest.raises(Killed):
        load(batches=2)
    assert "first import is under way" in web.get("/index/search/?q=a").text

    def die_at_second_step(number, total):
        if number == 2:
            raise Killed

    def die_at_last_step(number, total):
        if number == total:
            raise Killed

    with pytest.raises(Killed):
        load(die_at_second_step)
    with suppress(Killed):
        first_load.finish_if_abandoned(die_at_last_step)
    assert first_load.is_pending()
    first_load.finish_if_abandoned(lambda *step: None)
    assert state() == expected
    assert found("a") != []


def analyses_of(table):
    execute("SELECT pg_stat_clear_snapshot()")
    return fetch("SELECT pg_stat_get_analyze_count(%s::regclass)", [table])[0][0]


def test_the_planner_knows_a_table_before_numbers_are_looked_up_in_it(db, monkeypatch):
    monkeypatch.setattr(importing, "FIRST_LOAD_FROM", 200)
    records, former_numbers = map(
        analyses_of, ("authority_authorityrecord", "authority_formernumber")
    )
    with pytest.raises(Killed):
        load(batches=1)
    assert analyses_of("authority_authorityrecord") > records
    linking.link_all()
    assert analyses_of("authority_formernumber") > former_numbers


@pytest.mark.django_db(transaction=True)
def test_the_last_steps_let_others_write(cataloguer, monkeypatch):
    load()
    expected = state()
    first_load.drop_indexes_for_bulk_load()
    execute("UPDATE authority_relation SET target_id = NULL")
    execute("TRUNCATE authority_indexedword, authority_wordkey")
    for index in PendingIndex.objects.all()[::2]:  # As if it was killed before noting these.
        execute(index.statement)
    monkeypatch.setattr(linking, "RECORDS_PER_TURN", 100)
    monkeypatch.setattr(word_list, "WORDS_PER_TURN", 100)
    under_lock = []

    def note(run, statement, parameters, many, context):
        query = "SELECT FROM pg_locks WHERE objid = %s AND pid = pg_backend_pid()"
        if connection.connection.execute(query, [Lock.WRITING.value]).rowcount:
            under_lock.append(statement)
        return run(statement, parameters, many, context)

    with connection.execute_wrapper(note):
        first_load.finish(lambda *step: None)
    assert state() == expected
    assert [text for text in under_lock if text.startswith(("CREATE", "ALTER", "ANALYZE"))] == []
    assert under_lock.count(linking._LINK_RANGE) == under_lock.count(linking._WEIGH_RANGE) == 6
    assert under_lock.count(word_list._SET_USES) > 1


@pytest.mark.django_db
def test_a_first_load_ends_with_each_works_creator_and_each_records_last_version():
    first_load.drop_indexes_for_bulk_load()
    imported(WORK + "130 Faust\n500 !118540238!$4aut1", connect=False)
    for surname in ("Göthe", "Goethe"):
        imported(f"{PERSON}100 {surname}, Johann\n797 118540238", connect=False)
    first_load.finish(lambda *step: None)
    assert found("Faust") == ["Goethe, Johann: Faust"]


@pytest.mark.django_db
def test_a_command_finishes_only_a_first_load_that_nobody_works_on():
    steps = []
    first_load.finish_if_abandoned(lambda *step: steps.append(step))
    first_load.drop_indexes_for_bulk_load()
    with closing(connection.copy()) as importer, importer.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [Lock.FIRST_LOAD.value])
        first_load.finish_if_abandoned(lambda *step: steps.append(step))
        cursor.execute("SELECT pg_advisory_unlock_all()")
    assert (steps, first_load.is_pending()) == ([], True)


@pytest.mark.django_db
def test_an_import_that_fails_leaves_the_first_load_to_others():
    with pytest.raises(Killed):
        load(batches=1)
    assert fetch("SELECT FROM pg_locks WHERE objid = %s", [Lock.FIRST_LOAD.value]) == []


@pytest.mark.django_db
@pytest.mark.parametrize(("threshold", "is_first_load"), [(500, True), (2000, False)])
def test_a_large_file_is_a_first_load_after_its_first_batch(
    tmp_path, monkeypatch, threshold, is_first_load
):
    monkeypatch.setattr(importing, "FIRST_LOAD_FROM", threshold)
    path = tmp_path / "dump.mrc"
    path.write_bytes(b"".join(record(index, 1500) for index in range(1500)))
    with path.open("rb") as stream, importing.importing(by=SYSTEM) as run:
        first_batch = next(run.load(RecordFile(stream)))
        assert (len(first_batch), run.is_first_load) == (200, is_first_load)


@pytest.mark.django_db
def test_the_planner_learns_of_a_growing_table_during_the_import(monkeypatch):
    monkeypatch.setattr(importing, "_ANALYZE_FROM", 3)
    content = "\n\n".join(f"{PERSON}100 Muster, {name}" for name in ("Ida", "Eva", "Udo"))
    with importing.importing(by=SYSTEM) as run:
        list(run.load(RecordFile(io.BytesIO(content.encode()))))
        query = "SELECT reltuples FROM pg_class WHERE relname = 'authority_authorityrecord'"
        assert fetch(query) == [(3,)]


def test_the_first_names_end_up_side_by_side_and_unchanged(db, monkeypatch):
    rows = "SELECT * FROM authority_searchterms ORDER BY filing, record_id"
    pages = """
        SELECT count(DISTINCT (ctid::text::point)[0])
        FROM (SELECT ctid FROM authority_searchterms ORDER BY filing, record_id LIMIT 30) AS first
    """
    load()
    before, [(pages_before,)] = fetch(rows), fetch(pages)
    monkeypatch.setattr(first_names, "ONE_IN", SIZE // 30)
    monkeypatch.setattr(first_names, "RECORDS_PER_TURN", 7)
    first_load.drop_indexes_for_bulk_load()
    first_load.finish(lambda *step: None)
    [(pages_after,)] = fetch(pages)
    assert fetch(rows) == before
    assert pages_after <= pages_before / 2
