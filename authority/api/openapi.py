"""The API's description in OpenAPI 3.1."""

from importlib.metadata import version
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse

from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.rules import Severity
from authority.lookup.filters.filters import Order

from .access import reply
from .filter_help import FILTER_HELP
from .records import MAX_HITS, MAX_VALIDATED

Json = dict[str, Any]

_TEXT: Json = {"type": "string"}
_TEXT_OR_NULL: Json = {"type": ["string", "null"]}


def _object(*optional: str, **properties: Json) -> Json:
    required = [name for name in properties if name not in optional]
    return {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _list(items: Json) -> Json:
    return {"type": "array", "items": items}


def _named(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


_BRIEF = {
    "id": _TEXT,
    "gnd_id": _TEXT_OR_NULL,
    "type": {"enum": list(TYPE_LABELS)},
    "heading": _TEXT,
    "dates": _TEXT,
}
_FINDING = _object(
    record={"type": "integer"},
    tag=_TEXT,
    subfield=_TEXT_OR_NULL,
    severity={"enum": list(Severity)},
    rule=_TEXT,
    message=_TEXT,
)
SCHEMAS = {
    "Field": _object(
        "link",
        tag=_TEXT,
        subfields=_list(_object(code=_TEXT, value=_TEXT)),
        link=_object("name", id=_TEXT, name=_TEXT),
    ),
    "Record": _object(
        **_BRIEF,
        idn=_TEXT_OR_NULL,
        change_code=_TEXT_OR_NULL,
        variants=_list(_TEXT),
        relations=_list(_object(tag=_TEXT, code=_TEXT, id=_TEXT_OR_NULL, name=_TEXT)),
        fields=_list(_named("Field")),
    ),
    "Title": _object(id=_TEXT, heading=_TEXT, fields=_list(_named("Field"))),
    "Hits": _object(
        hits=_list(_object(**_BRIEF, matched=_TEXT)),
        total={"type": "integer"},
        total_is_exact={"type": "boolean", "description": "If false, there may be more."},
        order={"enum": list(Order), "description": "The order that the hits are in."},
        next=_TEXT_OR_NULL | {"description": "The cursor of the next page."},
    ),
    "Verdict": _object(valid={"type": "boolean"}, findings=_list(_FINDING)),
    "Error": _object(error=_TEXT),
}


def _json(description: str, schema: str = "Error", *other_types: str) -> Json:
    content: Json = {"application/json": {"schema": _named(schema)}} | {
        name: {} for name in other_types
    }
    return {"description": description, "content": content}


def _parameter(name: str, description: str, schema: Json = _TEXT, place: str = "query") -> Json:
    return {
        "name": name,
        "in": place,
        "description": description,
        "schema": schema,
        "required": place == "path",
    }


def _operation(name: str, summary: str, responses: Json, **more: object) -> Json:
    refusals = {"400": _json("The request is faulty."), "401": _json("A valid token is needed.")}
    return {"operationId": name, "summary": summary, "responses": responses | refusals, **more}


def _by_number(name: str, summary: str, schema: str, **responses: Json) -> Json:
    parameters = [
        _parameter("number", "A GND number, an IDN or a local identifier.", place="path"),
        _parameter(
            "format",
            "Without it, Accept can ask for an authority record as text/turtle or application/ld+json."
            " The header Gndweb-Not-Held lists what a format cannot hold.",
            {"enum": ["json", *EXPORT_FORMATS], "default": "json"},
        ),
    ]
    found = _json(
        "The record.",
        schema,
        *dict.fromkeys(entry.content_type for entry in EXPORT_FORMATS.values()),
    )
    outcomes = {
        "200": found,
        "404": _json("No record has this number."),
        "422": _json("The format cannot hold the record."),
    }
    return {"get": _operation(name, summary, outcomes | responses, parameters=parameters)}


def description() -> Json:
    moved = {"301": {"description": "The number is redirected. Location has the winner."}}
    search_parameters = [
        _parameter("q", "A name in any order and spelling, or a number."),
        _parameter("type", "The record type.", {"enum": list(TYPE_LABELS)}),
        _parameter("entity", "An entity code (008)."),
        _parameter("subset", "A Teilbestand (011)."),
        _parameter("level", "A level."),
        *(_parameter(name, entry.description) for name, entry in FILTER_HELP.items()),
        _parameter(
            "order", "An uncounted result without text is always by name.", {"enum": list(Order)}
        ),
        _parameter("cursor", "The `next` of the page before."),
        _parameter("limit", "The most hits on a page.", {"type": "integer", "maximum": MAX_HITS}),
    ]
    posted = {
        "type": "object",
        "properties": {"fields": _list(_named("Field"))},
        "required": ["fields"],
    }
    body = {
        "description": f"One record as JSON, or up to {MAX_VALIDATED} in any import format.",
        "required": True,
        "content": {"application/json": {"schema": posted}, "application/octet-stream": {}},
    }
    verdicts = {"200": _json("The findings.", "Verdict"), "413": _json("The request is too large.")}
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "gndweb",
            "version": version("gndweb"),
            "description": "Reads GND authority records.",
        },
        "security": [{"token": []}, {}],
        "components": {
            "schemas": SCHEMAS,
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
        "paths": {
            "/api/records/{number}": _by_number(
                "getRecord", "An authority record", "Record", **moved
            ),
            "/api/titles/{number}": _by_number(
                "getTitle", "A title record; always needs a token", "Title"
            ),
            "/api/search": {
                "get": _operation(
                    "search",
                    "The search by name, by filters, or by both",
                    {"200": _json("A page of hits.", "Hits")},
                    parameters=search_parameters,
                )
            },
            "/api/validate": {
                "post": _operation(
                    "validate", "Judges records as new entries", verdicts, requestBody=body
                )
            },
        },
    }


@login_not_required
def openapi(request: HttpRequest) -> HttpResponse:
    response = reply(description())
    response["Access-Control-Allow-Origin"] = "*"
    return response
