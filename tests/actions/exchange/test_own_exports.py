"""A file that gndweb wrote is never the GND's word."""

import pytest

from authority import gnd
from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import merge_records
from authority.actions.exchange.numbering import give_number
from authority.gnd.formats.writing import FORMATS
from authority.lookup.records.standings import received_stamp
from authority.models import AuthorityRecord, HeldUpdate
from tests.exchange_helpers import (
    dated,
    decided,
    delivered,
    edit,
    exported,
    fresh,
    oper,
    state,
    user,
    variants,
)
from tests.helpers import SUBJECT, imported, record, stored

pytestmark = pytest.mark.usefixtures("cataloguer")


def new_record():
    return create_record(record(SUBJECT + "150 Rockoper"), by=user()).row


@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.parametrize("overwrite", [False, True])
def test_changes_nothing_and_the_next_update_is_still_held(format_name, overwrite):
    row, new = edit(stored(oper(20, "590 Lokal")), "450 Hier"), new_record()
    before = list(AuthorityRecord.objects.order_by("id").values())
    for item in (row, new):
        assert imported(exported(item, format_name), overwrite=overwrite)[0].outcome == "unchanged"
    assert list(AuthorityRecord.objects.order_by("id").values()) == before
    assert (state(row), state(new), HeldUpdate.objects.count()) == ("changed", "new", 0)
    assert imported(oper(21, "450 Opera"))[0].is_held


@pytest.mark.parametrize("format_name", FORMATS)
def test_takes_nothing_from_a_record_that_was_never_edited(format_name):
    row = stored(oper(20, "003 1250:01-02-19\n590 Lokal"))
    assert imported(exported(row, format_name))[0].outcome == "unchanged"
    assert fresh(row).fields == row.fields


def test_life_dates_that_the_export_has_moved_to_548_are_no_update():
    header = "005 20200101120000.0\n035 $$a (DE-588)118540238\n075 $$b p $$2 gndgen"
    row = stored(header + "\n100 1_ $$a Moor, Ute $$d 1901-")
    export = gnd.write([row.as_saved()], "pica3").content
    assert b"548 1901$4datl" in export
    assert imported(export)[0].outcome == "unchanged"


def test_a_fuller_or_corrected_file_of_the_same_date_is_an_update():
    row = stored(oper(20, "450 Opera"))
    assert imported(oper(20, "450 Opera\n590 Lokal"))[0].outcome == "updated"
    assert imported(oper(20, "590 Lokal"))[0].outcome == "updated"
    assert variants(row) == []


def test_an_earlier_export_comes_back_only_on_request_and_as_an_edit():
    row = edit(stored(oper()), "450 Eins")
    earlier = exported(row)
    edit(row, "450 Zwei")
    assert imported(earlier)[0].outcome == "unchanged"
    assert imported(earlier, overwrite=True, by=user("4"))[0].outcome == "rejected"
    assert imported(earlier, overwrite=True, by=user())[0].outcome == "updated"
    assert (variants(row), state(row)) == (["Eins"], "changed")
    assert received_stamp(fresh(row)) == "20200201100000.0"


def test_an_export_of_the_gnds_version_in_another_format_is_no_update():
    row = stored(oper(20, "003 9999:01-01-20"))
    earlier = exported(row)
    edit(row, "450 Hier")
    assert (imported(earlier)[0].outcome, HeldUpdate.objects.count()) == ("unchanged", 0)


def test_an_export_that_was_changed_in_the_file_is_held_and_taken_as_an_edit():
    row = edit(stored(oper()), "450 Hier")
    assert imported(exported(row).replace(b"Hier", b"Dort"))[0].is_held
    decided(row, take=True)
    assert (variants(row), state(row), HeldUpdate.objects.count()) == (["Dort"], "changed", 0)
    assert imported(oper(21))[0].is_held


def test_a_changed_export_never_displaces_a_real_update():
    row = edit(stored(oper()), "450 Hier")
    changed = exported(row, "pica3").decode().replace("Hier", "Dort")
    imported(changed)
    imported(oper(21, "450 Opera"), changed)
    imported(changed)
    assert "Opera" in HeldUpdate.objects.get().fields


def test_our_content_with_the_gnds_old_date_confirms_nothing():
    row = edit(stored(oper()), "450 Hier")
    like_a_delivery = oper(20, "450 Hier\n").replace(dated(20), dated(20).replace("1250", "0000"))
    assert imported(like_a_delivery)[0].outcome == "unchanged"
    assert imported(like_a_delivery + "450 Mehr")[0].is_held
    assert state(row) == "changed"


def test_a_delivery_file_is_still_ours_after_a_newer_update_was_joined():
    row = edit(stored(oper()), "450 Hier")
    file = delivered(row)
    imported(oper(21, "450 Opera"), join=True)
    imported(file, overwrite=True)
    assert (variants(row), state(row)) == (["Hier"], "changed")
    assert imported(oper(22)).pop().is_held


def test_the_date_of_a_moved_link_makes_no_update_look_old():
    winner, loser = (stored(f"{SUBJECT}035 gnd/{n}\n150 {n}") for n in ("4012899-4", "4050479-7"))
    row = stored(oper(20, "550 !4050479-7!$4obge"))
    merge_records(winner, loser, versions=(1, 1), by=user())
    imported(exported(row))
    assert imported(oper(21, "450 Opera"))[0].outcome == "updated"


@pytest.mark.parametrize("number", ["4043582-9", "118540238"])
@pytest.mark.parametrize("overwrite", [False, True])
def test_the_delivery_file_takes_no_number_away(number, overwrite):
    row = new_record()
    file = delivered(row)
    give_number(row, gnd_id=number, by=user())
    edit(row, "450 Später")
    imported(file, overwrite=overwrite)
    saved = fresh(row).as_saved()
    assert (saved.gnd_id, saved.get("006", "a")) == (number, f"https://d-nb.info/gnd/{number}")
    assert fresh(row).takes_number


def test_an_update_that_names_only_the_idn_keeps_the_gnd_number():
    row = stored(oper())
    imported(oper(21, "450 Opera").replace("035 gnd/4043582-9\n", ""))
    assert (fresh(row).as_saved().gnd_id, variants(row)) == ("4043582-9", ["Opera"])
