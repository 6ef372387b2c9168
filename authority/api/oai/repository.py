"""Answers the six verbs. Sets and the prefix of MARCXML have DNB's names."""

from datetime import UTC, datetime
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse

from authority.api.access import endpoint
from authority.api.xml_replies import SCHEMA_LOCATION, Element, Namespace, served_records, xml_reply
from authority.dnb import TYPE_NAMES
from authority.gnd.directory import TYPE_LABELS
from authority.lookup.records import harvest
from authority.lookup.records.harvest import Selection
from authority.models import Datestamp, Installation, User, write_options
from authority.translation import translated

from .arguments import TOKEN, ListRequest, OaiError, bad_token, checked_arguments
from .metadata import METADATA_FORMATS, MetadataFormat

PAGE_SIZE = 100
IDENTIFIER_PREFIX = "oai:gndweb/authorities/"

_OAI = Namespace("http://www.openarchives.org/OAI/2.0/")
_DNB_IDENTIFIER_PREFIX = "oai:dnb.de/authorities/"
_DELETED = ("d", "zd")
# The protocol demands an address.
_NO_CONTACT = "nobody@gndweb.invalid"
_RETRY_SECONDS = 60


class _Set(NamedTuple):
    name: str
    selection: Selection


def _sets() -> dict[str, _Set]:
    return {
        "authorities": _Set("All authority records", Selection()),
        **{
            f"authorities:{name}": _Set(translated(TYPE_LABELS[kind]), Selection(type=kind))
            for kind, name in TYPE_NAMES.items()
        },
        "local": _Set("Records made or changed here", Selection(only_touched=True)),
    }


@endpoint("GET", "POST")
def repository(request: HttpRequest, user: User | None) -> HttpResponse:
    if not harvest.is_complete():
        message = "The records are being prepared for harvesting, after an upgrade."
        headers = {"Retry-After": str(_RETRY_SECONDS)}
        return HttpResponse(message, "text/plain", status=503, headers=headers)
    # Harvesters go on from this date next time, so it is read before the records are.
    now = harvest.settled_time()
    arguments: dict[str, str] = {}
    try:
        arguments = checked_arguments(request.POST if request.method == "POST" else request.GET)
        answer = _OAI(arguments["verb"], *_Answers(request, user, arguments, now).content())
    except OaiError as error:
        answer = _OAI("error", str(error), code=error.code)
        if error.code == "badArgument":
            arguments = {}
    echo = _OAI("request", request.build_absolute_uri(request.path), **arguments)
    root = _OAI("OAI-PMH", _OAI("responseDate", _utc(now)), echo, answer)
    root.set(SCHEMA_LOCATION, f"{_OAI.uri} {_OAI.uri}OAI-PMH.xsd")
    return xml_reply(root)


class _Answers:
    def __init__(
        self, request: HttpRequest, user: User | None, arguments: dict[str, str], now: datetime
    ) -> None:
        self._request, self._user, self._arguments, self._now = request, user, arguments, now

    def content(self) -> list[Element]:
        return {
            "Identify": self._identify,
            "ListMetadataFormats": self._list_formats,
            "ListSets": self._list_sets,
            "GetRecord": self._get_record,
            "ListIdentifiers": self._list,
            "ListRecords": self._list,
        }[self._arguments["verb"]]()

    def _identify(self) -> list[Element]:
        installation = Installation.current()
        facts = {
            "repositoryName": f"gndweb {installation.isil}".strip(),
            "baseURL": self._request.build_absolute_uri(self._request.path),
            "protocolVersion": "2.0",
            "adminEmail": installation.contact_email or _NO_CONTACT,
            "earliestDatestamp": _utc(harvest.earliest_datestamp() or self._now),
            "deletedRecord": "persistent",
            "granularity": "YYYY-MM-DDThh:mm:ssZ",
        }
        return [_OAI(name, value) for name, value in facts.items()]

    def _list_formats(self) -> list[Element]:
        if "identifier" in self._arguments:
            self._identified()
        return [
            _OAI(
                "metadataFormat",
                _OAI("metadataPrefix", prefix),
                _OAI("schema", entry.schema),
                _OAI("metadataNamespace", entry.namespace),
            )
            for prefix, entry in METADATA_FORMATS.items()
        ]

    def _list_sets(self) -> list[Element]:
        if TOKEN in self._arguments:
            raise bad_token()
        return [
            _OAI("set", _OAI("setSpec", spec), _OAI("setName", entry.name))
            for spec, entry in _sets().items()
        ]

    def _get_record(self) -> list[Element]:
        return self._records([self._identified()], _format(self._arguments["metadataPrefix"]))

    def _list(self) -> list[Element]:
        asked, is_resumed = ListRequest.of(self._arguments), TOKEN in self._arguments
        chosen = _sets().get(asked.set_spec or "authorities")
        if is_resumed and not (chosen and asked.prefix in METADATA_FORMATS):
            raise bad_token()
        metadata_format = _format(asked.prefix)
        if chosen is None:
            raise OaiError("noRecordsMatch", f"There is no set {asked.set_spec}.")
        selection = chosen.selection._replace(start=asked.start, end=asked.end)
        found = harvest.datestamps_in(selection, PAGE_SIZE + 1)
        if not found:
            raise OaiError("noRecordsMatch", "No record matches.")
        page = found[:PAGE_SIZE]
        if self._arguments["verb"] == "ListRecords":
            content = self._records(page, metadata_format)
        else:
            content = list(map(_header, page))
        if len(found) > PAGE_SIZE:
            return [*content, _OAI(TOKEN, asked.token_from(found[PAGE_SIZE].at))]
        return [*content, _OAI(TOKEN)] if is_resumed else content

    def _identified(self) -> Datestamp:
        identifier = self._arguments["identifier"]
        start, slash, number = identifier.rpartition("/")
        is_ours = start + slash in (IDENTIFIER_PREFIX, _DNB_IDENTIFIER_PREFIX)
        if found := is_ours and harvest.datestamp_of(number):
            return found
        raise OaiError("idDoesNotExist", f"No record is {identifier}.")

    def _records(self, stamps: list[Datestamp], metadata_format: MetadataFormat) -> list[Element]:
        rows = [stamp.record for stamp in stamps if not _is_deleted(stamp)]
        records, options = served_records(rows, self._user), write_options(request=self._request)
        elements = []
        for stamp in stamps:
            elements.append(element := _OAI("record", _header(stamp)))
            if stamp.record_id in records:
                metadata = metadata_format.element(records[stamp.record_id], options)
                element.append(_OAI("metadata", metadata))
        return elements


def _format(prefix: str) -> MetadataFormat:
    if prefix not in METADATA_FORMATS:
        raise OaiError("cannotDisseminateFormat", f"Ask for one of {', '.join(METADATA_FORMATS)}.")
    return METADATA_FORMATS[prefix]


def _is_deleted(stamp: Datestamp) -> bool:
    return stamp.record.change_code in _DELETED


def _header(stamp: Datestamp) -> Element:
    header = _OAI(
        "header",
        _OAI("identifier", IDENTIFIER_PREFIX + stamp.number),
        _OAI("datestamp", _utc(stamp.at)),
        _OAI("setSpec", f"authorities:{TYPE_NAMES[stamp.type]}"),
    )
    if stamp.is_touched:
        header.append(_OAI("setSpec", "local"))
    if _is_deleted(stamp):
        header.set("status", "deleted")
    return header


def _utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
