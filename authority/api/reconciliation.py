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
from authority.gnd.identifiers import GND_URI, normalise
from authority.lookup.names.search import search
from authority.lookup.records.loading import load, load_all
from authority.lookup.records.numbers import final_winner, find_record, records_by_number
from authority.models import AuthorityRecord, Installation, User, current_code_lists
from authority.views.record.display import sections

from .access import ApiError, endpoint, for_reader, reply
from .matching import candidates_for, described, scope_of
from .properties import TYPE_IDS, properties, type_json

MAX_QUERIES, MAX_EXTENDED = 100, 1000
_SUGGESTED = 10


class ServiceParameters(Parameters):
    """Each is JSON. With neither, the service gives its manifest."""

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
        message = _(
            "“%(name)s” must be JSON as the Reconciliation Service API 0.2 defines it, with"
            " properties that this service has."
        )
        raise ApiError(
            400, message % {"name": "queries" if asked["queries"] is not None else "extend"}
        ) from None
    return reply(_manifest(request))


def _manifest(request: HttpRequest) -> dict[str, Any]:
    address = request.build_absolute_uri(request.path).rstrip("/")
    return {
        "versions": ["0.2"],
        "name": f"gndweb {Installation.current().isil}".strip(),
        "identifierSpace": GND_URI,
        "schemaSpace": "https://d-nb.info/standards/elementset/gnd#",
        "defaultTypes": list(map(type_json, TYPE_IDS)),
        "view": {"url": request.build_absolute_uri("/records/") + "{{id}}/"},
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
    return {key: {"result": candidates_for(query, known)} for key, query in queries.items()}


def _extended(query: dict[str, Any]) -> dict[str, Any]:
    numbers, known = query["ids"], properties(current_code_lists())
    _refuse_more(len(numbers), MAX_EXTENDED)
    wanted = [known[name] for name in dict.fromkeys(item["id"] for item in query["properties"])]
    ids = {
        number: final_winner(row).id
        for number, row in records_by_number([normalise(n) for n in numbers]).items()
    }
    records = {
        row.id: record
        for row, record in load_all(AuthorityRecord.objects.filter(id__in=ids.values()))
    }
    found = {number: records.get(ids.get(normalise(number), 0)) for number in numbers}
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
        scope = scope_of(asked["type"])
        hits = search(prefix, scope, start + _SUGGESTED) if scope.types else []
        options = [
            {"notable" if key == "type" else key: value for key, value in described(hit).items()}
            for hit in hits
        ]
    else:
        every = (
            map(type_json, TYPE_IDS)
            if kind == "type"
            else (
                {"id": item.id, "name": item.name}
                for item in properties(current_code_lists()).values()
            )
        )
        options = [
            dict(option)
            for option in every
            if search_key(prefix) in search_key(" ".join(option.values()))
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
    row = find_record(PreviewParameters.read(request.GET)["id"])
    if row is None:
        raise ApiError(404, _("Not found"))
    row = final_winner(row)
    shown = sections(for_reader(load(row), user), current_code_lists(), most=4)
    return render(request, "finding/index_preview_page.html", {"row": row, "sections": shown})
