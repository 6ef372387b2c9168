"""Lists the GND's changes over OAI-PMH."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django.conf import settings

from authority.gnd.formats.reading import Entry
from authority.gnd.messages import _, excerpt

from . import TYPE_NAMES
from .connections import PATIENTLY
from .replies import Element, elements, entries_in, local_name, parse_reply, text_of
from .web import ServiceError, get

SECONDS = 120
_TOO_MANY_RECORDS = 413


class _Reply(NamedTuple):
    content: bytes
    root: Element


class ServiceTimes(NamedTuple):
    """The service's clock, and the time of its `earliest` change if it names one."""

    earliest: datetime | None
    now: datetime


def service_times() -> ServiceTimes:
    """Asks the service for its time.

    Changes are dated by the service's clock, so ours must not say how far we have got.
    """
    root = _ask({"verb": "Identify"}).root
    now = _moment(text_of(root, "responseDate"))
    if now is None:
        raise _incomplete()
    return ServiceTimes(_moment(text_of(root, "earliestDatestamp")), now)


def _moment(date: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(date)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def changes(record_type: str, start: datetime, end: datetime) -> Iterator[list[Entry]]:
    """Yields the period's changed records, a reply at a time.

    A period with more changes than the service allows is halved.
    """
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
        yield entries_in(reply.content)
        token = text_of(reply.root, "resumptionToken")
        if token and token in tokens:
            raise ServiceError(_("The service repeats the same part of its list."))
        if not token:
            return
        tokens.add(token)
        reply = _ask({"verb": "ListRecords", "resumptionToken": token})


def _ask(parameters: dict[str, str]) -> _Reply:
    content = get(settings.OAI_URL, parameters, SECONDS, retries=PATIENTLY)
    root = parse_reply(content)
    if root is None or local_name(root) != "oai-pmh":
        raise _incomplete()
    for error in elements(root, "error"):
        if (code := error.get("code", "")) != "noRecordsMatch":
            text = excerpt(f"{code} {error.text or ''}".strip(), 200)
            raise ServiceError(_("The service refuses the request: %(text)s", text=text))
    return _Reply(content, root)


def _incomplete() -> ServiceError:
    return ServiceError(_("The service's reply is not complete OAI-PMH."))
