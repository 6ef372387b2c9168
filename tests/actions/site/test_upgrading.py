"""What the first release left behind when it took our own export for the GND's word."""

import pytest

from authority.actions.editing.saving import create_record
from authority.actions.exchange.held_updates import hold
from authority.actions.exchange.numbering import give_number, store_number
from authority.actions.site.upgrading import derive_missing_standings
from authority.actions.store import storage
from authority.actions.store.record_rows import record_rows
from authority.models import SYSTEM, AuthorityRecord, HeldUpdate, Revision, Standing
from tests.exchange_helpers import delivered, edit, exported, fresh, oper, state, user
from tests.helpers import SUBJECT, imported, record, stored

pytestmark = pytest.mark.usefixtures("cataloguer")


def import_blindly(row, file):
    changes = [(fresh(row), record_rows(record(file)))]
    storage.replace(changes, by=SYSTEM, kind=Revision.Kind.IMPORTED)


def upgrade():
    Standing.objects.update(state="", received="", deliveries=[], withdrawn_numbers=[])
    derive_missing_standings()


def test_an_edit_waits_again_and_its_date_hides_no_update():
    row = edit(stored(oper()), "450 Hier")
    import_blindly(row, exported(row))
    assert state(row) == "as-in-gnd"
    upgrade()
    assert (state(row), imported(oper(21))[0].is_held) == ("changed", True)


def test_a_record_gets_back_the_number_that_a_file_took():
    row = create_record(record(SUBJECT + "150 Rockoper"), by=user()).row
    file = exported(row)
    give_number(row, gnd_id="4043582-9", by=user())
    import_blindly(row, file)
    assert fresh(row).as_saved().gnd_id == ""
    upgrade()
    assert (fresh(row).as_saved().gnd_id, state(row)) == ("4043582-9", "changed")


def test_a_delivery_file_that_was_imported_is_not_delivered_again():
    row = edit(stored(oper(extra="590 Lokal")), "450 Hier")
    import_blindly(row, delivered(row))
    upgrade()
    assert state(row) == "delivered"
    assert state(edit(row, "450 Danach")) == "changed"


def test_a_held_export_is_marked_as_ours():
    row = edit(stored(oper()), "450 Hier")
    hold([(row, record_rows(record(exported(row))))])
    upgrade()
    assert HeldUpdate.objects.get().is_from_gnd is False


def test_an_update_held_under_a_corrected_number_is_dropped_if_its_record_is_here():
    row = create_record(record(SUBJECT + "150 Rockoper"), by=user()).row
    give_number(row, gnd_id="4043582-9", by=user())
    imported(oper())
    store_number(fresh(row), "4050479-7", "", SYSTEM)
    stored(oper())
    upgrade()
    assert (HeldUpdate.objects.count(), AuthorityRecord.objects.count()) == (0, 2)
    assert Standing.objects.get().withdrawn_numbers == ["4043582-9"]
