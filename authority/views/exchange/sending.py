"""Writing straight to the GND: what became of each record, and creates without an answer."""

from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from authority.actions.exchange.sending import Sent, Status, send
from authority.actions.exchange.unanswered import (
    confirm_arrival,
    deny_arrival,
    possible_results,
    unanswered_create,
)
from authority.dnb.update_target import System, target_system, update_host
from authority.dnb.web import ServiceError
from authority.forms.deliveries import ArrivalParameters
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.models import User
from authority.translation import translated
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.record.wording import Wording
from authority.views.refusals import showing_refusals

from .delivery_rows import target_context

_MAX_NAMED = 10


def send_chosen(request: Request, versions: Mapping[int, int], user: User) -> HttpResponse:
    report = send(versions, by=user)
    stored = [result.row for result in report.results if result.status == Status.STORED]
    if stored:
        names = [f"{row} ({row.number})" for row in stored[:_MAX_NAMED]]
        values = {
            "system": _system_name(),
            "count": len(stored),
            "names": "; ".join([*names, "…"] if len(stored) > _MAX_NAMED else names),
        }
        messages.success(request, _("Stored by %(system)s (%(count)s): %(names)s") % values)
    for result in report.results:
        _tell_about(request, result)
    if report.left:
        message = _("Records that were not sent yet: %(count)s. They are still in the list.")
        messages.warning(request, message % {"count": report.left})
    if len(report.results) == 1 and report.results[0].status == Status.OUTDATED:
        return redirect("held_update", report.results[0].row.number)
    return redirect("deliveries")


def _system_name() -> str:
    names = {System.GND: _("the GND"), System.TEST: _("DNB's test system")}
    return names.get(target_system(), update_host())


def _tell_about(request: Request, result: Sent) -> None:
    texts = [translated(message) for message in result.messages[:3]]
    if result.status == Status.OUTDATED:
        texts = [
            _(
                "The GND's version has more or newer content. Join the two, and send the record again."
            )
        ]
    if texts:
        level = messages.WARNING if result.status == Status.STORED else messages.ERROR
        messages.add_message(request, level, f"{result.row}: {' '.join(texts)}")


def unanswered(request: Request, number: str) -> HttpResponse:
    user, row = cataloguer(request), record_or_404(number)
    transmission = unanswered_create(row)
    if transmission is None:
        return redirect(row)
    candidates, problem = [], ""
    try:
        if request.method == "POST":
            asked = ArrivalParameters.read(request.POST)
            with showing_refusals(request):
                if asked["missing"]:
                    deny_arrival(row, by=user)
                else:
                    confirm_arrival(row, number=asked["number"], by=user)
                return redirect("deliveries")
        candidates = possible_results(transmission)
    except ServiceError as error:
        problem = translated(error.message)
    wording = Wording.of(user, row.type)
    context = {
        "row": row,
        "transmission": transmission,
        "problem": problem,
        "candidates": [
            {
                "record": record,
                "name": heading_with_dates(preferred_name(record)),
                "creator": record.get("903", "e"),
                "sections": wording.sections(record),
            }
            for record in candidates
        ],
        "target": target_context(),
    }
    return render(request, "exchange/unanswered.html", context)
