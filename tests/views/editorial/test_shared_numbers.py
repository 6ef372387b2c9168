"""Old data may give one number to two live records."""

from authority.actions.editorial.merging import merge_records
from authority.actions.store.checking import check_due_records
from authority.models import SYSTEM, Fault
from tests.exchange_helpers import oper
from tests.helpers import SUBJECT, stored

RULE = "former-number-in-use"


def listed():
    check_due_records()
    return [fault.record for fault in Fault.objects.filter(kind__rule=RULE)]


def test_the_worklist_shows_the_pair_until_it_is_merged(web):
    loser = stored(SUBJECT + "035 gnd/4050479-7\n150 Singspiel\n797 040504794")
    winner = stored(oper(extra="039 gnd/4050479-7\n039 gnd/4022917-8"))
    assert listed() == [winner]
    assert "Singspiel still has it" in web.get("/worklist/items/", {"rule": RULE}).text
    merge_records(winner, loser, versions=(1, 1), by=SYSTEM)
    assert listed() == []
