"""The home page."""

from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.forms import BoundField
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from authority.actions.exchange import first_load
from authority.forms.filters import FILTER_NAMES, ORDER_LABELS, SearchForm
from authority.forms.parameters import WholeNumber
from authority.gnd.directory import RECORD_TYPES, TYPE_LABELS
from authority.gnd.identifiers import parse_number
from authority.gnd.other_numbers import is_only_a_number
from authority.lookup.filters.filters import Order
from authority.lookup.filters.results import ResultPage, Search, result_page
from authority.lookup.filters.targets import TARGET_TYPES, likely_meant
from authority.lookup.names.pasted import pasted_name
from authority.lookup.records.hits import Hit, add_details
from authority.models import AuthorityRecord, User, current_code_lists
from authority.views.access import Request

from .home import home_of
from .index import filter_choices

PAGE_SIZE = 30
MAX_SHOWN = 990


class SearchPageForm(SearchForm):
    n = WholeNumber(PAGE_SIZE, most=MAX_SHOWN)


class Understood(NamedTuple):
    """The records that a filter's text was taken to mean.

    If there are none, `offers` has likely ones, each by the search that uses it.
    """

    field: BoundField
    records: list[AuthorityRecord]
    offers: dict[str, AuthorityRecord]


@vary_on_headers("HX-Request")
def search_page(request: Request) -> HttpResponse:
    form = SearchPageForm(request.GET, request.user)
    given = _filled(form)
    context: dict[str, Any] = {
        "form": form,
        "query": form.data.get("q", "").strip(),
        "parameters": urlencode({name: given[name] for name in given if name != "cursor"}),
    }
    if form.is_valid():
        context |= _results(form, request.user)
    if request.htmx and not request.htmx.history_restore_request:
        response = render(request, "finding/search_results.html", context)
        return replace_url(response, f"{request.path}?{urlencode(given)}".rstrip("?"))
    lists = current_code_lists()
    form.offer_choices(lists)
    context |= {"types": TYPE_LABELS, "has_filters": not given.keys().isdisjoint(FILTER_NAMES)}
    return render(request, "finding/search_page.html", context | filter_choices(lists))


def _filled(form: SearchPageForm) -> dict[str, str]:
    """The browser sends every input, and the address should name only those that are filled."""
    return {name: value for name in form.fields if (value := form.data.get(name))}


def _understood(form: SearchPageForm, name: str, records: list[AuthorityRecord]) -> Understood:
    types = TARGET_TYPES[name]
    others = {key: value for key, value in _filled(form).items() if key != "cursor"}
    # A place or a profession goes by its name, which also finds the relations that are only text.
    offers = {
        urlencode(others | {name: row.heading if types else row.number}): row
        for row in ([] if records else likely_meant(form.cleaned_data[name], types))
    }
    return Understood(form[name], records, offers)


def _results(form: SearchPageForm, user: User) -> dict[str, Any]:
    asked, data = form.search(), form.cleaned_data
    page = result_page(asked, data["n"] or PAGE_SIZE, data["cursor"])
    home = home_of(user) if asked.is_empty else None
    hits = _recently_edited(home.recent if home else []) if asked.is_empty else page.hits
    is_reordered = asked.order not in (Order.RELEVANCE, page.order)
    return {
        "asked": asked,
        "home": home,
        "page": page,
        "hits": hits,
        "last": (page.start or 0) + len(hits),
        "unmet_order": ORDER_LABELS[asked.order] if is_reordered else "",
        "targets": [_understood(form, name, found.records) for name, found in page.targets.items()],
        "creatable_types": _creatable_types(asked, page, user),
        "new_name": pasted_name(asked.text).strip(),
        "is_loading": not hits and first_load.is_pending(),
        "is_empty": not hits and not AuthorityRecord.objects.exists(),
    }


def _creatable_types(asked: Search, page: ResultPage, user: User) -> dict[str, object]:
    """The types in which to offer a new record with the typed name; none if a hit has that name."""
    is_name = asked.text and not (parse_number(asked.text) or is_only_a_number(asked.text))
    if not is_name or page.start or not all(hit.is_weak for hit in page.hits):
        return {}
    allowed = [kind for kind in RECORD_TYPES if kind != "s" or user.may_create_subjects]
    return {kind: TYPE_LABELS[kind] for kind in allowed if kind in asked.scope.types}


def _recently_edited(shown: list[Hit]) -> list[Hit]:
    rows = AuthorityRecord.objects.brief().exclude(id__in=[hit.record.id for hit in shown])
    recent = (
        rows.filter(edited_here=True).order_by("-changed_at")[:15]
        or rows.filter(is_example=True).order_by("-id")[:15]
    )
    hits = [Hit(row, row.heading) for row in recent]
    add_details(hits)
    return hits
