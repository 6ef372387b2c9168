"""The Reconciliation Service API 0.2, as OpenRefine speaks it."""

import json
from typing import Any

from csp.decorators import csp_replace
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_exempt

from authority.forms.parameters import Parameters, Text, WholeNumber
from authority.gnd.folding import search_key
from authority.gnd.formats.base import MAX_FIELDS
from authority.gnd.identifiers import GND_URI, normalise, parse_number
from authority.gnd.ontology import TYPE_IDS
from authority.lookup.records.loading import load, load_all
from authority.lookup.records.numbers import final_winner, find_record, records_by_number
from authority.models import (
    AuthorityRecord,
    Installation,
    User,
    current_code_lists,
    current_row_kinds,
)
from authority.views.record.display import plain_sections

from .access import ApiError, endpoint, for_reader, reply
from .matching import candidates_for, hit_json, hits_of_types, notices_for, unknown_property
from .properties import Property, properties
from .types import every_type_json, local_name, scope_of, type_json

MAX_QUERIES, MAX_EXTENDED = 100, 1000
_SUGGESTED = 10


class ServiceParameters(Parameters):
    """`queries` and `extend`, each as JSON. With neither, the service gives its manifest."""

    queries = Text(None)
    extend = Text(None)


class SuggestParameters(Parameters):
    prefix = Text()  # type: ignore[assignment]  # Django takes fields out of the class.
    type = Text()
    cursor = WholeNumber(most=200)


class ProposalParameters(Parameters):
    type = Text()
    limit = WholeNumber(1000, most=1000)


class PreviewParameters(Parameters):
    id = Text()


@endpoint("GET", "POST")
def service(request: HttpRequest, user: User | None) -> HttpResponse:
    asked = ServiceParameters.read(request.POST or request.GET)
    try:
        if asked["queries"] is not None:
            return reply(_reconciled(json.loads(asked["queries"])))
        if asked["extend"] is not None:
            return reply(_extended(json.loads(asked["extend"])))
    except (
        ValueError,
        KeyError,
        TypeError,
        AttributeError,
        OverflowError,
        RecursionError,
    ):
        message = _("“%(name)s” must be JSON as the Reconciliation Service API 0.2 defines it.")
        raise ApiError(
            400, message % {"name": "queries" if asked["queries"] is not None else "extend"}
        ) from None
    return reply(_manifest(request))


def _manifest(request: HttpRequest) -> dict[str, Any]:
    address = request.build_absolute_uri(request.path).rstrip("/")
    installation = Installation.current()
    public_page = request.build_absolute_uri("/api/reconcile/view?id=") + "{{id}}"
    record_page = request.build_absolute_uri("/records/") + "{{id}}/"
    return {
        "versions": ["0.2"],
        "name": f"gndweb {installation.isil}".strip(),
        "identifierSpace": GND_URI,
        "schemaSpace": "https://d-nb.info/standards/elementset/gnd#",
        "defaultTypes": list(map(type_json, TYPE_IDS)),
        "view": {"url": public_page if installation.api_is_public else record_page},
        "preview": {"url": address + "/preview?id={{id}}", "width": 440, "height": 260},
        "suggest": {
            kind: {"service_url": address, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
        "extend": {"propose_properties": {"service_url": address, "service_path": "/properties"}},
    }


def _refuse_more(count: int, most: int) -> None:
    if count > most:
        raise ApiError(413, _("Send at most %(limit)s at a time.") % {"limit": most})


def _reconciled(queries: dict[str, Any]) -> dict[str, Any]:
    _refuse_more(len(queries), MAX_QUERIES)
    known = properties(current_code_lists())
    return {key: _answer(query, known) for key, query in queries.items()}


def _answer(query: dict[str, Any], known: dict[str, Property]) -> dict[str, Any]:
    answer: dict[str, Any] = {"result": candidates_for(query, known)}
    if notice := " ".join(notices_for(query, known)):
        answer["notice"] = notice
    return answer


def _extended(query: dict[str, Any]) -> dict[str, Any]:
    numbers, known = query["ids"], properties(current_code_lists())
    _refuse_more(len(numbers), MAX_EXTENDED)
    names = dict.fromkeys(item["id"] for item in query["properties"])
    if unknown := [name for name in names if local_name(name) not in known]:
        raise ApiError(400, " ".join(map(unknown_property, unknown[:10])))
    # The reply has each property and each id in the form that it was asked by.
    wanted = [known[local_name(name)]._replace(id=name) for name in names]
    plain = {number: parse_number(number) or normalise(number) for number in numbers}
    ids = {
        number: final_winner(row).id for number, row in records_by_number(plain.values()).items()
    }
    records = {
        row.id: record
        for row, record in load_all(AuthorityRecord.objects.filter(id__in=ids.values()))
    }
    found = {number: records.get(ids.get(plain[number], 0)) for number in numbers}
    return {
        "meta": [{"id": item.id, "name": item.name} for item in wanted],
        "rows": {
            number: {item.id: item.values(record) if record else [] for item in wanted}
            for number, record in found.items()
        },
    }


@endpoint("GET")
def suggest(request: HttpRequest, user: User | None, kind: str) -> HttpResponse:
    asked = SuggestParameters.read(request.GET)
    prefix, start = asked["prefix"], asked["cursor"]
    if kind == "entity":
        hits = hits_of_types(prefix, asked["type"], start + _SUGGESTED)
        options = [
            {"notable" if key == "type" else key: value for key, value in hit_json(hit).items()}
            for hit in hits
        ]
    else:
        every = (
            every_type_json(current_code_lists())
            if kind == "type"
            else (
                {"id": item.id, "name": item.name}
                for item in properties(current_code_lists()).values()
            )
        )
        options = [
            dict(option)
            for option in every
            if search_key(local_name(prefix)) in search_key(" ".join(option.values()))
        ]
    return reply({"result": options[start : start + _SUGGESTED]})


@endpoint("GET")
def propose_properties(request: HttpRequest, user: User | None) -> HttpResponse:
    asked = ProposalParameters.read(request.GET)
    type_id, limit = asked["type"], asked["limit"]
    types = set(scope_of(type_id).types)
    fitting = [
        item for item in properties(current_code_lists()).values() if types & set(item.types)
    ]
    return reply(
        {
            "type": type_id,
            "properties": [{"id": item.id, "name": item.name} for item in fitting[:limit]],
        }
    )


@xframe_options_exempt
@csp_replace({"frame-ancestors": None})  # OpenRefine shows it in a frame.
@endpoint("GET")
def preview(request: HttpRequest, user: User | None) -> HttpResponse:
    return _record_page(request, user, most=4)


@endpoint("GET")
def view(request: HttpRequest, user: User | None) -> HttpResponse:
    """Shows a record. Where the API is public, a matched cell links here, as this needs no login."""
    return _record_page(request, user, most=MAX_FIELDS)


def _record_page(request: HttpRequest, user: User | None, most: int) -> HttpResponse:
    """Renders a record, with variants and notes beyond `most` of each kind folded away."""
    row = find_record(PreviewParameters.read(request.GET)["id"])
    if row is None:
        raise ApiError(404, _("Not found"))
    row = final_winner(row)
    kinds = current_row_kinds(current_code_lists(), row.type)
    shown = plain_sections(for_reader(load(row), user), kinds, most=most)
    # The labels are plain even if the browser has the session of someone who chose tags.
    context = {"row": row, "sections": shown, "user": None}
    return render(request, "finding/index_preview_page.html", context)
