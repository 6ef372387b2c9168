"""The home page."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.vary import vary_on_headers

from authority.actions.exchange import first_load
from authority.forms.lookup import LookupParameters
from authority.forms.parameters import WholeNumber
from authority.gnd.directory import TYPE_LABELS
from authority.lookup.names.search import search
from authority.lookup.records.hits import Hit, add_details
from authority.models import AuthorityRecord, current_code_lists
from authority.views.access import Request

from .index import filter_choices

PAGE_SIZE = 30
MAX_SHOWN = 990


class SearchParameters(LookupParameters):
    n = WholeNumber(PAGE_SIZE, most=MAX_SHOWN)


@vary_on_headers("HX-Request")
def search_page(request: Request) -> HttpResponse:
    asked = SearchParameters.read(request.GET)
    query, shown = asked["q"].strip(), asked["n"]
    hits = search(query, asked["scope"], shown + 1) if query else _recently_edited()
    parameters = request.GET.copy()
    parameters.pop("n", None)
    context = {
        "query": query,
        "hits": hits[:shown],
        "has_more": len(hits) > shown,
        "more": shown + 4 * PAGE_SIZE if shown < MAX_SHOWN else None,
        "parameters": parameters.urlencode(),
        "is_loading": not hits and first_load.is_pending(),
        "is_empty": not hits and not AuthorityRecord.objects.exists(),
    }
    if request.htmx and not request.htmx.history_restore_request:
        return render(request, "finding/search_results.html", context)
    return render(
        request,
        "finding/search_page.html",
        context | {"types": TYPE_LABELS, **filter_choices(current_code_lists())},
    )


def _recently_edited() -> list[Hit]:
    rows = AuthorityRecord.objects.brief()
    recent = (
        rows.filter(edited_here=True).order_by("-changed_at")[:15]
        or rows.filter(is_example=True).order_by("-id")[:15]
    )
    hits = [Hit(row, row.heading) for row in recent]
    add_details(hits)
    return hits
