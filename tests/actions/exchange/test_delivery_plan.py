"""What a delivery holds, and what stops it."""

import unicodedata

import pytest

from authority.actions.editing.saving import create_record, update_record
from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.numbering import give_number
from authority.actions.guards import NotPossibleError
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, Delivery, Installation, User
from tests.delivery import OPER, created, seen
from tests.exchange_helpers import edit
from tests.helpers import PERSON, SUBJECT, imported, named, record, records, stored

pytestmark = pytest.mark.usefixtures("cataloguer")


def delivered(*rows, by=SYSTEM):
    return records(deliver(seen(*rows), by=by).marcxml)


def test_a_file_has_the_received_stamp_and_is_decomposed_and_no_news_when_imported():
    row = edit(stored(OPER), "450 Bühnenstück ≮")
    text = deliver(seen(row), by=SYSTEM).marcxml
    assert 'tag="005">20251201100000.0<' in text
    assert (unicodedata.is_normalized("NFD", text), "Bu\u0308hnen" in text) == (True, True)
    edit(row, "450 Später")
    assert imported(text.encode())[0].outcome == "unchanged"
    assert list(undelivered()) == [row]


def test_new_records_name_the_editorial_office_even_if_it_was_set_after_they_were_made():
    before = created("Rockoper")
    Installation.objects.update(responsible_isil="DE-576")
    after = created("Popoper")
    assert load(after).values("903", "r") == ["DE-576"]
    for sent in delivered(before, after):
        assert (sent.get("903", "e"), sent.values("903", "r")) == ("DE-Test", ["DE-576"])
        assert not sent.all("002")


def test_linked_local_records_come_along_and_first():
    top = created("Musiktheater")
    middle = created("Rockoper", f"550 !{top.number}!$4obge")
    created("Unbeteiligt")
    row = edit(stored(OPER), f"550 !{middle.number}!$4vbal")
    assert [sent.get("150", "a") for sent in delivered(row)] == ["Musiktheater", "Rockoper", "Oper"]
    assert [str(left) for left in undelivered()] == ["Unbeteiligt"]


def test_a_target_that_waits_for_its_number_stops_the_delivery_until_it_has_one():
    target = created("Musiktheater")
    delivered(target)
    row = created("Rockoper", f"550 !{target.number}!$4obge")
    with pytest.raises(NotPossibleError, match=r"Rockoper: .*Musiktheater, which still waits"):
        delivered(row)
    give_number(target, gnd_id="4043582-9", by=SYSTEM)
    text = deliver(seen(row), by=SYSTEM).marcxml
    assert ("(DE-588)4043582-9" in text, target.number in text) == (True, False)


def test_an_imported_target_without_a_gnd_number_stops_the_delivery():
    target = stored(SUBJECT + "150 Hausbegriff")
    with pytest.raises(NotPossibleError, match="Hausbegriff, which has no GND number"):
        delivered(created("Rockoper", f"550 !{target.number}!$4obge"))
    assert not Delivery.objects.exists()


def test_examples_are_never_delivered_edited_or_linked(examples):
    numbered, local = find_record("4003191-3"), named("Studienort")
    rows = [edit(numbered, "451 Aschebersch"), edit(local, "450 Studienstadt")]
    assert not undelivered().exists()
    with pytest.raises(NotPossibleError, match="at least one"):
        delivered(*rows)
    with pytest.raises(NotPossibleError, match="the example Studienort"):
        delivered(created("Campus", f"550 !{local.number}!$4obge"))
    assert len(delivered(created("Schloss", f"551 !{numbered.number}!$4orta"))) == 1


def test_a_held_update_is_decided_first():
    row = edit(stored(OPER), "450 Singspiel")
    imported(OPER.replace("01-12-25", "05-12-25") + "450 Musikdrama")
    with pytest.raises(NotPossibleError, match="held update"):
        delivered(row)


class TestRights:
    @pytest.fixture
    def limited(self):
        return User.objects.create_user("limited", role="cataloguer", level="3", subsets="f")

    def test_a_record_of_the_users_level_can_be_delivered(self, limited):
        row = create_record(record(PERSON + "100 Roth, Eva\n548 1950$4datl"), by=SYSTEM).row
        assert len(delivered(row, by=limited)) == 1

    def test_one_of_a_better_level_cannot_even_as_a_target(self, limited):
        target = created("Geigerin")
        text = PERSON + f"100 Roth, Eva\n550 !{target.number}!$4berc"
        for row in (target, create_record(record(text), by=SYSTEM).row):
            with pytest.raises(NotPossibleError, match=r"Geigerin.*has level 1"):
                delivered(row, by=limited)

    def test_lowering_the_level_does_not_open_the_gnds_record(self, limited):
        row = stored(OPER)
        update_record(row, record(OPER.replace("Ts1", "Ts3")), version=1, by=SYSTEM)
        with pytest.raises(NotPossibleError, match="has level 1"):
            delivered(row, by=limited)

    def test_a_change_to_a_locked_field_takes_its_right(self, limited):
        text = OPER.replace("Ts1", "Ts3")
        row = stored(text)
        update_record(row, record(text.replace("150 Oper", "150 Opera")), version=1, by=SYSTEM)
        with pytest.raises(NotPossibleError, match="Field 150"):
            delivered(row, by=limited)


def test_a_record_that_marcxml_cannot_hold_stops_the_delivery_and_is_named(monkeypatch):
    variants = "\n".join(f"450 Singspiel {number}" for number in range(30))
    small, large = created("Roman"), created("Oper", variants)
    monkeypatch.setattr("authority.gnd.formats.base.MAX_FIELDS", 30)
    with pytest.raises(NotPossibleError, match=r"^Oper: .* cannot hold this record"):
        delivered(small, large)
    assert (Delivery.objects.count(), undelivered().count()) == (0, 2)
