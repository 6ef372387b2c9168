"""A record waits for delivery exactly when it differs from what the GND has or was sent."""

import pytest

from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.actions.exchange.delivering import undelivered
from authority.lookup.records.standings import received_stamp
from authority.models import SYSTEM, HeldUpdate, Standing
from tests.exchange_helpers import (
    decided,
    delivered,
    edit,
    fresh,
    oper,
    state,
    user,
    variants,
)
from tests.helpers import SUBJECT, imported, record, stored

pytestmark = pytest.mark.usefixtures("cataloguer")


def test_a_record_that_was_only_imported_needs_no_standing_of_its_own():
    row = stored(oper())
    imported(oper(21, "450 Opera"))
    assert (state(row), Standing.objects.count()) == ("as-in-gnd", 0)


@pytest.mark.parametrize("way", ["edit", "restore"])
def test_an_edit_that_was_taken_back_waits_no_longer_and_holds_no_update(way):
    row = edit(stored(oper()), "450 Hier")
    assert (state(row), list(undelivered())) == ("changed", [row])
    if way == "edit":
        edit(row, without=["450"])
    else:
        restore_version(row, 1, version=2, by=user())
    assert (state(row), list(undelivered())) == ("as-in-gnd", [])
    assert imported(oper(21, "450 Opera"))[0].outcome == "updated"


def test_taking_back_what_was_delivered_waits_and_survives_the_gnds_echo():
    row = edit(stored(oper()), "450 Hier")
    delivered(row)
    assert state(row) == "delivered"
    edit(row, without=["450"])
    assert state(row) == "changed"
    delivered(row)
    assert imported(oper(21, "450 Hier"))[0].is_held


def test_an_update_that_has_our_edit_is_taken_with_all_else_that_it_brings():
    row = edit(stored(oper()), "450 Hier")
    delivered(row)
    assert imported(oper(21, "450 Opera\n450 Hier"))[0].outcome == "updated"
    assert (state(row), variants(row)) == ("as-in-gnd", ["Opera", "Hier"])


def test_a_new_order_of_fields_is_an_edit():
    row = edit(stored(oper(20, "450 Eins\n450 Zwei")), "450 Eins", without=["Eins"])
    assert imported(oper(21, "450 Eins\n450 Zwei\n680 Mehr"))[0].is_held
    assert state(row) == "changed"


def test_keeping_ours_makes_the_update_the_gnds_version():
    row = edit(stored(oper()), "450 Hier")
    delivered(row)
    imported(oper(21, "450 Opera"))
    assert received_stamp(fresh(row)) == "20200201100000.0"
    decided(row, take=False)
    assert (state(row), received_stamp(fresh(row))) == ("changed", "20210201100000.0")
    edit(row, "450 Opera", without=["Hier"])
    assert state(row) == "as-in-gnd"


def test_an_update_older_than_the_held_one_leaves_that_held():
    row = edit(stored(oper()), "450 Hier")
    imported(oper(22, "450 Opera"))
    imported(oper(21, "450 Hier"))
    assert (state(row), HeldUpdate.objects.get().stamp[:4]) == ("as-in-gnd", "2022")


def test_going_back_to_the_gnds_version_after_a_delivery_waits():
    row = edit(stored(oper()), "450 Hier")
    delivered(row)
    imported(oper(), overwrite=True)
    assert (variants(row), state(row)) == ([], "changed")


def test_a_new_record_that_is_deleted_is_nothing_to_the_gnd_unless_it_was_delivered():
    sent, unsent = (create_record(record(f"{SUBJECT}150 {n}"), by=user()).row for n in "AB")
    delivered(sent)
    for row in (sent, unsent):
        delete_record(row, version=1, by=user())
    assert (state(sent), state(unsent)) == ("changed", "withdrawn")


def test_links_that_a_merge_moves_are_no_edit_but_other_changes_stay_one():
    winner, loser = stored(oper()), stored(SUBJECT + "035 gnd/4050479-7\n150 Roman")
    plain = stored(SUBJECT + "035 gnd/4012899-4\n150 Drama\n550 !4050479-7!$4obge")
    edited = edit(stored(SUBJECT + "035 gnd/4065105-8\n150 Epos"), "550 !4050479-7!$4obge")
    batch = merge_records(winner, loser, versions=(1, 1), by=user())
    rows = (winner, loser, plain, edited)
    assert list(map(state, rows)) == ["changed", "changed", "as-in-gnd", "changed"]
    undo_batch(batch, by=user())
    assert list(map(state, rows)) == ["as-in-gnd", "as-in-gnd", "as-in-gnd", "changed"]


def test_a_notice_of_deletion_does_not_bury_an_edit():
    row = edit(stored(oper()), "450 Hier")
    notice = (
        b'<OAI-PMH><record><header status="deleted"><identifier>oai:dnb.de/authorities/040435822'
        b"</identifier></header></record></OAI-PMH>"
    )
    assert imported(notice, join=True)[0].is_held
    decided(row, take=True)
    assert (fresh(row).change_code, state(row)) == ("zd", "as-in-gnd")


@pytest.mark.parametrize("level", ["1", "z"])
@pytest.mark.parametrize("year", [20, 21, 60])
def test_a_user_who_may_not_edit_a_record_cannot_give_it_a_new_date(level, year):
    def version(year, extra=""):
        return oper(year, extra).replace("Ts1", "Ts" + level)

    row = stored(version(20, "550 !4050479-7!Roman$4vbal"))
    [item] = imported(version(year, "550 !4050479-7!Anders$4vbal"), by=user("4"))
    assert (item.outcome, fresh(row).version) == ("unchanged", 1)
    assert imported(version(year, "450 Neu"), by=user("4"))[0].outcome == "rejected"
    assert imported(version(21, "450 Opera"))[0].outcome == "updated"


def test_a_date_in_the_future_makes_no_real_update_look_old():
    row = stored(oper(20))
    assert imported(oper(60))[0].outcome == "unchanged"
    imported(oper(60, "450 Falsch"))
    assert imported(oper(21, "450 Opera"), by=SYSTEM)[0].outcome == "updated"
    assert variants(row) == ["Opera"]


def test_a_user_imports_no_new_record_above_their_level():
    assert imported(oper(), by=user("4"))[0].outcome == "rejected"


def test_a_redirect_by_the_gnd_is_not_joined():
    edit(stored(oper()), "450 Hier")
    [item] = imported(oper(21, "010 u\n682 !4050479-7!Roman"), join=True)
    assert (item.is_held, "would be hidden" in str(item.reason)) == (True, True)
