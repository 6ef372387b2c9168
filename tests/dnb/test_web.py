"""Retries, redirects and proxies, against local servers."""

import socket
import time
from base64 import b64encode
from email.utils import formatdate

import pytest

from authority.dnb.connections import PATIENTLY
from authority.dnb.web import ServiceError, get
from tests.replay import replaying


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    slept = []
    monkeypatch.setattr("urllib3.util.retry.time.sleep", slept.append)
    return slept


def answer_in_turn(server, *replies):
    remaining = iter(replies)
    server.answer = lambda request: next(remaining)


@pytest.mark.parametrize(
    "failure",
    [
        (502, {}, b""),
        (429, {}, b""),
        (503, {}, b""),
        (504, {}, b""),
        (503, {"Retry-After": "soon"}, b""),
        (200, {"Content-Length": 100}, b"cut off"),
    ],
)
def test_repeats_the_same_request_with_growing_pauses(dnb, pauses, failure):
    answer_in_turn(dnb, failure, failure, failure, b"whole")
    assert get(dnb.url, {"token": "a&b"}, 5, retries=PATIENTLY) == b"whole"
    assert [request["token"] for request in dnb.requests] == ["a&b"] * 4
    assert pauses == [2, 4]


def test_waits_as_long_as_the_service_says_up_to_ten_minutes(dnb, pauses):
    waits = ["7", formatdate(time.time() + 300, usegmt=True), "86400"]
    answer_in_turn(dnb, *((429, {"Retry-After": wait}, b"") for wait in waits), b"whole")
    assert get(dnb.url, {}, 5, retries=PATIENTLY) == b"whole"
    assert pauses == [7, pytest.approx(300, abs=60), 600]


@pytest.mark.parametrize(("status", "attempts"), [(502, 8), (404, 1), (413, 1)])
def test_gives_up_and_names_the_status(dnb, status, attempts):
    dnb.answer = lambda request: (status, {"Retry-After": 1}, b"")
    with pytest.raises(ServiceError, match=f"the error {status}"):
        get(dnb.url, {}, 5, retries=PATIENTLY)
    assert len(dnb.requests) == attempts


def test_a_request_that_a_person_waits_for_is_not_repeated(dnb):
    dnb.answer = lambda request: (503, {"Retry-After": 60}, b"")
    with pytest.raises(ServiceError, match="503"):
        get(dnb.url, {}, 5)
    assert len(dnb.requests) == 1


def test_follows_redirects_but_not_for_ever(dnb):
    answer_in_turn(dnb, (302, {"Location": "/moved"}, b""), b"here")
    assert (get(dnb.url, {}, 5), dnb.requests[-1]["path"]) == (b"here", "/moved")
    dnb.answer = lambda request: (302, {"Location": "/moved"}, b"")
    with pytest.raises(ServiceError, match="without end"):
        get(dnb.url, {}, 5)


def test_no_message_or_log_quotes_an_access_token(caplog):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        port = not_listening.getsockname()[1]
        for address, reason in ((f"{port}", "Connection refused"), ("port", "is not valid")):
            with pytest.raises(ServiceError, match=reason) as failure:
                get(f"http://127.0.0.1:{address}/?accessToken=secret", {}, 5, retries=PATIENTLY)
            assert "secret" not in str(failure.value) + caplog.text


@pytest.mark.parametrize("scheme", ["http://", ""])
def test_uses_the_proxy_of_the_environment_unless_the_host_is_exempt(dnb, monkeypatch, scheme):
    dnb.answer = lambda request: b"direct"
    with replaying() as proxy:
        proxy.answer = lambda request: b"by proxy"
        monkeypatch.setenv("http_proxy", proxy.url.replace("http://", f"{scheme}me:p%40ss@"))
        monkeypatch.setenv("no_proxy", "")
        assert get(dnb.url, {}, 5) == b"by proxy"
        assert proxy.requests[0]["proxy-authorization"] == f"Basic {b64encode(b'me:p@ss').decode()}"
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        assert get(dnb.url, {}, 5) == b"direct"
