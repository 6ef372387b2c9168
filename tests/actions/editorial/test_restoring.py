"""Restoring, merging and undoing, as users with limited rights."""

import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.editing.saving import RefusedError, update_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.actions.guards import ConflictError, NotPossibleError
from authority.lookup.records.loading import load
from authority.models import SYSTEM, Batch
from tests.exchange_helpers import dated, decided, edit, exported, fresh, oper, user
from tests.helpers import PERSON, SUBJECT, imported, record, stored

pytestmark = pytest.mark.usefixtures("cataloguer")


def roman(year=20, extra=""):
    return f"{SUBJECT}{dated(year)}035 gnd/4050479-7\n150 Roman\n797 040504794\n{extra}"


def merge(winner, loser, by=None):
    versions = (fresh(winner).version, fresh(loser).version)
    return merge_records(winner, loser, versions=versions, by=by or user())


def restore(row, wanted, by=None):
    restore_version(row, wanted, version=fresh(row).version, by=by or user())


class TestAMergedNumber:
    @pytest.fixture
    def loser(self):
        winner, loser = stored(oper()), edit(stored(roman()), "450 Epos")
        self.export = exported(loser)
        self.batch, self.winner = merge(winner, loser), winner
        return loser

    def test_does_not_come_back_by_restoring_or_editing(self, loser):
        with pytest.raises(RefusedError, match="4050479-7 would name two records: Oper"):
            restore(loser, 1)
        with pytest.raises(RefusedError, match="two records"):
            edit(loser, without=["010", "682"], by=user())

    def test_does_not_come_back_by_an_import(self, loser):
        for file in (roman(21), self.export):
            assert imported(file, overwrite=True)[0].outcome == "rejected"
        imported(roman(21))
        with pytest.raises(NotPossibleError, match="undo the merge first"):
            decided(loser, take=True)
        undo_batch(self.batch, by=user())
        decided(loser, take=True)
        assert (fresh(loser).change_code, fresh(self.winner).former_number_set) == ("", set())

    def test_keeps_a_deleted_winner_from_coming_back_beside_it(self, loser):
        edit(loser, "010 d", without=["010", "682"])
        delete_record(self.winner, version=2, by=user())
        restore(loser, 1)
        with pytest.raises(RefusedError, match="two records: Roman"):
            restore(self.winner, 2)

    def test_does_not_come_back_in_one_file_with_its_winner(self, loser):
        live_winner = exported(self.winner, "pica3").decode()
        edit(loser, "010 d", without=["010", "682"])
        delete_record(self.winner, version=2, by=user())
        items = imported(live_winner, roman(21), overwrite=True)
        assert sorted(item.outcome for item in items) == ["rejected", "updated"]

    def test_is_freed_only_by_undoing_the_last_merge_first(self, loser):
        later = merge(stored(SUBJECT + "035 gnd/4012899-4\n150 Drama"), self.winner)
        with pytest.raises(NotPossibleError, match="changed again"):
            undo_batch(self.batch, by=user())
        undo_batch(later, by=user())
        undo_batch(self.batch, by=user())
        assert fresh(loser).change_code == ""

    def test_is_not_freed_while_the_gnd_has_it_in_a_third_record(self, loser):
        stored(SUBJECT + "035 gnd/4012899-4\n039 gnd/4050479-7\n150 Drama")
        with pytest.raises(NotPossibleError, match="two records: Drama"):
            undo_batch(self.batch, by=user())


@pytest.mark.parametrize(
    ("rights", "refusal"), [(("1", "f"), NotPossibleError), (("2", ""), PermissionDenied)]
)
def test_who_may_not_merge_subjects_may_not_undo_that(rights, refusal):
    winner, loser = stored(oper()), stored(roman())
    with pytest.raises(refusal):
        merge(winner, loser, user(*rights))
    batch = merge(winner, loser, user("1", "s"))
    with pytest.raises(refusal):
        undo_batch(batch, by=user(*rights))
    assert (fresh(loser).change_code, Batch.objects.get().undone_at) == ("u", None)
    assert undo_batch(batch, by=user("1", "s")) == []


def test_a_merge_is_not_undone_in_a_record_that_was_locked_since():
    winner = stored(oper())
    batch = merge(winner, stored(roman()))
    edit(winner, "005 Tsz", without=["005"])
    with pytest.raises(NotPossibleError, match="locked"):
        undo_batch(batch, by=user())


def test_a_merge_is_not_undone_into_a_cycle():
    winner, loser = stored(oper()), stored(roman(20, "550 !4012899-4!$4obge"))
    drama = stored(SUBJECT + "035 gnd/4012899-4\n150 Drama")
    batch = merge(winner, loser)
    imported(SUBJECT + "035 gnd/4012899-4\n150 Drama\n550 !4050479-7!$4obge")
    with pytest.raises(NotPossibleError, match="above itself"):
        undo_batch(batch, by=user())
    assert drama.relations.get().target.change_code == "u"


class TestABatch:
    @pytest.fixture
    def rows(self):
        self.batch = Batch.objects.create(kind=Batch.Kind.CLEAN_UP)
        rows = [stored(PERSON.replace("Tp3", f"Tp{n}") + f"100 Level, {n}") for n in (1, 4)]
        for row in rows:
            changed = load(row).plus(*record("670 Stapel").fields)
            update_record(row, changed, version=1, by=SYSTEM, batch=self.batch)
        return rows

    def sources(self, rows):
        return [fresh(row).as_saved().values("670", "a") for row in rows]

    def test_that_one_user_undid_in_part_is_finished_by_another(self, rows):
        assert [row for row, _reason in undo_batch(self.batch, by=user("4"))] == [rows[0]]
        assert (self.sources(rows), Batch.objects.get().undone_at) == ([["Stapel"], []], None)
        edit(rows[1], "670 Stapel")
        assert undo_batch(self.batch, by=user("1")) == []
        assert self.sources(rows) == [[], ["Stapel"]]
        with pytest.raises(NotPossibleError, match="undone already"):
            undo_batch(self.batch, by=user("1"))

    def test_saves_no_record_whose_change_was_taken_back(self, rows):
        edit(rows[0], without=["670"])
        assert (undo_batch(self.batch, by=user("4")), fresh(rows[0]).version) == ([], 3)


def test_restoring_needs_the_right_to_make_that_change_and_a_version_that_exists():
    row = edit(stored(oper()), "150 Opern", without=["150"])
    for rights in (("2", ""), ("1", "f")):
        with pytest.raises(RefusedError):
            restore(row, 1, user(*rights))
    with pytest.raises(ConflictError):
        restore(row, 7)
    restore(row, 2)
    assert (fresh(row).heading, fresh(row).version) == ("Opern", 2)


def test_a_change_of_a_batch_that_was_changed_again_is_left():
    batch, row = Batch.objects.create(kind=Batch.Kind.CLEAN_UP), stored(oper())
    update_record(row, record(oper().replace("Oper", "Opern")), version=1, by=SYSTEM, batch=batch)
    edit(row, "150 Opera", without=["150"])
    [(_row, reason)] = undo_batch(batch, by=user("1", "s"))
    assert str(reason) == "Field 150 was changed again since."


def test_a_record_with_too_many_links_must_win(monkeypatch):
    monkeypatch.setattr("authority.actions.editorial.relinking.MAX_MOVED_LINKS", 0)
    winner, loser = stored(oper()), stored(roman())
    stored(SUBJECT + "150 Briefroman\n550 !4050479-7!$4obge")
    with pytest.raises(NotPossibleError, match="Let that record win"):
        merge(winner, loser)


@pytest.mark.parametrize("heading", ["", "150 !!!Gesperrt!!! Oper"])
def test_deleting_blocks_a_heading_at_most_once(heading):
    row = stored(f"{SUBJECT}035 gnd/4043582-9\n{heading}")
    delete_record(row, version=1, by=user("1", "s"))
    assert (fresh(row).change_code, fresh(row).heading) == ("d", row.heading)


def test_a_redirected_record_still_takes_an_editorial_note():
    loser = stored(roman())
    merge(stored(oper()), loser)
    assert edit(loser, "667 Dublette", by=user()).as_saved().get("667", "a") == "Dublette"
