"""Batches of the worklist's proposals."""

from authority.actions.editorial.cleaning import apply_batch
from authority.lookup.faults.worklist import Selection, work_items
from authority.models import Batch, current_code_lists
from tests.exchange_helpers import fresh, user
from tests.helpers import PERSON, stored

SELECTION = Selection(rule="variant-doubled")


def with_doubled_variant(surname, level):
    names = f"100 {surname}, Udo\n400 {surname}, Udo"
    return stored(PERSON.replace("Tp3", f"Tp{level}") + names)


def proposals_for(*rows):
    return {
        item.checked.row.id: [proposal.finding.fix_name for proposal in item.proposals]
        for item in work_items(list(rows), SELECTION, current_code_lists())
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
