import pytest

from authority.actions.editing.saving import RefusedError, update_record
from authority.actions.editorial.merging import delete_record, merge_records
from authority.actions.editorial.restoring import restore_version, undo_batch
from authority.actions.guards import ConflictError, NotPossibleError
from authority.gnd.merging import movable_fields, precedence
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, AuthorityRecord, Batch
from tests.helpers import BODY, PERSON, PLACE, SUBJECT, Form, found, named, pica3_of, record, stored

pytestmark = pytest.mark.django_db

OPER = SUBJECT + "006 http://d-nb.info/gnd/4043582-9\n035 gnd/4043582-9\n150 Oper\n797 040435822"
OPERN = (
    SUBJECT.replace("011 s", "011 s;f")
    + "006 http://d-nb.info/gnd/4050479-7\n012 w\n035 gnd/4050479-7\n083 782.1$d4$t2007-01-01\n150 Opern\n"
    + "550 !040435822!$4vbal\n680 Hinweis\n797 040504794"
)


def merge(winner, loser, everything=True):
    winner, loser = find_record(winner.number), find_record(loser.number)
    moved = dict(movable_fields(load(winner), load(loser))) if everything else ()
    return merge_records(
        winner, loser, versions=(winner.version, loser.version), moved=moved, by=SYSTEM
    )


def tagged(row, *tags):
    return [line for line in pica3_of(row) if line[:3] in tags]


def everything():
    return {row.number: load(row).without("002") for row in AuthorityRecord.objects.all()}


@pytest.mark.parametrize(
    ("winner", "loser", "reason"),
    [
        (BODY.replace("Tb1", "Tb3") + "039 gkd/1-1", BODY, "GKD"),
        (PLACE + "039 swd/1-1", PLACE + "039 gkd/1-1", "SWD"),
        (PERSON.replace("Tp3", "Tp1"), PERSON.replace("011 f", "011 s"), "level"),
        (PERSON.replace("011 f", "011 s"), PERSON + "001 1250:01-07-88", "Teilbestand s"),
        (SUBJECT + "001 1250:01-07-88", SUBJECT + "001 1250:01-07-02", "older"),
        (SUBJECT.replace("Ts1", "Ts7") + "035 gnd/4043582-9", SUBJECT, "GND number"),
    ],
)
def test_the_rules_name_the_winner(winner, loser, reason):
    wins, why = precedence(record(winner), record(loser))
    assert (wins, precedence(record(loser), record(winner))[0], reason in str(why)) == (
        True,
        False,
        True,
    )


def test_the_system_moves_numbers_and_codes_and_a_person_the_rest():
    winner, loser = stored(OPER), stored(OPERN)
    merge(winner, loser)
    assert tagged(winner, "006", "011", "012", "039", "083", "450", "550", "680") == [
        "006 http://d-nb.info/gnd/4043582-9$zhttp://d-nb.info/gnd/4050479-7", "011 s;f", "012 w",
        "039 gnd/4050479-7", "083 782.1$d4$t2007-01-01", "450 Opern", "680 Hinweis",
    ]  # fmt: skip
    assert tagged(loser, "010", "682") == ["010 u", "682 !040435822!Oper"]
    assert found("4050479-7") == found("Opern") == ["Oper"]


def test_links_move_with_their_code_and_are_never_doubled(web):
    winner, loser = stored(OPER), stored(OPERN)
    source = stored(
        SUBJECT
        + "150 Rockoper\n550 !040504794!$4obge$vAlt\n550 !040435822!$4obge\n550 !4050479-7!$4rela"
    )
    merge(winner, loser, everything=False)
    assert tagged(source, "550") == ["550 !040435822!Oper$4obge$vAlt", "550 !040435822!Oper$4rela"]
    assert (loser.incoming.count(), find_record(source.number).edited_here) == (0, False)
    assert web.get("/records/4050479-7/").url == "/records/4043582-9/?from=4050479-7"


def test_a_link_changes_its_field_with_the_type_of_its_target():
    town, body = stored(PLACE + "151 Stadt"), stored(BODY + "110 Stadt$bRat")
    source = stored(BODY + f"110 Amt\n510 !{body.number}!$4adue")
    merge(town, body)
    assert tagged(source, "510", "551") == [f"551 !{town.number}!Stadt$4adue"]
    assert tagged(town, "451") == ["451 Stadt. Rat"]


def test_undoing_restores_every_record_and_keeps_later_edits():
    winner, loser = stored(OPER), stored(OPERN)
    source = stored(
        SUBJECT + "150 Rockoper\n550 !040504794!$4obge\n550 !040435822!$4obge\n797 040651053"
    )
    before = everything()
    batch = merge(winner, loser)
    note = record("667 Später").fields[0]
    update_record(winner, load(find_record(winner.number)).plus(note), version=2, by=SYSTEM)
    assert undo_batch(batch, by=SYSTEM) == []
    assert everything() == before | {winner.number: before[winner.number].plus(note)}
    assert (found("4050479-7"), loser.incoming.get().record) == (["Opern"], source)
    with pytest.raises(NotPossibleError, match="already"):
        undo_batch(batch, by=SYSTEM)


def test_a_merge_is_not_undone_over_a_later_change_to_the_same_field():
    winner = stored(OPER)
    batch = merge(winner, stored(OPERN))
    update_record(
        winner,
        record("\n".join(pica3_of(winner)).replace("450 Opern", "450 Opernwerk")),
        version=2,
        by=SYSTEM,
    )
    before = everything()
    with pytest.raises(NotPossibleError, match="Field 450 was changed again"):
        undo_batch(batch, by=SYSTEM)
    assert (everything(), Batch.objects.get().undone_at) == (before, None)


def test_refuses_what_would_be_wrong_and_changes_nothing():
    top = stored(OPER)
    middle = stored(SUBJECT + "150 Mitte\n550 !040435822!$4obge")
    bottom = stored(SUBJECT + f"150 Unten\n550 !{middle.number}!$4obge")
    person = stored(PERSON + "100 Oper, Otto")
    before = everything()
    for winner, loser, reason in [
        (bottom, top, "above itself"),
        (top, person, "cannot be redirected"),
        (top, top, "two records"),
    ]:
        with pytest.raises(NotPossibleError, match=reason):
            merge(winner, loser, everything=False)
    with pytest.raises(ConflictError):
        merge_records(top, middle, versions=(1, 2), by=SYSTEM)
    assert (everything(), Batch.objects.count()) == (before, 0)


def test_a_linked_record_is_not_deleted_and_the_refusal_lists_the_links(web):
    row, source = stored(OPER), stored(SUBJECT + "150 Rockoper\n550 !040435822!$4obge")
    with pytest.raises(RefusedError, match=rf"Rockoper \({source.number}, 550 obge\)"):
        update_record(row, record(OPER + "\n010 d"), version=1, by=SYSTEM)
    assert source.get_absolute_url() in web.post("/records/040435822/delete/", {"version": 1}).text
    delete_record(source, version=1, by=SYSTEM)
    assert (tagged(source, "010", "150"), found("Rockoper")) == (
        ["010 d", "150 !!!Gesperrt!!! Rockoper"],
        [],
    )
    restore_version(source, 1, version=2, by=SYSTEM)
    assert named("Rockoper") == source


def offered(response):
    choices = [line.choice for line in response.context["table"].lines if line.choice]
    return sorted(choices, key=lambda choice: choice.position)


def test_the_page_merges_what_is_ticked(web):
    winner, _loser = stored(OPER + "\n001 1250:01-07-88"), stored(OPERN + "\n450 Oper")
    assert "/records/4050479-7/merge/4043582-9/" in web.get("/records/4050479-7/merge/").text
    page = web.get("/records/4050479-7/merge/4043582-9/")
    variant, note = offered(page)
    assert (page.context["winner"], variant.text, note.text) == (winner, "450 Opern", "680 Hinweis")
    values = {
        "winner": winner.number,
        "version": 1,
        "loser_version": 1,
        "moved": note.position,
    }
    assert web.post("/records/4050479-7/merge/4043582-9/", values).url == "/records/4043582-9/"
    assert tagged(winner, "450", "680") == ["680 Hinweis"]


def test_an_edit_that_was_open_during_the_merge_goes_to_the_winner(web):
    winner, loser = stored(OPER), stored(SUBJECT + "150 Opern\n450 Alt\n797 040504794")
    form = Form(web, "/records/040504794/edit/").fill("450", "a", "Neu")
    merge(winner, loser, everything=False)
    assert "is redirected" in form.then(action="join").then().findings()[0]
    assert Form(web, form.then().post(action="carry").url).post().status_code == 302
    assert (tagged(winner, "450"), tagged(loser, "450")) == (["450 Neu"], ["450 Alt"])


def test_other_dates_than_the_winners_are_not_ticked(web):
    one, other = (
        stored(PERSON + f"100 Muster, Udo\n548 {year}$4datl\n670 {year}") for year in (1950, 1951)
    )
    movable = offered(web.get(f"/records/{one.number}/merge/{other.number}/"))
    assert [(choice.text[:3], choice.is_ticked) for choice in movable] == [
        ("548", False),
        ("670", True),
    ]
