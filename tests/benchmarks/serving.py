"""Measures the real server over HTTP, from sending a request to the last byte of its reply."""

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from itertools import count, cycle
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from tests.helpers import Form

from .filters import questions
from .queries import keystroke_groups, keystrokes, mixed
from .synthetic import LARGEST, MAX_LINKED, number

USERNAME, PASSWORD = "benchmark", "only-for-the-benchmark"
CATALOGUERS, REQUESTS_PER_SECOND, CROWD_SECONDS = 30, 2, 20
STOCK_QUERIES, STOCK_SECONDS = 40, 60

_edits = count(time.time_ns())


class Reply(NamedTuple):
    status_code: int
    content: bytes
    ms: float


class Session:
    """Has what tests.helpers.Form needs of a client. The servers in `also` take turns with its own."""

    def __init__(self, address, cookies=None, also=()):
        self.address, self.also = address, also
        self.cookies = SimpleCookie(cookies or "")
        self._connections = cycle(
            [HTTPConnection(urlsplit(each).netloc, timeout=600) for each in (address, *also)]
        )

    def log_in(self):
        self.get("/login/")
        token = self.cookies["csrftoken"].value
        self.post(
            "/login/",
            urlencode({"username": USERNAME, "password": PASSWORD, "csrfmiddlewaretoken": token}),
        )
        assert "sessionid" in self.cookies
        return self

    def get(self, path, **parameters):
        return self._request("GET", f"{path}?{urlencode(parameters)}", None, {})

    def post(self, path, body, content_type="application/x-www-form-urlencoded", headers=None):
        return self._request("POST", path, body, {"Content-Type": content_type})

    def _request(self, method, path, body, headers):
        # The flash messages of earlier saves are not sent back, as no page is shown in between.
        cookies = "; ".join(
            f"{name}={self.cookies[name].value}"
            for name in ("csrftoken", "sessionid")
            if name in self.cookies
        )
        connection, started = next(self._connections), time.perf_counter()
        connection.request(method, path, body, headers | {"Cookie": cookies, "Connection": "close"})
        response = connection.getresponse()
        reply = Reply(response.status, response.read(), 1000 * (time.perf_counter() - started))
        for cookie in response.headers.get_all("Set-Cookie", ()):
            self.cookies.load(cookie)
        return reply


def percentile(values, share):
    return round(sorted(values)[min(len(values) - 1, int(share * len(values)))], 1)


def times(replies, status=200):
    replies = list(replies)
    assert {reply.status_code for reply in replies} == {status}
    return [reply.ms for reply in replies]


def _index(session, view, query):
    return session.get(f"/index/{view}/", tag=query.tag, q=query.text, subset=query.subset)


def measure_lookup(session, size, pairs_file=None):
    """`mixed` are all keystrokes, and `lookup` those of made-up names without a filter."""
    # Other names than those that are measured, so that only the workers are warm.
    times(_index(session, "search", query) for query in keystrokes(size, 20, seed=0))
    turns = mixed(keystroke_groups(size, pairs_file))
    spent = {"mixed": times(_index(session, "search", query) for _group, query in turns)}
    for ms, (group, query) in zip(spent["mixed"], turns, strict=True):
        for name in (group, f"lookup_{query.kind}") if group == "lookup" else (group,):
            spent.setdefault(name, []).append(ms)
    figures = {}
    for name, each in sorted(spent.items()):
        figures[f"{name}_queries"] = len(each)
        figures |= {f"{name}_p{share}_ms": percentile(each, share / 100) for share in (50, 95, 99)}
    register = times(
        _index(session, "register", query) for query in keystrokes(size, 120, seed=2)[::5]
    )
    return figures | {"register_p95_ms": percentile(register, 0.95)}


def measure_filters(session, size):
    """The search page for each question: when it is first asked, and the median of three more."""
    first, again = [], []
    for parameters in questions().values():
        once, *later = times(session.get("/", **parameters) for _turn in range(4))
        first.append(once)
        again.append(statistics.median(later))
    return {
        "filters_first_median_ms": percentile(first, 0.5),
        "filters_first_slowest_ms": round(max(first)),
        "filters_again_slowest_ms": round(max(again)),
    }


def measure_stock(session, size):
    spent = []
    for query in random.Random(3).sample(keystrokes(size, 120, seed=1), STOCK_QUERIES):
        field = {"app_label": "authority", "model_name": "revision", "field_name": "record"}
        spent += times([session.get("/stock/autocomplete/", term=query.text, **field)])
        if len(spent) >= 5 and sum(spent) > 1000 * STOCK_SECONDS:
            break
    return {
        "stock_queries": len(spent),
        "stock_p50_ms": percentile(spent, 0.5),
        "stock_p95_ms": percentile(spent, 0.95),
    }


def edit_record(session, index):
    """The replies to opening the record's form, and to saving it with another source."""
    form = Form(session, f"/records/{number(index)}/edit/")
    return form.response, form.fill("670", "a", f"Quelle {next(_edits)}").post()


def measure_editing(session, size):
    generator = random.Random(4)
    groups = {
        "usual": [generator.randrange(100, size) for _ in range(72)],
        "largest": [LARGEST] * 32,
        "most_linked": [MAX_LINKED] * 32,
    }
    figures = {}
    for label, indexes in groups.items():
        # The first rounds let each worker render the empty rows of each type, which it then keeps.
        opened, saved = zip(*[edit_record(session, index) for index in indexes][12:], strict=True)
        figures[f"open_{label}_p95_ms"] = percentile(times(opened), 0.95)
        figures[f"save_{label}_p95_ms"] = percentile(times(saved, 302), 0.95)
        pages = times(session.get(f"/records/{number(index)}/") for index in indexes[12:])
        figures[f"page_{label}_p95_ms"] = percentile(pages, 0.95)
    return figures


def measure_crowd(session, size, seed=100, seconds=CROWD_SECONDS):
    """Of a cataloguer's twenty requests, one opens a form, one saves it, and the rest are F3."""
    start = time.monotonic() + 1

    def work(person):
        own = Session(session.address, session.cookies, session.also)
        queries, replies = iter(keystrokes(size, 12, seed=seed + person)), []
        index = size // 200 * 100 + person  # Each hundred records begin with 64 persons.
        form = None
        for turn in range(REQUESTS_PER_SECOND * seconds):
            due = start + (turn + person / CATALOGUERS) / REQUESTS_PER_SECOND
            time.sleep(max(0, due - time.monotonic()))
            if (turn + person) % 20 == 0:
                form = Form(own, f"/records/{number(index)}/edit/")
                replies.append(form.response)
            elif (turn + person) % 20 == 10 and form:
                replies.append(form.fill("670", "a", f"Quelle {next(_edits)}").post())
            else:
                replies.append(_index(own, "search", next(queries)))
        return replies

    with ThreadPoolExecutor(CATALOGUERS) as pool:
        replies = [reply for done in pool.map(work, range(CATALOGUERS)) for reply in done]
    return {
        "crowd_requests": len(replies),
        "crowd_errors": sum(reply.status_code not in (200, 302) for reply in replies),
        "crowd_p95_ms": percentile([reply.ms for reply in replies], 0.95),
    }
