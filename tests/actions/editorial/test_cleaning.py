"""Batches of the worklist's proposals."""

from authority.actions.editorial import restoring
from authority.actions.editorial.cleaning import apply_batch
from authority.actions.editorial.restoring import undo_batch
from authority.actions.store.full_check import check_all
from authority.gnd.rules.across_records import TEXT_NOT_LINKED
from authority.lookup.faults.worklist import Selection, work_items
from authority.models import AuthorityRecord, Batch, Relation, current_code_lists
from tests.exchange_helpers import edit, fresh, user
from tests.helpers import PERSON, PLACE, imported, page, stored

SELECTION = Selection(rule="variant-doubled")


def with_doubled_variant(surname, level):
    names = f"100 {surname}, Udo\n400 {surname}, Udo"
    return stored(PERSON.replace("Tp3", f"Tp{level}") + names)


def proposals_for(*rows, selection=SELECTION):
    return {
        item.checked.row.id: [proposal.finding.fix_name for proposal in item.proposals]
        for item in work_items(list(rows), selection, current_code_lists())
    }


def test_a_record_above_the_users_level_is_left_and_the_others_are_mended(cataloguer):
    locked, own = with_doubled_variant("Eins", 1), with_doubled_variant("Zwei", 3)
    batch, refusals = apply_batch(proposals_for(locked, own), SELECTION, by=user("3", "f"))
    assert list(refusals) == [locked.id]
    assert "level 1" in str(refusals[locked.id])
    assert [revision.record for revision in batch.revisions.all()] == [own]
    assert [len(fresh(row).as_saved().all("400")) for row in (locked, own)] == [1, 0]


def test_a_batch_that_changes_nothing_is_not_kept(cataloguer):
    locked = with_doubled_variant("Eins", 1)
    batch, refusals = apply_batch(proposals_for(locked), SELECTION, by=user("3", "f"))
    assert (batch, list(refusals), Batch.objects.count()) == (None, [locked.id], 0)


def test_200_proposals_take_few_queries(web, cataloguer, django_assert_max_num_queries):
    places = [f"{PLACE}151 Ort{number}" for number in range(200)]
    persons = [f"{PERSON}100 Name{n}, Udo\n551 Ort{n}$4ortg" for n in range(200)]
    imported(*places, *persons)
    list(check_all())
    address = f"/worklist/batch/?rule={TEXT_NOT_LINKED}"
    with django_assert_max_num_queries(25):
        preview = page(web, address.partition("?")[0], rule=TEXT_NOT_LINKED)
    chosen = preview.xpath("//input[@name='proposal']/@value")
    with django_assert_max_num_queries(450):
        web.post(address, {"proposal": chosen})
    links = Relation.objects.filter(target__isnull=False)
    assert set(links.values_list("record__heading", "target__heading")) == {
        (f"Name{n}, Udo", f"Ort{n}") for n in range(200)
    }
    assert AuthorityRecord.objects.filter(version=2, edited_here=True).count() == 200
    assert set(Batch.objects.get().revisions.values_list("by", flat=True)) == {cataloguer.id}


def test_proposals_that_are_each_fine_make_no_cycle_together(cataloguer):
    names = ["Aheim", "Beheim", "Ceheim", "Deheim"]
    partly = PLACE.replace("Tg1", "Tg3")
    rows = [stored(f"{partly}151 {names[0]}\n551 {names[1]}$4obpa")]
    rows.append(stored(f"{partly}151 {names[2]}\n551 {names[3]}$4obpa"))
    stored(f"{partly}151 {names[1]}\n551 !{rows[1].number}!$4obpa")
    stored(f"{partly}151 {names[3]}\n551 !{rows[0].number}!$4obpa")
    selection = Selection(rule=TEXT_NOT_LINKED)
    batch, refusals = apply_batch(proposals_for(*rows, selection=selection), selection, by=user())
    assert ([revision.record for revision in batch.revisions.all()], list(refusals)) == (
        [rows[0]],
        [rows[1].id],
    )


def test_records_that_were_saved_together_are_undone(cataloguer):
    rows = [with_doubled_variant(surname, 3) for surname in ("Eins", "Zwei")]
    batch, _refusals = apply_batch(proposals_for(*rows), SELECTION, by=user())
    assert [fresh(row).edited_here for row in rows] == [True, True]
    undo_batch(batch, by=user())
    assert [len(fresh(row).as_saved().all("400")) for row in rows] == [1, 1]


def test_two_people_who_undo_one_batch_at_once_restore_each_record_once(cataloguer, monkeypatch):
    rows = [with_doubled_variant(surname, 3) for surname in ("Eins", "Zwei")]
    batch, _refusals = apply_batch(proposals_for(*rows), SELECTION, by=user("3", "f"))

    def let_a_colleague_go_first():
        monkeypatch.undo()
        assert undo_batch(batch, by=user("2", "f")) == []
        edit(rows[0], without=["400"])
        return restoring.sole_writer()

    monkeypatch.setattr(restoring, "sole_writer", let_a_colleague_go_first)
    assert undo_batch(batch, by=user("3", "f")) == []
    assert [len(fresh(row).as_saved().all("400")) for row in rows] == [0, 1]
    assert [fresh(row).version for row in rows] == [4, 3]
