"""Writes one record to the GND by SRU Record Update, DNB's "Online-Normschnittstelle"."""

import unicodedata
from http import HTTPStatus
from typing import NamedTuple

from django.conf import settings
from django.views.decorators.debug import sensitive_variables
from lxml import etree

from authority.gnd.messages import Message, _, excerpt
from authority.gnd.record import Record

from .replies import Element, elements, entries_in, parse_reply, text_of
from .update_target import can_write, update_host
from .web import NotConnectedError, ServiceError, post

SECONDS = 30
_SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
# DNB's namespace for updates is not the one of the standard.
_UCP = "http://www.loc.gov/zing/srw/update/"
_SRW = "http://www.loc.gov/zing/srw/"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_MAX_MESSAGES = 50
# Statuses by which a server turns a request away without acting on it.
_TURNED_AWAY = {*range(300, 500)} - {HTTPStatus.SEE_OTHER, HTTPStatus.REQUEST_TIMEOUT}


class UnknownOutcomeError(ServiceError):
    """The request may have been carried out. After any other ServiceError it was not."""


class UpdateReply(NamedTuple):
    """DNB's answer to a write.

    `record` is DNB's version if the reply has it, and `number` its GND number or IDN.
    """

    is_stored: bool
    messages: list[str]
    record: Record | None = None
    number: str = ""


@sensitive_variables()
def write_record(marcxml: str, number: str = "") -> UpdateReply:
    """Creates the one record of this collection, or replaces the one with this GND number."""
    if not can_write():
        raise ServiceError(_("Writing to the GND is not set up."))
    if not settings.UPDATE_URL.lower().startswith("https://") and update_host() not in _LOOPBACK:
        raise ServiceError(_("The token is only sent to an address that begins with https://."))
    headers = {"Content-Type": "text/xml; charset=utf-8"}
    try:
        reply = post(settings.UPDATE_URL, _envelope(marcxml, number), headers, SECONDS)
    except ServiceError as error:
        is_unsent = isinstance(error, NotConnectedError) or error.status in _TURNED_AWAY
        kind = ServiceError if is_unsent else UnknownOutcomeError
        raise kind(_redacted_message(error.message), error.status) from None
    return _read(reply)


def _envelope(marcxml: str, number: str) -> bytes:
    # No default namespace, since the token's element must be in none.
    envelope = etree.Element(
        f"{{{_SOAP}}}Envelope", nsmap={"soap": _SOAP, "ucp": _UCP, "srw": _SRW}
    )
    request = _child(_child(envelope, _SOAP, "Body"), _UCP, "updateRequest")
    _child(request, _SRW, "version", "1.0")
    _child(request, _UCP, "action", f"info:srw/action/1/{'replace' if number else 'create'}")
    if number:
        _child(request, _UCP, "recordIdentifier", f"gnd:gnd{number}")
    record = _child(request, _SRW, "record")
    _child(record, _SRW, "recordPacking", "xml")
    _child(record, _SRW, "recordSchema", "MARC21-xml")
    marc = etree.fromstring(marcxml.encode())[0]
    # Serialised on its own, it keeps MARC as its default namespace and gets no prefix.
    _child(record, _SRW, "recordData").append(etree.fromstring(etree.tostring(marc)))
    extra = _child(request, _SRW, "extraRequestData")
    etree.SubElement(extra, "authenticationToken").text = settings.UPDATE_TOKEN
    return etree.tostring(envelope, encoding="UTF-8", xml_declaration=True)


def _child(parent: Element, namespace: str, name: str, text: str | None = None) -> Element:
    child = etree.SubElement(parent, f"{{{namespace}}}{name}")
    child.text = text
    return child


def _read(reply: bytes) -> UpdateReply:
    root = parse_reply(reply)
    status = "" if root is None else text_of(root, "operationStatus").lower()
    if root is None or status not in ("success", "fail"):
        said = "" if root is None else text_of(root, "faultstring") or status
        raise UnknownOutcomeError(
            _(
                "The reply does not say whether the record was stored. %(text)s",
                text=excerpt(_redacted(said), 200),
            )
        )
    identifier = text_of(root, "recordIdentifier")
    return UpdateReply(
        is_stored=status == "success",
        messages=_messages(root),
        record=_record(root),
        number=identifier.removeprefix("ppn:").removeprefix("gnd:gnd").strip(),
    )


def _record(root: Element) -> Record | None:
    for data in elements(root, "recordData"):
        xml = etree.tostring(data[0], encoding="UTF-8") if len(data) else (data.text or "").encode()
        return next((entry.record for entry in entries_in(xml) if not entry.skip_reason), None)
    return None


def _messages(root: Element) -> list[str]:
    """The reply's messages, each once, without the lines that trace DNB's own programs."""
    texts = [
        text_of(item, "message") or text_of(item, "details") or text_of(item, "uri")
        for item in elements(root, "diagnostic")
    ]
    shown = [
        excerpt(unicodedata.normalize("NFC", " ".join(_redacted(text).split())), 500)
        for text in texts
        if text and "TRACE" not in text
    ]
    return list(dict.fromkeys(shown))[:_MAX_MESSAGES]


def _redacted(text: str) -> str:
    """Blanks out the token and its password, which a reply may quote."""
    token = settings.UPDATE_TOKEN
    _account, _slash, password = token.partition("/")
    for secret in filter(None, (token, password)):
        text = text.replace(secret, "…")
    return text


def _redacted_message(message: Message) -> Message:
    parameters = [
        (name, _redacted(value) if isinstance(value, str) else value)
        for name, value in message.parameters
    ]
    return Message(message.template, tuple(parameters))
