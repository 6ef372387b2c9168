"""Hands what was made or changed here to the GND agency."""

from collections.abc import Mapping
from io import BytesIO

from django.db.models import QuerySet

from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.actions.store.standings import record_delivery
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import FORMATS
from authority.gnd.messages import _
from authority.lookup.records.loading import load_all
from authority.lookup.records.standings import waiting_for_delivery
from authority.models import (
    Actor,
    AuthorityRecord,
    Delivery,
    user_of,
    write_options,
)


def undelivered() -> QuerySet[AuthorityRecord]:
    """A local record that was merged or deleted before its first delivery is nothing to the agency."""
    return waiting_for_delivery()


def deliver(versions: Mapping[int, int], *, by: Actor) -> Delivery:
    """`versions` are those that the user saw, by record id."""
    require_cataloguer(by)
    with sole_writer():
        rows = list(undelivered().filter(id__in=versions).order_by("id"))
        if not rows:
            raise NotPossibleError(_("Choose at least one record that is not delivered yet."))
        stream = BytesIO()
        output = Output(stream, FORMATS["marcxml"], write_options())
        for row, record in load_all(rows):
            problem = output.write(record, row.number)
            if row.version != versions[row.id]:
                problem = _("The record was changed meanwhile. Look at it again.")
            if problem:
                raise NotPossibleError(_("%(name)s: %(reason)s", name=str(row), reason=problem))
        output.finish()
        record_delivery(rows)
        return Delivery.objects.create(
            by=user_of(by), size=len(rows), marcxml=stream.getvalue().decode()
        )
