"""A record by its number, the search, and the validation of a posted record."""

import json
import re
from io import BytesIO
from itertools import islice

from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.http.request import MediaType
from django.urls import reverse
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _

from authority.forms.field_form import replace_nul
from authority.forms.filters import SearchForm
from authority.forms.parameters import Parameters, Text, WholeNumber
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.base import MAX_FIELDS, MAX_RECORD_BYTES
from authority.gnd.formats.output import Output
from authority.gnd.formats.reading import Entry, FilePosition, RecordFile
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.identifiers import normalise, parse_number
from authority.gnd.record import Record
from authority.gnd.rules import Finding, has_error
from authority.gnd.titles.title import Title
from authority.lookup.filters.results import result_page
from authority.lookup.names.search import PAGE_SIZE
from authority.lookup.records.loading import load
from authority.lookup.records.numbers import final_winner, find_record
from authority.lookup.records.validation import findings_of, reason_to_skip
from authority.lookup.titles.finding import load_titles
from authority.models import TitleRecord, User, current_code_lists, write_options
from authority.translation import translated

from . import shapes
from .access import ApiError, endpoint, for_reader, reply

MAX_HITS = 100
MAX_VALIDATED = 100

# Not XML, which every browser asks for.
_NEGOTIATED = {
    "application/json": "json",
    "text/turtle": "turtle",
    "application/ld+json": "jsonld",
    "application/marcxml+xml": "marcxml",
}


class FormatParameters(Parameters):
    format = Text(None)


class SearchParameters(SearchForm):
    limit = WholeNumber(PAGE_SIZE, most=MAX_HITS)


def _not_found(number: str) -> ApiError:
    return ApiError(
        404, _("No record has this number: %(numbers)s") % {"numbers": replace_nul(number)}
    )


@endpoint("GET")
def record(request: HttpRequest, user: User | None, number: str) -> HttpResponse:
    row = find_record(number)
    if row is None:
        raise _not_found(number)
    final = final_winner(row)
    if (parse_number(number) or normalise(number)) not in final.numbers:
        query = request.GET.urlencode()
        return HttpResponsePermanentRedirect(
            reverse("api_record", args=[final.number]) + (query and "?" + query)
        )
    shown = for_reader(load(row), user)
    response = _in_format(request, shown, _accepted_format(request)) or reply(
        shapes.record_json(row, shown)
    )
    patch_vary_headers(response, ["Accept"])
    return response


def _accepted_format(request: HttpRequest) -> str:
    """The format that the client prefers. Parameters, such as a charset or a profile, do not count."""
    for accepted in request.accepted_types:
        wanted = MediaType(f"{accepted.main_type}/{accepted.sub_type}")
        for media_type, name in _NEGOTIATED.items():
            if wanted.match(media_type):
                return name
    return "json"


@endpoint("GET")
def title(request: HttpRequest, user: User | None, number: str) -> HttpResponse:
    if user is None:
        raise ApiError(401, _("This needs a valid token, sent as “Authorization: Bearer TOKEN”."))
    for row, shown in load_titles(
        TitleRecord.objects.filter(number=replace_nul(number).upper()), user
    ):
        return _in_format(request, shown) or reply(
            {"id": row.number, "heading": row.heading, "fields": shapes.fields_json(shown.record)}
        )
    raise _not_found(number)


def _in_format(
    request: HttpRequest, shown: Record | Title, default: str = "json"
) -> HttpResponse | None:
    asked = FormatParameters.read(request.GET)["format"]
    name = default if asked is None else asked
    if name == "json":
        return None
    if name not in EXPORT_FORMATS:
        raise ApiError(
            400,
            _("%(name)s must be one of %(values)s.")
            % {
                "name": "format",
                "values": ", ".join(["json", *EXPORT_FORMATS]),
            },
        )
    stream = BytesIO()
    output = Output(stream, EXPORT_FORMATS[name], write_options(request=request))
    if problem := output.write(shown, ""):
        raise ApiError(422, translated(problem))
    lost = json.dumps([loss.part for loss in output.finish()])
    return HttpResponse(
        stream.getvalue(), EXPORT_FORMATS[name].content_type, headers={"Gndweb-Not-Held": lost}
    )


@endpoint("GET")
def search_records(request: HttpRequest, user: User | None) -> HttpResponse:
    form = SearchParameters(request.GET, user)
    # The public must not learn who works here, or on what.
    if user is None and form.data.get("changed_by"):
        raise ApiError(401, _("This needs a valid token, sent as “Authorization: Bearer TOKEN”."))
    if not form.is_valid():
        raise ApiError(400, " ".join(f"{name}: {problem}" for name, problem in form.problems()))
    asked = form.cleaned_data
    if asked["type"] not in ("", *TYPE_LABELS):
        raise ApiError(
            400,
            _("%(name)s must be one of %(values)s.")
            % {
                "name": "type",
                "values": ", ".join(TYPE_LABELS),
            },
        )
    page = result_page(form.search(), asked["limit"], asked["cursor"])
    return reply(
        {
            "hits": [shapes.hit_json(hit) for hit in page.hits],
            "total": page.total,
            "total_is_exact": page.is_exact,
            "order": page.order,
            "next": page.following if page.hits else None,
        }
    )


@endpoint("POST")
def validate(request: HttpRequest, user: User | None) -> HttpResponse:
    entries, lists = _posted_entries(request.body), current_code_lists()
    findings = []
    for entry in entries:
        reason = reason_to_skip(entry)
        found = [Finding(reason, rule="no-gnd-record")] if reason else findings_of(entry, lists)
        findings += [(entry.place.position, finding) for finding in found]
    return reply(
        {
            "valid": not has_error([finding for _position, finding in findings]),
            "findings": [
                {"record": position, **shapes.finding_json(finding)}
                for position, finding in findings
            ],
        }
    )


def _posted_entries(body: bytes) -> list[Entry]:
    if len(body) > MAX_RECORD_BYTES:
        raise _too_much()
    # MARC-in-JSON has "fields" too, but with a leader, and indicators where this API has a "tag".
    is_marc_or_pica = re.search(rb'"(?:leader|ind1|record)"\s*:', body)
    if body.lstrip()[:1] == b"{" and not is_marc_or_pica:
        try:
            entries = [Entry(FilePosition(1), shapes.record_from(json.loads(body)))]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise ApiError(
                400, _("The JSON must hold “fields” as a record of this API has them.")
            ) from None
    else:
        entries = list(islice(RecordFile(BytesIO(body)), MAX_VALIDATED + 1))
    if not entries:
        raise ApiError(400, _("The request holds no record."))
    if (
        len(entries) > MAX_VALIDATED
        or sum(len(e.record.fields) for e in entries if e.record) > MAX_FIELDS
    ):
        raise _too_much()
    return entries


def _too_much() -> ApiError:
    message = _(
        "Post at most %(records)s records, %(fields)s fields and %(bytes)s bytes at a time."
    )
    return ApiError(
        413, message % {"records": MAX_VALIDATED, "fields": MAX_FIELDS, "bytes": MAX_RECORD_BYTES}
    )
