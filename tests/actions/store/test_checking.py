"""Which records are checked again after a code list was edited."""

from authority.actions.store import checking
from authority.actions.store.full_check import check_all
from authority.models import RelationCode
from tests.helpers import PLACE, stored


def test_an_edited_code_that_two_workers_notice_has_its_records_checked_once(db, monkeypatch):
    stored(PLACE + "151 Vorstadt\n551 Umland$4obpa")
    list(check_all())
    RelationCode.objects.filter(tag="551", code="obpa").update(status="retired")
    find_records = checking._records_with

    def be_overtaken(*arguments):
        monkeypatch.undo()
        checking.follow_code_lists()
        assert checking.due_count() == 1
        checking.check_due_records()
        return find_records(*arguments)

    monkeypatch.setattr(checking, "_records_with", be_overtaken)
    checking.follow_code_lists()
    assert (checking._records_with, checking.due_count()) == (find_records, 0)
