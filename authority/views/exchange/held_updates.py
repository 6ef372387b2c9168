"""Imported versions that wait for a decision, because the record was edited here."""

from typing import NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from authority.actions.exchange.held_updates import (
    Seen,
    decide,
    join_all,
    join_held,
    obstacle_to_joining,
)
from authority.forms.addresses import AfterParameters, PageParameters
from authority.forms.held_updates import DecisionParameters, JoinParameters, choices_in
from authority.forms.parameters import MAX_ID, MAX_VERSION, whole_number
from authority.gnd.record_json import record_from_json
from authority.gnd.standing import ADMINISTRATIVE_TAGS
from authority.lookup.records.standings import compare_with_update
from authority.models import AuthorityRecord, HeldUpdate, User
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.record.comparing import Side, compare_in
from authority.views.record.wording import Wording
from authority.views.refusals import refusal_text, showing_refusals

PAGE_SIZE = 50
MAX_JOINED_AT_ONCE = 200


class Line(NamedTuple):
    held: HeldUpdate
    obstacle: str


def held_list(request: Request) -> HttpResponse:
    user = cataloguer(request)
    if request.method == "POST":
        return _join_many(request, user)
    held = HeldUpdate.objects.select_related("record").order_by("held_at", "pk")
    page = Paginator(held, PAGE_SIZE).get_page(PageParameters.read(request.GET)["page"])
    lines = [Line(item, _obstacle(item, user)) for item in page]
    context = {
        "page": page,
        "lines": lines,
        "can_tick": any(not line.obstacle for line in lines),
        **AfterParameters.read(request.GET),
    }
    return render(request, "exchange/held_list.html", context)


def _obstacle(held: HeldUpdate, user: User) -> str:
    obstacle = obstacle_to_joining(held, by=user)
    return refusal_text(user, obstacle) if obstacle else ""


def _join_many(request: Request, user: User) -> HttpResponse:
    posted, address = JoinParameters.read(request.POST), reverse("held_list")
    if posted["all"]:
        held = HeldUpdate.objects.filter(pk__gt=posted["after"]).select_related("record")
        updates = [
            Seen(item.record, item.record.version, str(item.digest))
            for item in held.order_by("pk")[:MAX_JOINED_AT_ONCE]
        ]
        if updates and held.filter(pk__gt=updates[-1].row.id).exists():
            messages.info(request, _("There are more. Press the button again to go on."))
            address += f"?after={updates[-1].row.id}"
    else:
        updates = _ticked(posted["update"][:MAX_JOINED_AT_ONCE])
    left = join_all(updates, by=user)
    counts = {"joined": len(updates) - len(left), "left": len(left)}
    level = messages.SUCCESS if counts["joined"] else messages.WARNING
    text = _("Joined: %(joined)s. Left for a decision: %(left)s.") % counts
    messages.add_message(request, level, text)
    return redirect(address)


def _ticked(values: list[str]) -> list[Seen]:
    seen = {}
    for value in values:
        record_id, _dot, rest = value.partition(".")
        version, _dot, digest = rest.partition(".")
        seen[whole_number(record_id, 0, MAX_ID)] = (whole_number(version, 0, MAX_VERSION), digest)
    return [Seen(row, *seen[row.id]) for row in AuthorityRecord.objects.filter(id__in=seen).brief()]


def held_update(request: Request, number: str) -> HttpResponse:
    user, row = cataloguer(request), record_or_404(number)
    choices = choices_in(request.POST)
    if request.method == "POST":
        posted = DecisionParameters.read(request.POST)
        with showing_refusals(request):
            if posted.pop("join"):
                join_held(Seen(row, posted["version"], posted["digest"]), choices=choices, by=user)
            else:
                decide(row, **posted, by=user)
            messages.success(request, _("Decided: %(name)s") % {"name": row})
            return redirect("held_list")
    held = HeldUpdate.objects.filter(record=row).select_related("record").first()
    if held is None:
        return redirect(row)
    comparison = compare_with_update(row, record_from_json(held.fields))
    collisions = comparison.joined().open if held.is_from_gnd else []
    wording = Wording.of(user, row.type)
    base, ours, theirs = (
        version.without(*ADMINISTRATIVE_TAGS)
        for version in (comparison.base, comparison.ours, comparison.theirs)
    )
    sides = Side(_("Common base"), base), Side(_("Ours"), ours), Side("GND", theirs)
    context = {
        "row": row,
        "held": held,
        "obstacle": _obstacle(held, user),
        "three_way": compare_in(wording, *sides) if held.is_from_gnd else None,
        "collisions": [
            {
                "key": item.key,
                "tag": wording.tag(item.tag),
                "label": wording.label(item.tag),
                "ours": item.mine and wording.text(item.mine),
                "theirs": item.theirs and wording.text(item.theirs),
                "choice": choices.get(item.key),
            }
            for item in collisions
        ],
        "comparison": compare_in(
            wording, Side(_("Ours"), comparison.ours), Side(_("Imported"), comparison.theirs)
        ),
    }
    return render(request, "exchange/held_update.html", context)
