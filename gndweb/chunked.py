"""Gives a chunked request the length without which Django would read its body as empty."""

from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def reading_chunked_bodies(application: WSGIApplication, max_bytes: int) -> WSGIApplication:
    """Reads one byte more than `max_bytes`, so that the application refuses a larger body."""

    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        is_chunked = "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower()
        if is_chunked and not environ.get("CONTENT_LENGTH"):
            if not environ.get("wsgi.input_terminated"):  # The server does not undo the chunking.
                return _refuse(start_response, "411 Length Required", "Send a Content-Length.")
            try:
                body = environ["wsgi.input"].read(max_bytes + 1)
            except OSError:
                return _refuse(start_response, "400 Bad Request", "The chunked body is damaged.")
            environ["wsgi.input"], environ["CONTENT_LENGTH"] = BytesIO(body), str(len(body))
        return application(environ, start_response)

    return wrapped


def _refuse(start_response: StartResponse, status: str, reason: str) -> list[bytes]:
    start_response(status, [("Content-Type", "text/plain; charset=utf-8")])
    return [reason.encode()]
