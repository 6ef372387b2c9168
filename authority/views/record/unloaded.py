"""The page of a record that the GND has and this installation does not."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.exchange.fetching import fetch_record
from authority.dnb.sru import other_host
from authority.dnb.web import ServiceError
from authority.gnd.identifiers import GND_URI, is_local, is_valid
from authority.lookup.records.incoming import waiting_links
from authority.translation import translated
from authority.views.access import Request, cataloguer


def _require_gnd_number(number: str) -> None:
    if not is_valid(number) or is_local(number):
        raise Http404


def _address_at_dnb(number: str) -> str:
    """The address of the record's page at d-nb.info.

    Any number without a hyphen is an IDN, also where it is the GND number too.
    """
    return GND_URI + number if "-" in number else f"https://d-nb.info/{number}"


def unloaded_page(request: Request, number: str) -> HttpResponse:
    _require_gnd_number(number)
    links = waiting_links(number)
    context = {
        "number": number,
        "name": next((link.name for link in links if link.name), ""),
        "sources": list(dict.fromkeys(link.record for link in links)),
        "address": _address_at_dnb(number),
        "other_host": other_host(),
        "may_fetch": request.user.may_catalogue and bool(settings.SRU_URL),
    }
    return render(request, "record/unloaded.html", context, status=404)


@require_POST
def fetch(request: Request, number: str) -> HttpResponse:
    user = cataloguer(request)
    _require_gnd_number(number)
    try:
        row = fetch_record(number, by=user)
    except ServiceError as error:
        messages.error(request, translated(error.message))
        return redirect("record", number)
    host = other_host()
    message = _("Fetched from %(host)s: %(name)s") if host else _("Fetched from DNB: %(name)s")
    messages.success(request, message % {"host": host, "name": row})
    return redirect(row)
