"""From the command line, a check and an export run in several processes."""

import pytest
from django.utils import translation

from authority.actions.store.checking import due_count
from authority.management.base import RecordCommand
from authority.management.progress import Progress
from authority.models import AuthorityRecord, Fault
from authority.worker import Worker
from tests.helpers import PLACE, command, imported

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def sent_batches(monkeypatch):
    """Stores records for many small batches, and collects those that go to other processes."""
    imported(*(f"{PLACE}151 Ort {n}\n551 Umland$4obpa\n999 Fehler" for n in range(30)))
    monkeypatch.setattr("authority.actions.store.full_check.BATCH_SIZE", 3)
    monkeypatch.setattr("authority.management.exporting.BATCH_SIZE", 3)
    monkeypatch.setattr("authority.processes._MAX_READING_PROCESSES", 2)
    sent, submit = [], Worker.submit

    def noting(worker, work, batch):
        sent.append(batch)
        return submit(worker, work, batch)

    monkeypatch.setattr(Worker, "submit", noting)
    return sent


def from_command_line(monkeypatch, *arguments):
    """The result, and the last state of its progress."""
    shown = []
    with monkeypatch.context() as patch:
        patch.setattr(RecordCommand, "_called_from_command_line", True)
        patch.setattr(Progress, "records", lambda _self, *state: shown.append(state))
        return command(*arguments), shown[-1]


def faults():
    return set(Fault.objects.values_list("record", "kind", "times"))


def test_the_check_finds_and_stores_the_same(monkeypatch, sent_batches):
    result, progress = from_command_line(monkeypatch, "check_records", "--json")
    stored_faults, total = faults(), AuthorityRecord.objects.count()
    assert (progress, due_count()) == ((total, total), 0)
    assert len(sent_batches) > 4
    assert len(stored_faults) >= 30
    assert result == command("check_records", "--json")
    assert faults() == stored_faults


def test_the_export_writes_and_reports_the_same(monkeypatch, sent_batches):
    arguments = ("export_records", "--to", "marc", "--nfd")
    with translation.override("de"):
        alone = command(*arguments)
        assert sent_batches == []
        result, progress = from_command_line(monkeypatch, *arguments)
    total = AuthorityRecord.objects.count()
    assert len(sent_batches) > 4
    assert (result, progress, result.out.count("\x1d")) == (alone, (total, total), total)
    assert "070B/09" in result.err
