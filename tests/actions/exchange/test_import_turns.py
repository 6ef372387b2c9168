"""Records that must be compared with their stored version are imported a few at a time."""

import pytest

from authority.actions.exchange import import_turns, importing
from tests.exchange_helpers import dated, edit, variants
from tests.helpers import SUBJECT, imported, record, stored, written

IDNS = ["040435822", "040229173", "118540238"]


def subject(idn, year=20, extra=""):
    return f"{SUBJECT}{dated(year)}150 Begriff {idn}\n797 {idn}\n{extra}"


def test_joins_in_short_turns_with_the_result_of_one(cataloguer, monkeypatch):
    rows = [edit(stored(subject(idn)), "450 Hier") for idn in IDNS]
    turns, sole_writer = [], importing.sole_writer
    monkeypatch.setattr(import_turns, "TOUCHED_PER_TURN", 2)
    monkeypatch.setattr(importing, "sole_writer", lambda: turns.append(1) or sole_writer())
    updates = [subject(idn, 21, "450 Alt") for idn in IDNS]
    items = imported(*updates, subject(IDNS[0], 22, "450 Neu"), SUBJECT + "150 Fremd", join=True)
    outcomes = [item.outcome for item in items]
    assert outcomes == ["unchanged", "updated", "updated", "updated", "created"]
    assert [set(variants(row)) - {"Hier"} for row in rows] == [{"Neu"}, {"Alt"}, {"Alt"}]
    assert all("Hier" in variants(row) for row in rows)
    assert len(turns) == 2


@pytest.mark.parametrize(("year", "outcome", "count"), [(20, "unchanged", 2), (21, "updated", 1)])
def test_only_records_with_their_stored_date_take_short_turns(
    db, monkeypatch, year, outcome, count
):
    imported(*(written("pica-plain", record(subject(idn))) + "070A/03 $0A1\n" for idn in IDNS))
    turns, sole_writer = [], importing.sole_writer
    monkeypatch.setattr(import_turns, "TOUCHED_PER_TURN", 2)
    monkeypatch.setattr(importing, "sole_writer", lambda: turns.append(1) or sole_writer())
    items = imported(written("marcxml", *(record(subject(idn, year)) for idn in IDNS)))
    assert ({item.outcome for item in items}, len(turns)) == ({outcome}, count)
