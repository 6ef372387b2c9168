import pytest

from authority.actions.editing.saving import create_record
from authority.actions.exchange.receiving import hold_update, take_reply
from authority.actions.guards import NotPossibleError
from authority.lookup.records.standings import received_stamp
from authority.models import HeldUpdate
from tests.exchange_helpers import edit, fresh, oper, state, user, variants
from tests.helpers import SUBJECT, record, stored


@pytest.fixture
def new(cataloguer):
    return create_record(record(SUBJECT + "150 Oper"), by=cataloguer).row


def test_a_reply_brings_the_number_and_the_stamp(new):
    take_reply(new, record(oper(21, "903 $eDE-Test\n903 $rDE-576")), by=user())
    row = fresh(new)
    assert (row.gnd_id, row.idn, row.takes_number) == ("4043582-9", "040435822", False)
    assert (state(row), received_stamp(row)) == ("as-in-gnd", "20210201100000.0")


def test_a_local_field_stays_and_is_not_delivered_again(cataloguer):
    row = edit(stored(oper(20, "590 Nur hier")), "450 Hier")
    take_reply(row, record(oper(21, "450 Hier")), by=user())
    assert (len(fresh(row).as_saved().all("590")), state(row)) == (1, "delivered")


def test_an_edit_made_while_sending_stays_and_waits(new):
    edit(new, "450 Später")
    take_reply(new, record(oper(21)), by=user())
    assert (variants(new), state(new), fresh(new).gnd_id) == (["Später"], "changed", "4043582-9")


def test_a_reply_that_collides_with_such_an_edit_is_held_but_gives_its_number(new):
    edit(new, "150 Opern", without=["150"])
    take_reply(new, record(oper(21).replace("150 Oper", "150 Opera")), by=user())
    assert (fresh(new).heading, fresh(new).gnd_id) == ("Opern", "4043582-9")
    assert HeldUpdate.objects.get().record == new


def test_a_reply_with_another_records_number_is_refused(new):
    stored(oper())
    with pytest.raises(NotPossibleError, match="merge the two"):
        take_reply(new, record(oper(21)), by=user())


def test_a_newer_version_is_held_for_the_join(cataloguer):
    row = edit(stored(oper()), "450 Hier")
    hold_update(row, record(oper(21, "450 Opera")), by=user())
    assert (variants(row), HeldUpdate.objects.get().stamp[:4]) == (["Hier"], "2021")
