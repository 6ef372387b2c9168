"""Correction requests."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.editorial.requests import close_request, may_settle, request_correction
from authority.forms.addresses import PageParameters
from authority.forms.editorial import RequestForm
from authority.forms.field_form import replace_nul
from authority.models import CorrectionRequest
from authority.views.access import Request, cataloguer, record_or_404


def new_request(request: Request, number: str) -> HttpResponse:
    row = record_or_404(number)
    form = RequestForm(request.POST or None, record_type=row.type)
    if not form.is_valid():
        return render(
            request,
            "form_page.html",
            {"row": row, "form": form, "title": _("Request a correction")},
        )
    request_correction(row, **form.cleaned_data, by=request.user)
    messages.success(
        request, _("Your request is in the list of those who may make the correction.")
    )
    return redirect(row)


def request_list(request: Request) -> HttpResponse:
    user = cataloguer(request)
    waiting = (
        CorrectionRequest.objects.filter(closed_by=None)
        .select_related("record", "by")
        .defer("record__fields")
    )
    mine = [item for item in waiting.order_by("at") if may_settle(item, user)]
    return render(
        request,
        "editorial/requests.html",
        {"page": Paginator(mine, 50).get_page(PageParameters.read(request.GET)["page"])},
    )


@require_POST
def settle_request(request: Request, request_id: int) -> HttpResponse:
    item = get_object_or_404(CorrectionRequest, id=request_id)
    close_request(item, answer=replace_nul(request.POST.get("answer", "")), by=request.user)
    messages.success(request, _("The request is closed."))
    return redirect("requests" if "listed" in request.POST else item.record)
