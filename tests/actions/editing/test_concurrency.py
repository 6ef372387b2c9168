"""Saves on real, simultaneous connections."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from authority.actions.editing.saving import ConflictError, RefusedError, update_record
from authority.actions.editorial.merging import merge_records
from authority.actions.guards import NotPossibleError
from authority.actions.store.checking import check_due_records
from authority.db.sql import fetch
from authority.models import SYSTEM, FaultKind, Relation, RelationCode
from tests.helpers import PERSON, SUBJECT, pica3_of, record, stored

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*saves):
    barrier = Barrier(len(saves))

    def run(save):
        connection.ensure_connection()
        barrier.wait()
        try:
            save() if callable(save) else update_record(
                save[0], record(save[1]), version=1, by=SYSTEM
            )
        except (ConflictError, RefusedError, NotPossibleError) as error:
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


def merging(winner, loser):
    return partial(merge_records, winner, loser, versions=(1, 1), by=SYSTEM)


def test_of_two_opposite_merges_one_is_made():
    one, other = stored(SUBJECT + "150 Eins"), stored(SUBJECT + "150 Zwei")
    assert at_once(merging(one, other), merging(other, one)) == ["ConflictError", "saved"]
    assert Relation.objects.filter(tag="682").count() == 1


@pytest.mark.parametrize("attempt", range(3))
def test_a_merge_and_saves_beside_it_lose_no_update_and_leave_no_link_behind(attempt):
    winner, loser, new = (stored(SUBJECT + "150 " + name) for name in ("Eins", "Zwei", "Drei"))
    link = f"\n550 !{loser.number}!$4obge"
    source = stored(SUBJECT + "150 Quelle" + link)
    edits = [
        (source, SUBJECT + "150 Quelle\n450 Neu" + link),
        (new, SUBJECT + "150 Drei\n450 Neu" + link),
    ]
    results = at_once(merging(winner, loser), *edits)
    assert results.count("saved") == 1 + sum("450 Neu" in pica3_of(row) for row in (source, new))
    assert (loser.incoming.count(), source.relations.get().target) == (0, winner)


def test_no_save_waits_while_the_records_with_a_changed_code_are_sought():
    stored(PERSON + "100 Klug, Anika\n550 !040435822!Juristin$4beru")
    check_due_records()
    RelationCode.objects.filter(tag="550", code="beru").update(status="retired")
    locks = []

    def watching(execute, query, *rest):
        if "fields LIKE" in query:
            locks.append(
                fetch(
                    "SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()"
                )
            )
        return execute(query, *rest)

    with connection.execute_wrapper(watching):
        check_due_records()
    assert locks == [[]]
    assert FaultKind.objects.get(code="beru").total == 1
