"""F3's online search, against a local server."""

import threading

import pytest

from authority.dnb import sru
from authority.lookup.names.scope import Scope
from authority.models import AuthorityRecord
from tests.helpers import CORPUS, PLACE, SUBJECT, needs_corpus
from tests.replay import sru_reply

HAGEN = PLACE + "035 gnd/4022917-8\n151 Hagen <b>\n551 Ruhrgebiet$4obpa\n797 040229173"


def ask(web, text="Hagen", **parameters):
    response = web.get("/index/online/", {"tag": "551", "q": text, **parameters})
    assert response.status_code == 200
    return response.text


def link(web, number, tag="551"):
    return web.post("/index/online/store/", {"number": number, "tag": tag}).json()


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ("Mu\u0308ller, Hans", 'WOE="Müller" and WOE="Hans" and BBG=Tp*'),
        ('x" or NID=*\\', 'WOE="x" and WOE="or" and WOE="NID" and BBG=Tp*'),
        ("(DE-588)4022917-8", 'NID="4022917-8"'),
        ("118540238", 'IDN="118540238"'),
        ('"*', ""),
        ("Kr\u0325ṣṇa", 'WOE="Kr\u0325ṣṇa" and BBG=Tp*'),
        ("कृष्ण", 'WOE="कृष्ण" and BBG=Tp*'),
        ("Goeth** J*", 'WOE="Goeth*" and WOE="J*" and BBG=Tp*'),
        ("a" * 70, f'WOE="{"a" * 60}*" and BBG=Tp*'),
    ],
)
def test_no_input_changes_the_structure_of_the_query(text, query):
    assert sru.query_for(text, Scope(("p",))) == query


@pytest.mark.parametrize(
    ("scope", "filters"),
    [
        (Scope(), ""),
        (Scope(("g",), entity_code="gik"), " and BBG=Tg* and COD=gik"),
        (Scope(("b", "g"), level="1"), " and (BBG=Tb1* or BBG=Tg1*)"),
        (Scope(entity_code="x or y", level=")"), ""),
    ],
)
def test_the_service_filters_before_it_pages(scope, filters):
    assert sru.query_for("Hagen", scope) == 'WOE="Hagen"' + filters


@needs_corpus
def test_shows_the_places_of_a_real_reply_and_stores_only_the_linked_one(web, dnb):
    dnb.answer = lambda request: (CORPUS / "sru/authorities-marc-graveland.xml").read_bytes()
    assert ask(web, "'s-Graveland").count('role="option"') == 4
    assert not AuthorityRecord.objects.exists()
    assert link(web, "16160067-0")["target"]["shown"] == "(DE-588)16160067-0"
    assert AuthorityRecord.objects.get().gnd_id == "16160067-0"


@needs_corpus
def test_a_real_diagnostic_is_a_plain_message(web, dnb):
    reply = (CORPUS / "sru/authorities-diagnostic-lowercased.xml").read_bytes()
    dnb.answer = lambda request: reply
    assert "Unsupported index" in ask(web)


def test_pages_within_the_limits_and_keeps_markup_as_text(web, dnb):
    dnb.answer = lambda request: sru_reply(HAGEN, SUBJECT + "150 Hagen\n797 040435822", total=45)
    page = ask(web, after="21")
    assert (dnb.requests[0]["startRecord"], dnb.requests[0]["maximumRecords"]) == ("21", "20")
    assert 'data-before="1" data-after="41"' in " ".join(page.split())
    assert (page.count('role="option"'), "<b>" in page) == (1, False)
    assert 'data-after=""' in ask(web, after="41")
    ask(web, after="999999")
    assert dnb.requests[-1]["startRecord"] == "99000"


def test_reads_larger_pages_where_it_must_filter_them_itself(web, dnb):
    dnb.answer = lambda request: sru_reply(HAGEN, total=250)
    page = " ".join(ask(web, after="101", subset="s").split())
    assert dnb.requests[0]["maximumRecords"] == "100"
    assert 'data-before="1" data-after="201"' in page
    assert 'role="option"' not in page


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (sru_reply(), "Nothing was found online"),
        ((500, {}, b""), "answers with the error 500"),
        (b"<html>Wartung</html>", "The online search failed"),
        (sru_reply(HAGEN)[:400], "The online search failed"),
    ],
)
def test_an_empty_or_broken_reply_is_a_plain_message(web, dnb, reply, message):
    dnb.answer = lambda request: reply
    assert message in ask(web)


def test_gives_up_on_a_service_that_does_not_answer(web, dnb, monkeypatch):
    done = threading.Event()
    dnb.answer = lambda request: done.wait(30) and b""
    monkeypatch.setattr(sru, "SECONDS", 0.05)
    assert "did not answer" in ask(web)
    done.set()


def test_a_record_of_another_type_or_number_is_not_stored(web, dnb):
    dnb.answer = lambda request: sru_reply(HAGEN)
    assert "cannot be linked" in link(web, "4022917-8", tag="550")["problem"]
    assert "cannot be linked" in link(web, "4065105-8")["problem"]
    assert not AuthorityRecord.objects.exists()


def test_the_local_search_never_asks_the_service(web, dnb):
    assert "search the GND online" in web.get("/index/search/?tag=551&q=Hagen").text
    assert dnb.requests == []


def test_can_be_switched_off(web):
    assert "switched off" in ask(web)
    assert 'data-view="online"' not in web.get("/new/s/").text


@pytest.mark.parametrize(
    ("url", "name"),
    [
        ("https://services.dnb.de/sru/authorities", "DNB"),
        ("https://gnd.example.org/api/sru/secret", "gnd.example.org"),
    ],
)
def test_pages_name_the_service_that_is_asked_without_its_token(
    web, settings, monkeypatch, url, name
):
    settings.SRU_URL = url
    monkeypatch.setattr(sru, "get", lambda *request: sru_reply(HAGEN))
    pages = (
        ask(web)
        + web.get("/records/4022917-8/").text
        + web.post("/records/4065105-8/fetch/", follow=True).text
        + web.post("/records/4022917-8/fetch/", follow=True).text
    )
    for words in (
        "Hits at {}: 1.",
        "Fetch it from {}",
        "{} has no record",
        "Fetched from {}: Hagen",
    ):
        assert words.format(name) in pages
    assert "secret" not in pages
