"""The updates, against a local server."""

from datetime import UTC, datetime

import pytest
from django.core.management import CommandError
from lxml import html

from authority.actions.editing.saving import update_record
from authority.lookup.records.numbers import find_record, winner
from authority.models import (
    SYSTEM,
    AuthorityRecord,
    HarvestMark,
    HeldUpdate,
)
from tests.helpers import (
    CORPUS,
    SUBJECT,
    command,
    imported,
    needs_corpus,
    record,
    stored,
    words,
)
from tests.replay import oai_reply

pytestmark = pytest.mark.django_db

OPER = SUBJECT + "002 1250:01-12-25 10:00:00.000\n150 Oper\n797 040435822\n"
ROMAN = SUBJECT + "002 1250:20-12-25 10:00:00.000\n150 Roman\n797 040504794\n"
NEWER_OPER = OPER.replace("01-12-25", "01-01-26") + "450 Musikdrama"


def update(*arguments):
    return command("update_gnd", "--json", *arguments or ("s", "--from", "2026-01-01")).json_lines[
        0
    ]


@needs_corpus
@pytest.mark.parametrize(
    ("name", "count"),
    [("hebis-2017-oai-listrecords", 4), ("rero-oai-listrecords", 1), ("rero-oai-empty", 0)],
)
def test_takes_real_replies(dnb, name, count):
    reply = (CORPUS / f"marc-dnb/{name}.xml").read_bytes()
    dnb.answer = lambda request: reply if request["verb"] == "ListRecords" else oai_reply()
    assert update()["created"] == count


def test_follows_the_token_and_applies_redirects_and_deletions(dnb):
    imported(OPER, ROMAN, SUBJECT + "150 Weg\n797 040651053")
    redirected = NEWER_OPER + "\n010 u\n682 !040504794!Roman"
    pages = {None: oai_reply(redirected, token="a&amp;b"), "a&b": oai_reply(deleted=["040651053"])}
    dnb.answer = lambda request: pages[request.get("resumptionToken")]
    assert update()["updated"] == 2
    assert "set" not in dnb.requests[-1]
    assert winner(find_record("040435822")).heading == "Roman"
    assert (find_record("040651053").change_code, find_record("040651053").heading) == ("zd", "Weg")


def test_halves_a_period_that_is_too_full_and_waits_when_told_to(dnb):
    replies = iter(
        [
            oai_reply(),
            (413, {}, b""),
            (503, {"Retry-After": 0}, b""),
            oai_reply(OPER),
            oai_reply(ROMAN),
        ]
    )
    dnb.answer = lambda request: next(replies)
    assert update()["created"] == 2
    assert dnb.requests[3]["until"] == dnb.requests[4]["from"] == "2026-01-01T11:57:30Z"


@pytest.mark.parametrize(
    "failure",
    [
        (500, {}, b""),
        oai_reply(ROMAN)[:-30],
        b'<OAI-PMH><error code="badResumptionToken">expired</error></OAI-PMH>',
        oai_reply(token="next"),
    ],
)
def test_a_failed_run_keeps_what_it_loaded_and_does_not_skip_the_rest(dnb, failure):
    HarvestMark.objects.create(type="s", until=datetime(2026, 1, 1, tzinfo=UTC))
    dnb.answer = lambda request: (
        failure if "resumptionToken" in request else oai_reply(OPER, token="next")
    )
    with pytest.raises(CommandError, match="Run the command again"):
        command("update_gnd")
    assert (AuthorityRecord.objects.get().heading, HarvestMark.objects.get().until.day) == (
        "Oper",
        1,
    )


def test_a_502_to_a_resumption_token_repeats_only_that_request(dnb):
    replies = iter([oai_reply(), oai_reply(OPER, token="next"), (502, {}, b""), oai_reply(ROMAN)])
    dnb.answer = lambda request: next(replies)
    assert update()["created"] == 2
    assert [request.get("resumptionToken") for request in dnb.requests[1:]] == [
        None,
        "next",
        "next",
    ]


@pytest.mark.parametrize("damage", [b"O\x01per", b"O & per", b"O<per", b"O</b>per", b"O\xffper"])
def test_a_damaged_record_does_not_cost_the_rest_of_the_list(dnb, damage):
    first = oai_reply(OPER, token="a&amp;b").replace(b"Oper", damage)
    pages = {None: first, "a&b": oai_reply(ROMAN)}
    dnb.answer = lambda request: pages[request.get("resumptionToken")]
    assert update()["read"] == 2
    assert find_record("040504794").heading == "Roman"


def test_needs_a_starting_point(dnb):
    with pytest.raises(CommandError, match="--from"):
        command("update_gnd", "s")


class TestLocalEdits:
    @pytest.fixture
    def page(self, dnb, web):
        update_record(stored(OPER), record(OPER + "450 Unsere Oper"), version=1, by=SYSTEM)
        dnb.answer = lambda request: oai_reply(NEWER_OPER)
        assert update()["skipped"] == 1
        return web.get("/records/040435822/held/")

    def decide(self, web, choice, version=2):
        web.post(
            "/records/040435822/held/",
            {choice: "", "version": version, "digest": HeldUpdate.objects.get().digest},
        )
        return find_record("040435822").as_saved().values("450", "a")

    def test_are_held_and_shown_beside_the_update(self, page, web):
        shown = words(html.fromstring(page.text).find(".//main"))
        assert ("Unsere Oper" in shown, "Musikdrama" in shown) == (True, True)
        assert "Oper" in web.get("/held/").text

    def test_give_way_when_a_cataloguer_says_so(self, page, web):
        assert self.decide(web, "take", version=1) == ["Unsere Oper"]
        assert self.decide(web, "take") == ["Musikdrama"]

    def test_stay_and_the_same_update_is_not_held_again(self, page, web):
        assert self.decide(web, "keep") == ["Unsere Oper"]
        assert (update()["unchanged"], HeldUpdate.objects.count()) == (1, 0)
