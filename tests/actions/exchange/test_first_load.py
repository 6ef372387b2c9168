"""A load with the indexes put off ends as one that kept them, wherever it is interrupted."""

import io
from contextlib import suppress

import pytest
from django.db import transaction

from authority.actions.exchange import first_load, importing
from authority.db.sql import fetch
from authority.gnd.formats.reading import RecordFile
from authority.models import SYSTEM
from tests.benchmarks.synthetic import record
from tests.helpers import found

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
    "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'",
    "SELECT conname FROM pg_constraint WHERE contype = 'f'",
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
