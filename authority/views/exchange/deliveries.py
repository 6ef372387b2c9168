"""Records on their way to the GND agency, and their numbers on the way back."""

from collections.abc import Mapping

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from authority.actions.exchange.approving import approve
from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.numbering import check_numberable, give_number
from authority.forms.addresses import PageParameters
from authority.forms.deliveries import DeliveryParameters
from authority.forms.editorial import NumberForm
from authority.lookup.records.pending import pending_by_id
from authority.models import AuthorityRecord, Delivery, Installation, Transmission, User
from authority.translation import translated
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.refusals import showing_refusals

from .delivery_rows import delivery_rows, target_context
from .sending import send_chosen

# Each record is checked for the list, and a file is written under the write lock.
_PAGE_SIZE = 100


def deliveries(request: Request) -> HttpResponse:
    user = cataloguer(request)
    if request.method == "POST":
        asked = DeliveryParameters.read(request.POST)
        with showing_refusals(request):
            if asked["send"]:
                return send_chosen(request, asked["record"], user)
            if asked["approve"]:
                count = approve(asked["record"], by=user)
                messages.success(request, _("Records approved: %(count)s.") % {"count": count})
            else:
                _deliver_file(request, asked["record"], user)
        return redirect("deliveries")
    waiting = undelivered().defer("fields").order_by("changed_at", "id")
    page = Paginator(waiting, _PAGE_SIZE).get_page(PageParameters.read(request.GET)["page"])
    pending = pending_by_id(row.id for row in page)
    entries = delivery_rows([pending[row.id] for row in page if row.id in pending], user)
    stored = Transmission.objects.filter(result=Transmission.Result.STORED)
    context = {
        "page": page,
        "entries": entries,
        "can_deliver": any(not entry.obstacle for entry in entries),
        "may_approve": any(entry.may_approve for entry in entries),
        "installation": Installation.current(),
        "target": target_context(),
        "deliveries": Delivery.objects.defer("marcxml").select_related("by").order_by("-id")[:50],
        "transmissions": stored.select_related("record", "by")
        .defer("fields", "record__fields")
        .order_by("-id")[:50],
        "awaiting": AuthorityRecord.objects.awaiting_number().brief().order_by("id")[:200],
    }
    return render(request, "exchange/deliveries.html", context)


def _deliver_file(request: Request, versions: Mapping[int, int], user: User) -> None:
    delivery = deliver(versions, by=user)
    message = _("%(name)s is ready. Download it below, and send it to the agency.")
    messages.success(request, message % {"name": delivery})
    if (count := delivery.size - len(versions)) > 0:
        messages.info(request, _("Linked records that came along: %(count)s.") % {"count": count})


def delivery_file(request: Request, delivery_id: int) -> HttpResponse:
    cataloguer(request)
    delivery = get_object_or_404(Delivery, id=delivery_id)
    disposition = content_disposition_header(as_attachment=True, filename=str(delivery))
    return HttpResponse(
        delivery.marcxml, "application/marcxml+xml", headers={"Content-Disposition": disposition}
    )


def number_record(request: Request, number: str) -> HttpResponse:
    user, row = cataloguer(request), record_or_404(number)
    form = NumberForm(request.POST or None)
    with showing_refusals(request):
        check_numberable(row, user)
        if form.is_valid():
            for warning in give_number(row, **form.cleaned_data, by=user):
                messages.warning(request, translated(warning))
            return redirect(AuthorityRecord.objects.get(id=row.id))
    return render(
        request,
        "form_page.html",
        {"row": row, "form": form, "title": _("Enter the GND number")},
    )
