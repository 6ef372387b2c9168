"""The view of F3 that asks DNB."""

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from authority.actions.exchange.harvesting import store_online_record
from authority.dnb.sru import LAST_START, other_host, page_size, search_online
from authority.dnb.web import ServiceError
from authority.forms.lookup import PagedLookupParameters, scope_from
from authority.forms.parameters import whole_number
from authority.gnd.identifiers import parse_number
from authority.lookup.records.hits import unstored_hit
from authority.templatetags.gnd import link_values
from authority.translation import translated
from authority.views.access import Request, cataloguer
from authority.views.record.wording import Wording


def index_online(request: Request) -> HttpResponse:
    cataloguer(request)
    asked = PagedLookupParameters.read(request.GET)
    query = asked["q"]
    start = whole_number(asked["after"] or asked["before"], 1, LAST_START) or 1
    try:
        page = search_online(query, asked["scope"], start)
    except ServiceError as error:
        return render(request, "finding/index_online.html", {"problem": translated(error.message)})
    hits = [unstored_hit(record) for record in page.records]
    wording = Wording.of(request.user, "p")
    size = page_size(asked["scope"])
    context = {
        "query": query,
        "hits": hits,
        "previews": [
            (hit.record, wording.for_type(record.type).sections(record, most=6))
            for hit, record in zip(hits, page.records, strict=True)
        ],
        "total": page.total,
        "other_host": other_host(),
        "before": str(max(1, start - size)) if start > 1 else "",
        "after": str(start + size) if start + size <= min(page.total, LAST_START) else "",
    }
    return render(request, "finding/index_online.html", context)


@require_POST
def store_online(request: Request) -> JsonResponse:
    user = cataloguer(request)
    number = parse_number(request.POST.get("number", "")) or ""
    try:
        row = store_online_record(number, scope_from(request.POST), by=user)
    except ServiceError as error:
        return JsonResponse({"problem": translated(error.message)})
    return JsonResponse({"target": link_values(row.link)})
