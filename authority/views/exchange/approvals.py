"""One record that waits for delivery: its changes, and the second person's verdict."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from authority.actions.exchange.approving import approve, send_back
from authority.actions.exchange.delivery_plan import lacking_right
from authority.forms.deliveries import VerdictParameters
from authority.lookup.records.pending import pending_by_id
from authority.models import Installation
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.refusals import showing_refusals

from .delivery_rows import delivery_rows


def approval(request: Request, number: str) -> HttpResponse:
    user, row = cataloguer(request), record_or_404(number)
    asked = VerdictParameters.read(request.POST)
    if request.method == "POST":
        with showing_refusals(request):
            if asked["approve"]:
                approve({row.id: asked["version"]}, by=user)
            else:
                send_back(row, version=asked["version"], remark=asked["remark"], by=user)
            return redirect("deliveries")
    item = pending_by_id([row.id]).get(row.id)
    if item is None or not Installation.current().requires_approval:
        return redirect(row)
    context = {
        "row": item.row,
        "entry": delivery_rows([item], user)[0],
        "may_send_back": not lacking_right(item, user),
        "remark": asked["remark"],
        "verdicts": row.verdicts.select_related("by").order_by("-id")[:10],
    }
    return render(request, "exchange/approval.html", context)
