import pytest

from authority.actions.editing.saving import update_record
from authority.actions.store import full_check
from authority.actions.store.checking import check_due_records, due_count
from authority.db.locks import Lock
from authority.db.sql import fetch
from authority.models import SYSTEM, Fault, PendingCheck
from tests.helpers import PLACE, imported, record, stored

pytestmark = pytest.mark.django_db


def meanwhile(monkeypatch, happening):
    """Lets something happen after a batch is checked, and before its faults are stored."""
    check = full_check.check_stored

    def check_and_wait(rows, lists):
        checked = list(check(rows, lists))
        happening()
        return checked

    monkeypatch.setattr(full_check, "check_stored", check_and_wait)


def test_a_result_that_a_save_has_outdated_is_not_stored(monkeypatch):
    target = stored(PLACE + "151 Altstadt\n797 040651053")
    source = stored(PLACE + "151 Neustadt\n551 !040651053!$4vbal")
    bystander = stored(PLACE + "151 Vorstadt\n551 Umland$4obpa")
    mended = record(PLACE + f"151 Altstadt\n551 !{source.number}!$4vbal")
    meanwhile(monkeypatch, lambda: update_record(target, mended, version=1, by=SYSTEM))
    findings = {item.row: [f.rule for f in item.findings] for item in full_check.check_all()}
    assert "reciprocal-missing" in findings[source]
    assert set(PendingCheck.objects.values_list("pk", flat=True)) == {source.id, target.id}
    assert {fault.record for fault in Fault.objects.all()} == {bystander}
    assert check_due_records() == 0
    assert {fault.record for fault in Fault.objects.all()} == {bystander}


def test_a_run_that_breaks_off_leaves_the_rest_due(monkeypatch):
    monkeypatch.setattr(full_check, "BATCH_SIZE", 2)
    imported(*(f"{PLACE}151 Ort {number}" for number in range(5)))
    run = full_check.check_all()
    next(run)
    meanwhile(monkeypatch, lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        list(run)
    assert due_count() == 3


@pytest.mark.django_db(transaction=True)
def test_the_write_lock_is_free_while_records_are_checked(monkeypatch):
    stored(PLACE + "151 Altstadt")
    query = "SELECT 1 FROM pg_locks WHERE objid = %s AND pid = pg_backend_pid()"
    locks = []
    meanwhile(monkeypatch, lambda: locks.append(fetch(query, [Lock.WRITING.value])))
    list(full_check.check_all())
    assert (locks, due_count()) == ([[]], 0)
