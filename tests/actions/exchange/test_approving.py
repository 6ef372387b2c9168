import pytest

from authority.actions.exchange.approving import approve, send_back
from authority.actions.exchange.delivering import deliver
from authority.actions.guards import NotPossibleError
from authority.models import Installation, User
from tests.delivery import created, seen
from tests.exchange_helpers import edit


@pytest.fixture
def row(cataloguer):
    Installation.objects.update(requires_approval=True)
    return created("Rockoper", by=cataloguer)


@pytest.fixture
def colleague(db):
    return User.objects.create_user("colleague", role="cataloguer")


def assert_stopped(row, by, reason="second person"):
    with pytest.raises(NotPossibleError, match=reason):
        deliver(seen(row), by=by)


def test_someone_else_approves_and_then_anyone_delivers(row, cataloguer, colleague):
    assert_stopped(row, colleague)
    with pytest.raises(NotPossibleError, match="your own"):
        approve(seen(row), by=cataloguer)
    approve(seen(row), by=colleague)
    assert deliver(seen(row), by=cataloguer).size == 1


def test_an_approval_holds_only_for_the_version_that_was_seen(row, cataloguer, colleague):
    before = seen(row)
    approve(before, by=colleague)
    edit(row, "450 Popoper", by=cataloguer)
    assert_stopped(row, cataloguer)
    with pytest.raises(NotPossibleError, match="changed meanwhile"):
        approve(before, by=colleague)


def test_two_authors_approve_each_other(row, cataloguer, colleague):
    edit(row, "450 Popoper", by=colleague)
    approve(seen(row), by=cataloguer)
    assert_stopped(row, cataloguer)
    approve(seen(row), by=colleague)
    assert deliver(seen(row), by=cataloguer).size == 1


def test_the_authors_of_delivered_changes_no_longer_count(row, cataloguer, colleague):
    approve(seen(row), by=colleague)
    deliver(seen(row), by=cataloguer)
    edit(row, "450 Popoper", by=colleague)
    approve(seen(row), by=cataloguer)
    assert deliver(seen(row), by=colleague).size == 1


def test_sending_back_takes_a_remark_and_ends_an_approval(row, cataloguer, colleague):
    approve(seen(row), by=colleague)
    with pytest.raises(NotPossibleError, match="Say what"):
        send_back(row, version=1, remark=" ", by=colleague)
    send_back(row, version=1, remark="Quelle fehlt", by=colleague)
    assert_stopped(row, cataloguer, "sent back")
    approve(seen(row), by=colleague)
    assert deliver(seen(row), by=cataloguer).size == 1


def test_a_record_that_comes_along_needs_its_own_approval(row, cataloguer, colleague):
    narrower = created("Metal-Oper", f"550 !{row.number}!$4obge", by=cataloguer)
    approve(seen(narrower), by=colleague)
    assert_stopped(narrower, cataloguer, "Rockoper, which cannot be delivered. A second")


def test_a_verdict_takes_the_right_to_edit(row):
    limited = User.objects.create_user("limited", role="cataloguer", level="3")
    with pytest.raises(NotPossibleError, match="level 1"):
        approve(seen(row), by=limited)
    with pytest.raises(NotPossibleError, match="level 1"):
        send_back(row, version=1, remark="Nein", by=limited)


def test_own_records_that_are_approved_already_do_not_stop_approving_others(
    row, cataloguer, colleague
):
    approve(seen(row), by=colleague)
    assert approve(seen(row, created("Musical", by=colleague)), by=cataloguer) == 1
