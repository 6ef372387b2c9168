"""The client of SRU Record Update, against a strict local server."""

import socket
import threading

import pytest

from authority.dnb import update
from authority.dnb.update import UnknownOutcomeError, write_record
from authority.dnb.update_target import System, read_url, target_system
from authority.dnb.web import ServiceError
from authority.gnd.outgoing import outgoing
from authority.gnd.system_fields import last_change
from tests.gnd_server import TOKEN, reply
from tests.helpers import SUBJECT, record, written

NEW = written("marcxml", record(SUBJECT + "150 Bühne\n903 $rDE-576"), decomposed=True)


def test_creates_a_record_and_replaces_it_only_with_its_current_stamp(gnd):
    created = write_record(NEW)
    assert (created.is_stored, created.number, created.messages) == (True, "118540238", [])
    assert (created.record.gnd_id, created.record.get("150", "a")) == ("118540238", "Bühne")
    again = written(
        "marcxml", outgoing(created.record, last_change(created.record)), decomposed=True
    )
    assert write_record(again, "118540238").is_stored
    assert write_record(again, "118540238")[:2] == (False, ["Version veraltet"])


def test_a_message_that_quotes_the_token_is_shown_without_it(gnd, dnb, settings):
    settings.UPDATE_TOKEN = "me/wrong-password"
    assert write_record(NEW).messages == ["Login … is not authorised"]
    dnb.answer = lambda request: reply("fail", diagnostics=[(53, "Passwort wrong-password falsch")])
    assert write_record(NEW).messages == ["Passwort … falsch"]


@pytest.mark.parametrize(
    "answer",
    [
        (500, {}, b""),
        (502, {}, b""),
        (200, {"Content-Length": 900}, b"<soap:"),
        b"<html>Wartung</html>",
        reply("delayed"),
        f"<Fault><faultstring><![CDATA[{TOKEN}]]></faultstring></Fault>".encode(),
    ],
    ids=["500", "502", "cut off", "page", "delayed", "fault"],
)
def test_an_unclear_reply_leaves_the_outcome_open_and_nothing_is_repeated(gnd, dnb, answer):
    dnb.answer = lambda request: answer
    with pytest.raises(UnknownOutcomeError) as failure:
        write_record(NEW)
    assert (len(dnb.requests), "s3cr" in str(failure.value)) == (1, False)


def test_a_time_out_leaves_the_outcome_open(gnd, dnb, monkeypatch):
    done = threading.Event()
    dnb.answer = lambda request: done.wait(30) and b""
    monkeypatch.setattr(update, "SECONDS", 0.05)
    with pytest.raises(UnknownOutcomeError, match="did not answer"):
        write_record(NEW)
    done.set()


@pytest.mark.parametrize("status", [307, 403, 429])
def test_a_request_that_is_turned_away_is_known_to_have_failed(gnd, dnb, status):
    dnb.answer = lambda request: (status, {"Location": "/elsewhere"}, b"")
    with pytest.raises(ServiceError, match=str(status)) as failure:
        write_record(NEW)
    assert (failure.type, len(dnb.requests)) == (ServiceError, 1)


def test_so_is_one_that_found_no_server(gnd, settings):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.UPDATE_URL = f"http://127.0.0.1:{not_listening.getsockname()[1]}/"
        with pytest.raises(ServiceError, match="refused") as failure:
            write_record(NEW)
    assert failure.type is ServiceError


def test_sends_nothing_without_a_token_or_to_another_machine_without_tls(
    gnd, dnb, settings, monkeypatch
):
    monkeypatch.setattr(update, "_LOOPBACK", ())
    with pytest.raises(ServiceError, match="https"):
        write_record(NEW)
    settings.UPDATE_TOKEN = ""
    with pytest.raises(ServiceError, match="not set up"):
        write_record(NEW)
    assert dnb.requests == []


@pytest.mark.parametrize(
    ("host", "system"),
    [("services.dnb.de", System.GND), ("devel.dnb.de", System.TEST), ("127.0.0.1", System.OTHER)],
)
def test_tells_the_systems_apart_by_their_host(monkeypatch, host, system):
    monkeypatch.setattr("authority.dnb.update_target.update_host", lambda: host)
    assert (target_system(), read_url()) == (system, "")
