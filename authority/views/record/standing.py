"""How a record stands to the GND, for its page."""

from datetime import date
from typing import Any

from django.utils.translation import gettext_lazy as _

from authority.gnd.standing import ADMINISTRATIVE_TAGS, State
from authority.lookup.records.standings import received_stamp, standing_of
from authority.models import AuthorityRecord

from .comparing import Side, compare_in
from .wording import Wording

LABELS = {
    State.AS_IN_GND: _("As in the GND"),
    State.NEW: _("New here, waits for delivery"),
    State.CHANGED: _("Changed here, waits for delivery"),
    State.DELIVERED: _("Delivered, not yet confirmed by the GND"),
    State.WITHDRAWN: _("Withdrawn before it was delivered"),
}


def standing_context(row: AuthorityRecord, wording: Wording) -> dict[str, Any]:
    """The record's standing towards the GND, for templates/record/standing.html."""
    standing = standing_of(row)
    state = State(standing.state)
    label = LABELS[state]
    if standing.began_as_example:
        label = _("An example, which is never delivered")
    elif state == State.AS_IN_GND and not (row.gnd_id or row.idn):
        label = _("Imported without a GND number, and unchanged")
    received = standing.received_version() if state != State.AS_IN_GND else None
    comparison = received and compare_in(
        wording,
        Side("GND", received.without(*ADMINISTRATIVE_TAGS)),
        Side(str(_("Ours")), row.as_saved().without(*ADMINISTRATIVE_TAGS)),
    )
    return {
        "standing": {
            "state": state.value,
            "label": label,
            "waits": standing.waits_for_delivery and not standing.began_as_example,
            "received_on": _day(received_stamp(row)),
            "comparison": comparison,
        }
    }


def _day(stamp: str) -> date | None:
    try:
        return date.fromisoformat(stamp[:8])
    except ValueError:  # There is no stamp, or the file had a day that does not exist.
        return None
