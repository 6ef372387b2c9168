"""Saves on real, simultaneous connections."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from authority.actions.saving import ConflictError, RefusedError, update_record
from authority.models import Relation
from tests.helpers import SUBJECT, record, stored

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*saves):
    barrier = Barrier(len(saves))

    def run(save):
        row, text = save
        connection.ensure_connection()
        barrier.wait()
        try:
            update_record(row, record(text), version=1, by=None)
        except (ConflictError, RefusedError) as error:
            return type(error).__name__
        finally:
            connection.close()
        return "saved"

    with ThreadPoolExecutor(len(saves)) as pool:
        return sorted(pool.map(run, saves))


def test_of_simultaneous_edits_exactly_one_is_saved():
    row = stored(SUBJECT + "150 Alt")
    assert at_once(*((row, SUBJECT + f"150 Neu {n}") for n in range(4))) == [
        "ConflictError"
    ] * 3 + ["saved"]
    assert row.revisions.count() == 1


def test_two_saves_that_are_each_fine_alone_make_no_cycle():
    one, other = stored(SUBJECT + "150 Eins"), stored(SUBJECT + "150 Zwei")
    saves = [
        (row, SUBJECT + f"150 {row}\n550 !{above.number}!$4obge")
        for row, above in ((one, other), (other, one))
    ]
    assert at_once(*saves) == ["RefusedError", "saved"]
    assert Relation.objects.count() == 1
