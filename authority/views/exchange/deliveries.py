"""Records on their way to the GND agency, and their numbers on the way back."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from authority.actions.exchange.delivering import deliver, undelivered
from authority.actions.exchange.numbering import check_numberable, give_number
from authority.forms.addresses import PageParameters
from authority.forms.editorial import NumberForm
from authority.forms.parameters import MAX_ID, MAX_VERSION, whole_number
from authority.models import AuthorityRecord, Delivery
from authority.translation import translated
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.refusals import showing_refusals


def deliveries(request: Request) -> HttpResponse:
    user = cataloguer(request)
    if request.method == "POST":
        pairs = [text.partition(".")[::2] for text in request.POST.getlist("record")]
        with showing_refusals(request):
            delivery = deliver(
                {
                    whole_number(id_, 0, MAX_ID): whole_number(version, 0, MAX_VERSION)
                    for id_, version in pairs
                },
                by=user,
            )
            messages.success(
                request,
                _("%(name)s is ready. Download it below, and send it to the agency.")
                % {"name": delivery},
            )
        return redirect("deliveries")
    context = {
        "page": Paginator(undelivered().defer("fields").order_by("changed_at", "id"), 500).get_page(
            PageParameters.read(request.GET)["page"]
        ),
        "deliveries": Delivery.objects.defer("marcxml").select_related("by").order_by("-id")[:50],
        "awaiting": AuthorityRecord.objects.awaiting_number().brief().order_by("id")[:200],
    }
    return render(request, "exchange/deliveries.html", context)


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
