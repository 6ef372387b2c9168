"""Lists the GND's changes over OAI-PMH."""

import html
import re
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from io import BytesIO

from django.conf import settings

from authority.gnd.formats.reading import Entry, RecordFile
from authority.gnd.messages import _, excerpt

from . import TYPE_NAMES
from .web import ServiceError, get

SECONDS = 120
_ATTEMPTS = 5
_TOO_MANY_RECORDS = 413
_TOKEN = re.compile(rb"<(?:\w+:)?resumptionToken[^<>]*(?<!/)>([^<]*)<")
_ERROR = re.compile(rb"""<(?:\w+:)?error\s+code=["'](\w+)["'][^<>]*>([^<]*)""")
_END = re.compile(rb"</(?:\w+:)?OAI-PMH>\s*\Z")
_DATE = re.compile(rb"responseDate>\s*([0-9-]{10}T[0-9:]{8})")


def server_time() -> datetime:
    """Changes are dated by the service's clock, so ours must not say how far we have got."""
    found = _DATE.search(_ask({"verb": "Identify"}))
    try:
        return datetime.fromisoformat(found[1].decode() if found else "").replace(tzinfo=UTC)
    except ValueError:
        raise ServiceError(_("The service's reply is not complete OAI-PMH.")) from None


def changes(record_type: str, start: datetime, end: datetime) -> Iterator[list[Entry]]:
    """A reply at a time. A period with more changes than the service allows is halved."""
    parameters = {
        "verb": "ListRecords",
        "metadataPrefix": "MARC21-xml",
        "set": f"authorities:{TYPE_NAMES[record_type]}",
        "from": f"{start.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
        "until": f"{end.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
    }
    try:
        reply = _ask(parameters)
    except ServiceError as error:
        if error.status != _TOO_MANY_RECORDS or end - start < timedelta(seconds=2):
            raise
        middle = start + (end - start) / 2
        yield from changes(record_type, start, middle)
        yield from changes(record_type, middle, end)
        return
    tokens = {""}
    while True:
        yield list(RecordFile(BytesIO(reply), format_name="marcxml"))
        found = _TOKEN.search(reply)
        token = html.unescape(found[1].decode(errors="replace")).strip() if found else ""
        if token and token in tokens:
            raise ServiceError(_("The service repeats the same part of its list."))
        if not token:
            return
        tokens.add(token)
        reply = _ask({"verb": "ListRecords", "resumptionToken": token})


def _ask(parameters: dict[str, str], attempt: int = 1) -> bytes:
    try:
        reply = get(settings.OAI_URL, parameters, SECONDS)
    except ServiceError as error:
        # The protocol's flow control.
        if error.status != 503 or not error.retry_after.isdecimal() or attempt == _ATTEMPTS:
            raise
        time.sleep(min(int(error.retry_after), 600))
        return _ask(parameters, attempt + 1)
    if (refusal := _ERROR.search(reply)) and refusal[1] != b"noRecordsMatch":
        text = excerpt(html.unescape(b" ".join(refusal.groups()).decode(errors="replace")), 200)
        raise ServiceError(_("The service refuses the request: %(text)s", text=text))
    if not _END.search(reply):
        raise ServiceError(_("The service's reply is not complete OAI-PMH."))
    return reply
