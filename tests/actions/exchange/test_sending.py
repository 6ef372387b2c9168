"""Writing straight to the GND, against a strict local server."""

import pytest
from django.db import connection

from authority.actions.editing.saving import create_record
from authority.actions.editorial.merging import merge_records
from authority.actions.exchange import sending
from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.held_updates import Seen, join_held
from authority.actions.exchange.numbering import give_number
from authority.actions.exchange.sending import send
from authority.actions.exchange.unanswered import confirm_arrival, deny_arrival
from authority.actions.guards import NotPossibleError
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, HeldUpdate, Transmission, User
from tests.delivery import OPER, created, seen
from tests.exchange_helpers import edit, fresh
from tests.gnd_server import reply, values
from tests.helpers import PERSON, WORK, imported, record, stored, written

pytestmark = pytest.mark.usefixtures("cataloguer")


def sent(*rows, by=SYSTEM):
    return [(str(result.row), result.status) for result in send(seen(*rows), by=by).results]


def in_gnd(gnd, text):
    gnd.hold(written("marcxml", record(text), decomposed=True))


@pytest.fixture
def oper(gnd):
    in_gnd(gnd, OPER)
    return stored(OPER)


def lose_replies(dnb, gnd):
    """The server acts on each write, and its reply is lost on the way."""

    def answer(request):
        result = gnd.answer(request)
        return (504, {}, b"") if "body" in request else result

    dnb.answer = answer


def meanwhile(monkeypatch, action):
    """Runs the action between a request and the storing of its reply."""
    write = sending.write_record

    def write_and_act(*arguments):
        result = write(*arguments)
        action()
        return result

    monkeypatch.setattr(sending, "write_record", write_and_act)


def test_creates_targets_first_and_stores_the_numbers(gnd, cataloguer):
    in_gnd(gnd, OPER)
    oper, target = stored(OPER + "590 nur für uns"), created("Bühnenwerk")
    edit(oper, f"550 !{target.number}!$4obge")
    assert sent(oper, by=cataloguer) == [("Bühnenwerk", "stored"), ("Oper", "stored")]
    assert gnd.writes == [("create", "118540238"), ("replace", "4043582-9")]
    assert "(DE-588)118540238" in values(gnd.records["4043582-9"], "550", "0")
    assert find_record(target.number).gnd_id == "118540238"
    assert len(load(fresh(oper)).all("590")) == 1
    assert not undelivered().exists()


def test_each_replace_carries_the_stamp_of_the_reply_before(gnd):
    row = created("Rockoper")
    for variant in ("Popoper", "Rock-Musical", "Rock opera"):
        assert sent(edit(row, f"450 {variant}")) == [("Rockoper", "stored")]
    assert len(values(gnd.records["118540238"], "450", "a")) == 3


def test_records_that_link_each_other_take_a_create_and_a_replace(gnd):
    one = created("Rockoper")
    other = created("Musical", f"550 !{one.number}!$4vbal")
    edit(one, f"550 !{other.number}!$4vbal")
    assert sorted(sent(one)) == [("Musical", "stored"), ("Rockoper", "stored")]
    assert [action for action, _number in gnd.writes] == ["create", "create", "replace"]
    assert sorted(values(held, "550", "a") for held in gnd.records.values()) == [
        ["Musical"],
        ["Rockoper"],
    ]
    assert not undelivered().exists()


def test_a_work_is_never_created_without_its_creator(gnd):
    person = create_record(record(PERSON + "100 Roth, Eva\n548 1950$4datl"), by=SYSTEM).row
    text = f"{WORK}130 Herbst\n500 !{person.number}!$4aut1"
    work = create_record(record(text), by=SYSTEM).row
    edit(person, f"530 !{work.number}!$4rela")
    assert [status for _name, status in sent(person)] == ["stored", "stored"]
    assert gnd.writes[1:] == [("create", fresh(work).gnd_id), ("replace", fresh(person).gnd_id)]


def test_without_a_search_the_stamp_alone_guards_a_replace(gnd, oper, settings):
    settings.SRU_URL = ""
    assert sent(edit(oper, "450 Singspiel")) == [("Oper", "stored")]
    in_gnd(gnd, OPER.replace("01-12-25", "05-04-26"))
    assert sent(edit(oper, "450 Opera")) == [("Oper", "refused")]


def test_a_merge_goes_as_the_winner_and_the_marked_loser(gnd, oper):
    text = OPER.replace("4043582-9", "4050479-7").replace("040435822", "040504794")
    in_gnd(gnd, text.replace("150 Oper", "150 Opera"))
    loser = stored(text.replace("150 Oper", "150 Opera"))
    merge_records(oper, loser, versions=(1, 1), by=SYSTEM)
    assert sent(oper, loser) == [("Oper", "stored"), ("Opera", "stored")]
    marked = gnd.records["4050479-7"]
    assert (marked.findtext("leader")[5], values(marked, "682", "i")) == ("c", ["Umlenkung"])
    assert not undelivered().exists()


def test_a_refused_target_keeps_back_only_the_records_that_link_it(gnd):
    gnd.validate = lambda marc: ["150 zu kurz"] if values(marc, "150", "a") == ["Op"] else []
    target = created("Op")
    rows = [created("Rockoper", f"550 !{target.number}!$4obge"), created("Musical")]
    assert sent(*rows) == [("Op", "refused"), ("Rockoper", "skipped"), ("Musical", "stored")]
    assert target.transmissions.get().messages == ["150 zu kurz"]
    gnd.validate = lambda marc: []
    assert sent(rows[0]) == [("Op", "stored"), ("Rockoper", "stored")]


@pytest.mark.parametrize("case", ["newer", "newer only when writing", "cut down in our file"])
def test_what_the_gnd_has_beyond_our_version_leads_to_the_join(gnd, dnb, oper, case):
    day = "01" if case == "cut down in our file" else "05"
    theirs = OPER.replace("01-12-25", f"{day}-12-25") + "450 Musikdrama"

    def answer(request):
        if "body" in request or case != "newer only when writing":
            dnb.answer = gnd.answer
            in_gnd(gnd, theirs)
        return gnd.answer(request)

    dnb.answer = answer
    assert sent(edit(oper, "450 Singspiel")) == [("Oper", "outdated")]
    join_held(Seen(oper, 2, str(HeldUpdate.objects.get().digest)), by=SYSTEM)
    assert sent(oper) == [("Oper", "stored")]
    assert set(values(gnd.records["4043582-9"], "450", "a")) == {"Musikdrama", "Singspiel"}


def test_a_record_whose_gnd_version_was_never_received_does_not_overwrite_it(gnd):
    in_gnd(gnd, OPER + "450 Musikdrama")
    row = created("Oper", "450 Singspiel")
    give_number(row, gnd_id="4043582-9", by=SYSTEM)
    assert (sent(row), gnd.writes) == ([("Oper", "outdated")], [])


def test_a_replace_whose_reply_was_lost_can_be_sent_again(gnd, dnb, oper):
    lose_replies(dnb, gnd)
    assert sent(edit(oper, "450 Singspiel")) == [("Oper", "failed")]
    dnb.answer = gnd.answer
    assert (sent(oper), len(gnd.writes)) == ([("Oper", "stored")], 1)
    assert not undelivered().exists()


class TestCreateWithoutAnswer:
    def test_ends_the_run_and_is_not_repeated_in_any_way(self, gnd, dnb):
        lose_replies(dnb, gnd)
        row, other = created("Rockoper"), created("Musical")
        assert send(seen(row, other), by=SYSTEM).left == 1
        edit(row, "450 Popoper")
        for again in (send, deliver):
            with pytest.raises(NotPossibleError, match="may have been created"):
                again(seen(row), by=SYSTEM)
        assert len(gnd.writes) == 1

    def test_takes_the_record_that_a_person_recognises_and_keeps_later_edits(self, gnd, dnb):
        lose_replies(dnb, gnd)
        row = created("Rockoper")
        sent(row)
        edit(row, "450 Popoper")
        confirm_arrival(row, number="118540238", by=SYSTEM)
        dnb.answer = gnd.answer
        assert sent(row) == [("Rockoper", "stored")]
        assert [values(held, "450", "a") for held in gnd.records.values()] == [["Popoper"]]

    def test_can_be_sent_again_once_a_person_with_the_right_says_so(self, gnd, dnb):
        dnb.answer = lambda request: (502, {}, b"")
        row = created("Rockoper")
        sent(row)
        with pytest.raises(NotPossibleError, match="level 1"):
            deny_arrival(row, by=User.objects.create_user("limited", role="cataloguer", level="3"))
        deny_arrival(row, by=SYSTEM)
        dnb.answer = gnd.answer
        assert sent(row) == [("Rockoper", "stored")]

    def test_is_neither_repeated_nor_released_while_it_is_under_way(self, gnd, monkeypatch):
        row = created("Rockoper")

        def second_click():
            with pytest.raises(NotPossibleError, match="may have been created"):
                sent(row)
            with pytest.raises(NotPossibleError, match="at this moment"):
                deny_arrival(row, by=SYSTEM)

        meanwhile(monkeypatch, second_click)
        assert (sent(row), len(gnd.writes)) == ([("Rockoper", "stored")], 1)


def test_a_request_that_was_turned_away_can_simply_be_sent_again(gnd, dnb):
    dnb.answer = lambda request: (429, {}, b"")
    row = created("Rockoper")
    assert sent(row) == [("Rockoper", "failed")]
    dnb.answer = gnd.answer
    assert sent(row) == [("Rockoper", "stored")]


def test_an_edit_made_while_dnb_answers_stays_and_waits(gnd, monkeypatch):
    row = created("Rockoper")
    meanwhile(monkeypatch, lambda: edit(row, "450 Popoper"))
    sent(row)
    assert (fresh(row).gnd_id, load(fresh(row)).values("450", "a")) == (
        "118540238",
        ["Popoper"],
    )
    assert list(undelivered()) == [row]


def test_no_transaction_and_so_no_lock_is_held_while_dnb_answers(gnd, oper, monkeypatch):
    depths, outside = [], len(connection.atomic_blocks)
    meanwhile(monkeypatch, lambda: depths.append(len(connection.atomic_blocks)))
    sent(created("Rockoper"), edit(oper, "450 Singspiel"))
    assert depths == [outside, outside]


def test_a_success_without_the_record_still_gives_the_number(gnd, dnb):
    dnb.answer = lambda request: reply("success", "ppn:118540238") if "body" in request else b""
    row = created("Rockoper")
    assert sent(row) == [("Rockoper", "stored")]
    assert (fresh(row).gnd_id, undelivered().exists()) == ("118540238", False)


def test_a_minted_number_that_another_record_has_here_is_kept_and_never_minted_twice(gnd):
    imported(PERSON + "035 gnd/118540238\n100 Goethe, Johann\n797 118540238")
    row = created("Rockoper")
    assert sent(row) == [("Rockoper", "skipped")]
    assert Transmission.objects.get().number == "118540238"
    with pytest.raises(NotPossibleError, match="stored it as 118540238"):
        deny_arrival(row, by=SYSTEM)


def test_a_record_that_went_in_a_file_is_not_created_a_second_time(gnd):
    row = created("Rockoper")
    deliver(seen(row), by=SYSTEM)
    with pytest.raises(NotPossibleError, match="delivered in a file"):
        sent(edit(row, "450 Popoper"))


def test_a_wrong_login_is_not_tried_for_every_record(gnd, settings):
    settings.UPDATE_TOKEN = "me/wrong"
    rows = [created(term) for term in ("Oper", "Musical", "Revue", "Ballett", "Operette")]
    assert send(seen(*rows), by=SYSTEM).left == 2


def test_a_slow_service_leaves_the_rest_for_the_next_time(gnd, monkeypatch):
    monkeypatch.setattr(sending, "SECONDS", -1)
    assert send(seen(created("Oper"), created("Musical")), by=SYSTEM).left == 1


def test_rights_are_checked_before_anything_is_sent(gnd, dnb):
    limited = User.objects.create_user("limited", role="cataloguer", level="3")
    with pytest.raises(NotPossibleError, match="level 1"):
        sent(created("Rockoper"), by=limited)
    assert dnb.requests == []


def test_a_record_that_is_edited_while_another_is_sent_is_skipped(gnd, cataloguer, monkeypatch):
    first, second = created("Rockoper"), created("Musical")
    meanwhile(monkeypatch, lambda: edit(second, "450 Musikkomödie"))
    assert sent(first, second, by=cataloguer) == [("Rockoper", "stored"), ("Musical", "skipped")]
    assert list(undelivered()) == [second]


def test_a_success_without_a_number_blocks_a_second_create_until_it_is_settled_once(
    gnd, dnb, cataloguer
):
    dnb.answer = lambda request: reply("success")
    row = created("Rockoper")
    assert sent(row, by=cataloguer) == [("Rockoper", "failed")]
    with pytest.raises(NotPossibleError, match="may have been created"):
        sent(row, by=cataloguer)
    deny_arrival(row, by=cataloguer)
    with pytest.raises(NotPossibleError, match="changed meanwhile"):
        deny_arrival(row, by=cataloguer)


def test_a_record_that_the_gnd_does_not_have_is_not_replaced(gnd, cataloguer):
    row = stored(OPER.replace("002 1250:01-12-25 10:00:00.000\n", ""))
    edit(row, "450 Musikdrama")
    [result] = send(seen(row), by=cataloguer).results
    assert (result.status, gnd.writes) == ("skipped", [])
    assert "was not found" in str(result)


def test_a_link_that_a_broken_run_has_left_out_is_sent_by_the_next(gnd, dnb):
    first = created("Rockoper")
    second = created("Popoper", f"550 !{first.number}!$4vbal")
    edit(first, f"550 !{second.number}!$4vbal")

    def turn_away_after_one(request):
        return (403, {}, b"") if "body" in request and gnd.writes else gnd.answer(request)

    dnb.answer = turn_away_after_one
    assert sent(first) == [("Rockoper", "stored"), ("Popoper", "failed")]
    assert sum("body" in request for request in dnb.requests) == 2
    assert set(undelivered()) == {first, second}
    dnb.answer = gnd.answer
    assert {status for _name, status in sent(first, second)} == {"stored"}
    assert [len(values(held, "550", "a")) for held in gnd.records.values()] == [1, 1]
    assert not undelivered().exists()


def test_a_newer_version_that_comes_with_a_refusal_is_held_without_a_search(gnd, dnb, oper):
    edit(oper, "450 Singspiel")

    def refuse_with_record(request):
        if "body" not in request:
            return gnd.answer(request)
        in_gnd(gnd, OPER.replace("01-12-25", "02-12-25") + "450 Musikdrama")
        return reply("fail", record=gnd.records["4043582-9"], diagnostics=[(55, "veraltet")])

    dnb.answer = refuse_with_record
    assert sent(oper) == [("Oper", "outdated")]
    assert "Musikdrama" in HeldUpdate.objects.get().fields
    assert "body" in dnb.requests[-1]


def test_a_replace_that_succeeds_without_the_record_counts_as_delivered(gnd, dnb, oper):
    edit(oper, "450 Singspiel")
    dnb.answer = lambda request: reply("success") if "body" in request else gnd.answer(request)
    assert sent(oper) == [("Oper", "stored")]
    assert (fresh(oper).gnd_id, undelivered().exists()) == ("4043582-9", False)
    assert fresh(oper).as_saved().values("450", "a") == ["Singspiel"]


def test_an_edit_made_while_the_gnds_version_is_taken_is_not_sent_unseen(gnd, oper, monkeypatch):
    edit(oper, "450 Singspiel")
    in_gnd(gnd, OPER.replace("01-12-25", "02-12-25") + "450 Singspiel")
    take = sending.import_version

    def take_and_edit(theirs):
        take(theirs)
        edit(oper, "450 Musikdrama")

    monkeypatch.setattr(sending, "import_version", take_and_edit)
    assert sent(oper) == [("Oper", "skipped")]
    assert (gnd.writes, list(undelivered())) == ([], [oper])
