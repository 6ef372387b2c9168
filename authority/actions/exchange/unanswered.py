"""Settles a create that got no clear answer. Sending it again could make a duplicate in the GND."""

from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.gnd.headings import name_text, preferred_name
from authority.gnd.messages import _, excerpt
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.lookup.names.scope import Scope
from authority.lookup.records.pending import pending_by_id
from authority.models import Actor, AuthorityRecord, Transmission

from .delivery_plan import lacking_right
from .gnd_replies import current_version, search_gnd, store_success


def unanswered_create(row: AuthorityRecord) -> Transmission | None:
    item = pending_by_id([row.id]).get(row.id)
    return item.transmission if item and item.is_unanswered else None


def possible_results(transmission: Transmission) -> list[Record]:
    """The GND's records with the name that was sent, those of our institution first."""
    sent = record_from_json(transmission.fields)
    name = preferred_name(sent)
    text = transmission.number or (name_text(name) if name else "")
    found = [record for record in search_gnd(text, Scope((sent.type,))) if record.gnd_id]
    return sorted(found, key=lambda record: record.get("903", "e") != sent.get("903", "e"))


def confirm_arrival(row: AuthorityRecord, *, number: str, by: Actor) -> None:
    """Takes the GND's record with this number as the one that the request created."""
    require_cataloguer(by)
    stored = current_version(number)
    if stored is None or stored.type != row.type or not stored.gnd_id:
        raise NotPossibleError(
            _("The GND has no record %(number)s of this type.", number=excerpt(number))
        )
    with sole_writer():
        transmission = _to_settle(row, by)
        transmission.result, transmission.number = Transmission.Result.STORED, stored.gnd_id
        transmission.save()
        store_success(transmission, stored, by=by)


def deny_arrival(row: AuthorityRecord, *, by: Actor) -> None:
    """Notes that an unanswered request did not reach the GND, so it may be sent again."""
    require_cataloguer(by)
    with sole_writer():
        transmission = _to_settle(row, by)
        if transmission.number:
            raise NotPossibleError(
                _("The GND has stored it as %(number)s.", number=transmission.number)
            )
        transmission.result = Transmission.Result.NOT_ARRIVED
        transmission.save()


def _to_settle(row: AuthorityRecord, by: Actor) -> Transmission:
    item = pending_by_id([row.id]).get(row.id)
    if item is None or item.transmission is None or not item.is_unanswered:
        raise NotPossibleError(_("The record was changed meanwhile. Look at it again."))
    if item.transmission.is_under_way:
        raise NotPossibleError(_("It is being sent at this moment."))
    if lock := lacking_right(item, by):
        raise NotPossibleError(lock)
    return item.transmission
