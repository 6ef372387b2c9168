"""What the F3 dialog and the code pickers ask for."""

from typing import Any, NamedTuple

from django.conf import settings
from django.http import Http404, HttpResponse
from django.shortcuts import render

from authority.actions.exchange import first_load
from authority.forms.addresses import CodeOptionParameters
from authority.forms.lookup import LookupParameters, PagedLookupParameters
from authority.gnd.codes import Code, CodeLists, Fit
from authority.gnd.directory import RECORD_TYPES, subfield_spec
from authority.gnd.messages import Label
from authority.gnd.plain.row_kinds import coded_subfield
from authority.gnd.spelling import is_written_as
from authority.lookup.names import register
from authority.lookup.names.certainty import is_sure_number
from authority.lookup.names.search import EXACT, search
from authority.lookup.records.hits import Hit
from authority.lookup.records.loading import load
from authority.models import current_code_lists, current_row_kinds
from authority.views.access import Request, record_or_404
from authority.views.record.wording import Wording


def filter_choices(lists: CodeLists) -> dict[str, Any]:
    return {f"{name}_codes": lists.codes(name).values() for name in ("entity", "subset", "level")}


def index_search(request: Request) -> HttpResponse:
    asked = LookupParameters.read(request.GET)
    query = asked["q"]
    hits = search(query, asked["scope"])
    named = [position for position, hit in enumerate(hits) if _is_named(hit, query)]
    # An Enter that was typed ahead links the selected hit unseen if it is unique.
    is_unique = len(named) == 1
    context = {
        "hits": hits,
        "selected": named[0] if is_unique else 0,
        "is_unique": is_unique,
        "query": query,
    }
    return render(request, "finding/index_hits.html", context | _why_empty(hits))


def _is_named(hit: Hit, query: str) -> bool:
    """Whether the query is the record's number, or one of its names in the very spelling."""
    return is_sure_number(hit, query) or (
        hit.kind == EXACT and is_written_as(hit.matched, query, hit.record.type)
    )


def index_register(request: Request) -> HttpResponse:
    asked = PagedLookupParameters.read(request.GET)
    scope = asked["scope"]
    if place := register.RegisterCursor.from_cursor(asked["after"]):
        page = register.page_after(place, scope)
    elif place := register.RegisterCursor.from_cursor(asked["before"]):
        page = register.page_before(place, scope)
    else:
        page = register.open_at(asked["q"], scope)
    return render(
        request,
        "finding/index_hits.html",
        page._asdict() | {"is_register": True, **_why_empty(page.hits)},
    )


def _why_empty(hits: list[Hit]) -> dict[str, bool]:
    return {
        "is_loading": not hits and first_load.is_pending(),
        "has_online_search": bool(settings.SRU_URL),
    }


def index_preview(request: Request, number: str) -> HttpResponse:
    row = record_or_404(number)
    return render(
        request,
        "finding/index_preview.html",
        {"row": row, "sections": Wording.of(request.user, row.type).sections(load(row), most=6)},
    )


class _Option(NamedTuple):
    """A code in a picker, with the everyday words that find it."""

    code: str
    label: Label
    synonyms: list[str]

    @property
    def words(self) -> str:
        return "\n".join(self.synonyms)


def code_options(request: Request) -> HttpResponse:
    """The codes for one subfield in one record. `current` stays visible even if it is not offered."""
    asked = CodeOptionParameters.read(request.GET)
    tag, record_type = asked["tag"], asked["type"]
    subfield = subfield_spec(tag, asked["code"])
    if subfield is None or not subfield.code_list:
        raise Http404
    lists, entity_codes = current_code_lists(), asked["entity"]
    if subfield.code_list == "record-type":
        return render(request, "form/options.html", {"allowed": _type_codes(lists, record_type)})
    allowed, tolerated = (
        lists.offered(subfield.code_list, tag, record_type, entity_codes, fit)
        for fit in (Fit.ALLOWED, Fit.TOLERATED)
    )
    if subfield.code_list in ("relation", "entity", "country", "language"):
        allowed.sort(key=lambda code: code.code)
    stored = lists.get(subfield.code_list, asked["current"], tag)
    has_synonyms = not request.user.shows_tags and subfield.code == coded_subfield(tag)
    kinds = current_row_kinds(lists, record_type) if has_synonyms else None

    def options(codes: list[Code]) -> list[_Option]:
        return [
            _Option(code.code, code.label, kinds.synonyms(tag, code.code) if kinds else [])
            for code in codes
        ]

    context = {
        "allowed": options(allowed),
        "tolerated": options(tolerated),
        "current": None if stored in allowed + tolerated else stored,
    }
    return render(request, "form/options.html", context)


def _type_codes(lists: CodeLists, record_type: str) -> list[Code]:
    levels = lists.offered("level", "", record_type, (), Fit.ALLOWED)
    return [
        Code(
            f"T{kind}{level.code}{suffix}",
            level.label_de + note,
            (level.label_en or level.label_de) + note,
        )
        for kind in ([record_type] if record_type in RECORD_TYPES else RECORD_TYPES)
        for suffix, note in (("", ""), ("e", " (Hinweissatz)"))
        for level in levels
    ]
