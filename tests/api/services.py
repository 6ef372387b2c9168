"""What the tests of SRU and OAI-PMH share."""

import os
import threading
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from wsgiref.simple_server import WSGIRequestHandler, make_server

from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, connections
from lxml import etree

from authority.actions.editing.saving import update_record
from authority.actions.site.logins import issue_token
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, ApiToken, User
from tests.api.reply_grammar import departures
from tests.helpers import record

SCHEMA_FOLDER = os.environ.get("GNDWEB_TEST_SCHEMAS")


class _QuietHandler(WSGIRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def serving_test_database():
    """Gives the address of a server for real clients, which sees the test's own transaction."""
    shared = connections["default"]

    def serve():
        connections["default"] = shared
        server.serve_forever(0.01)

    signals = (request_started, request_finished)
    with make_server("127.0.0.1", 0, WSGIHandler(), handler_class=_QuietHandler) as server:
        shared.inc_thread_sharing()
        for signal in signals:
            signal.disconnect(close_old_connections)
        threading.Thread(target=serve, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
            shared.dec_thread_sharing()
            for signal in signals:
                signal.connect(close_old_connections)


def reader_token():
    return issue_token(ApiToken(name="test", user=User.objects.create_user("reader")), by=SYSTEM)


def add_field(number, line, by=SYSTEM):
    row = find_record(number)
    update_record(row, load(row).plus(*record(line).fields), version=row.version, by=by)


@cache
def _schema():
    return etree.XMLSchema(file=str(Path(SCHEMA_FOLDER) / "all.xsd"))


def parsed(response):
    """The reply's root. It must fit our grammar and, if they are at hand, the protocols' schemas."""
    assert (response.status_code, response["Content-Type"]) == (200, "text/xml; charset=utf-8")
    root = etree.fromstring(response.content)
    assert departures(root) == []
    if SCHEMA_FOLDER:
        _schema().assertValid(root)
    return root


def texts(root, name):
    return [element.text or "" for element in root.iter("{*}" + name)]
