"""A local stand-in for DNB's services."""

import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from tests.helpers import records, written


class Replay:
    """`answer` gets a request's parameters and headers, and gives a body or (status, headers, body)."""

    def __init__(self):
        self.requests = []
        self.answer = lambda request: (404, {}, b"")
        self.url = ""


@contextmanager
def replaying():
    replay = Replay()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            request = {"path": address.path, **dict(self.headers), **dict(parse_qsl(address.query))}
            if self.command == "POST":
                request["body"] = self.rfile.read(int(self.headers["Content-Length"]))
            replay.requests.append(request)
            reply = replay.answer(request)
            status, headers, body = reply if isinstance(reply, tuple) else (200, {}, reply)
            with suppress(OSError):  # The client has given up.
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(body)

        do_POST = do_GET

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        replay.url = f"http://127.0.0.1:{server.server_port}/"
        yield replay
        server.shutdown()


def _marc(texts):
    xml = [written("marcxml", item) for text in texts for item in records(text)]
    return [text[text.index("<record") : text.index("</collection>")] for text in xml]


def sru_reply(*texts, total=None):
    body = "".join(f"<record><recordData>{xml}</recordData></record>" for xml in _marc(texts))
    count = f"<numberOfRecords>{total or len(texts)}</numberOfRecords>"
    return f"<searchRetrieveResponse>{count}<records>{body}</records></searchRetrieveResponse>".encode()


def oai_reply(*texts, deleted=(), token="", date="2026-01-02T00:00:00Z"):
    body = "".join(f"<record><metadata>{xml}</metadata></record>" for xml in _marc(texts))
    for idn in deleted:
        identifier = f"<identifier>oai:dnb.de/authorities/{idn}</identifier>"
        body += f'<record><header status="deleted">{identifier}</header></record>'
    return (
        f"<OAI-PMH><responseDate>{date}</responseDate><ListRecords>{body}"
        f"<resumptionToken>{token}</resumptionToken></ListRecords></OAI-PMH>"
    ).encode()
