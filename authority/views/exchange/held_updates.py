"""Imported versions that wait for a decision, because the record was edited here."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from authority.actions.exchange.held_updates import decide
from authority.forms.addresses import HeldUpdateParameters, PageParameters
from authority.gnd.record_json import record_from_json
from authority.models import HeldUpdate
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.record.comparing import changes
from authority.views.refusals import showing_refusals


def held_list(request: Request) -> HttpResponse:
    cataloguer(request)
    held = (
        HeldUpdate.objects.select_related("record")
        .defer("fields", "record__fields")
        .order_by("held_at", "pk")
    )
    return render(
        request,
        "exchange/held_list.html",
        {"page": Paginator(held, 50).get_page(PageParameters.read(request.GET)["page"])},
    )


def held_update(request: Request, number: str) -> HttpResponse:
    user, row = cataloguer(request), record_or_404(number)
    if request.method == "POST":
        with showing_refusals(request):
            decide(row, **HeldUpdateParameters.read(request.POST), by=user)
            messages.success(request, _("Decided: %(name)s") % {"name": row})
            return redirect("held_list")
    held = HeldUpdate.objects.filter(record=row).first()
    if held is None:
        return redirect(row)
    context = {
        "row": row,
        "held": held,
        "changes": changes(row.as_saved(), record_from_json(held.fields)),
    }
    return render(request, "exchange/held_update.html", context)
