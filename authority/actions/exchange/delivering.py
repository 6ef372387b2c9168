"""Hands what was made or changed here to the GND agency, in a file."""

from collections.abc import Mapping

from django.db.models import QuerySet

from authority.actions.guards import require_cataloguer, sole_writer
from authority.actions.store.standings import record_delivery
from authority.lookup.records.pending import deliverable
from authority.models import Actor, AuthorityRecord, Delivery, user_of

from .delivery_plan import as_delivered, marcxml_of, plan_delivery


def undelivered() -> QuerySet[AuthorityRecord]:
    """The records that wait for delivery; not local ones that were merged or deleted before it."""
    return deliverable()


def deliver(versions: Mapping[int, int], *, by: Actor) -> Delivery:
    """Stores a MARCXML file of the records, and marks them as delivered.

    `versions` are those that the user saw, by record id. Linked local records come along.
    """
    require_cataloguer(by)
    with sole_writer():
        plan = plan_delivery(versions, by=by)
        marcxml = marcxml_of(as_delivered(plan))
        record_delivery([item.row for item in plan])
        return Delivery.objects.create(by=user_of(by), size=len(plan), marcxml=marcxml)
