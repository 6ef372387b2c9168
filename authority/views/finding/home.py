"""What the home page shows before anything is typed: my recent work, and what waits for me."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

from authority.actions.editorial.requests import may_settle
from authority.actions.exchange.approving import reason_not_to_approve
from authority.lookup.records.hits import Hit, add_details
from authority.lookup.records.pending import deliverable, pending_by_id
from authority.lookup.records.recent_work import recently_saved_by
from authority.models import (
    CorrectionRequest,
    DeliveryVerdict,
    HeldUpdate,
    Installation,
    Transmission,
    User,
)

MAX_RECENT = 8
# Rights are judged record by record, so only this many of each kind are looked at.
MAX_JUDGED = 100


class Task(NamedTuple):
    """A kind of waiting work, with its count. With `has_more`, the counting stopped early."""

    label: str
    url: str
    total: int
    has_more: bool = False


class Home(NamedTuple):
    recent: list[Hit]
    tasks: list[Task]


def home_of(user: User) -> Home | None:
    """The user's recent records and waiting tasks; None for a reader."""
    if not user.may_catalogue:
        return None
    recent = [Hit(row, row.heading) for row in recently_saved_by(user, MAX_RECENT)]
    add_details(recent)
    tasks = [*_returned(user), _requests(user), _held_updates(user), *_deliveries(user)]
    return Home(recent, [task for task in tasks if task.total or task.has_more])


def _requests(user: User) -> Task:
    waiting = CorrectionRequest.objects.filter(closed_by=None).select_related("record")
    items = waiting.defer("record__fields").order_by("at")[: MAX_JUDGED + 1]
    total = sum(may_settle(item, user) for item in list(items)[:MAX_JUDGED])
    return Task(_("Correction requests"), reverse("requests"), total, len(items) > MAX_JUDGED)


def _held_updates(user: User) -> Task:
    held = HeldUpdate.objects.select_related("record").defer("fields", "record__fields")
    items = list(held.order_by("held_at")[: MAX_JUDGED + 1])
    total = sum(not user.rights.record_lock(item.record.level) for item in items[:MAX_JUDGED])
    return Task(_("Held updates"), reverse("held_list"), total, len(items) > MAX_JUDGED)


def _returned(user: User) -> list[Task]:
    """The user's own changes that a colleague has sent back, or that DNB has refused."""
    sent_back = DeliveryVerdict.objects.filter(
        record=OuterRef("pk"), version=OuterRef("version"), is_approval=False
    )
    refused = Transmission.objects.filter(
        record=OuterRef("pk"),
        result=Transmission.Result.REFUSED,
        version__gt=OuterRef("delivered_version"),
    )
    ids = deliverable().filter(Exists(sent_back) | Exists(refused)).values_list("id", flat=True)
    items = [item for item in pending_by_id(ids[:MAX_JUDGED]).values() if user in item.authors]
    url = reverse("deliveries")
    return [
        Task(_("Sent back to me"), url, sum(bool(item.sent_back) for item in items)),
        Task(_("Refused by DNB"), url, sum(bool(item.gnd_findings) for item in items)),
    ]


def _deliveries(user: User) -> Iterator[Task]:
    url, waiting = reverse("deliveries"), deliverable().count()
    if waiting and Installation.current().requires_approval:
        ids = deliverable().order_by("id").values_list("id", flat=True)[:MAX_JUDGED]
        total = sum(
            not (item.is_approved or item.sent_back or user in item.approvers)
            and not reason_not_to_approve(item, user)
            for item in pending_by_id(ids).values()
        )
        yield Task(_("To be approved"), url, total, waiting > MAX_JUDGED)
    yield Task(_("Not yet delivered"), url, waiting)
