"""Stores what the GND answers when a record is written to it directly."""

from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.actions.store import standings
from authority.actions.store.record_rows import record_rows
from authority.gnd.messages import _
from authority.gnd.record import Record
from authority.gnd.standing import says_the_same
from authority.gnd.updates import without_local_fields
from authority.lookup.records.standings import Comparison, comparable
from authority.models import Actor, AuthorityRecord, Standing

from . import held_updates, taking
from .numbering import store_number


def take_reply(sent: AuthorityRecord, reply: Record, *, by: Actor) -> None:
    """Makes the version that the GND has stored our own.

    `sent` is the row as it was read for sending, and `reply` the record that the GND stored.

    Notes the delivery, and takes the reply with its numbers and its stamp. Local fields and edits
    made since stay; where such an edit collides with the reply, the reply is held.
    """
    require_cataloguer(by)
    update = record_rows(reply)
    with sole_writer():
        if twin := AuthorityRecord.objects.numbered(update.numbers).exclude(id=sent.id).first():
            raise NotPossibleError(
                _(
                    "%(name)s has the number %(number)s already. If it is the same entity, merge"
                    " the two records.",
                    name=str(twin),
                    number=twin.number,
                )
            )
        standings.record_delivery([sent])
        row = AuthorityRecord.objects.get(id=sent.id)
        base, ours, theirs = comparable(sent.as_saved(), row.as_saved(), reply)
        joined = Comparison(without_local_fields(base), ours, theirs, False).joined()
        if joined.open:
            hold_update(row, reply, by=by)
            return
        taking.store_joined(row, joined.record, update, by)
        row = AuthorityRecord.objects.get(id=row.id)
        Standing.objects.filter(record=row).update(deliveries=[])
        standings.update_states([row.id])
        if says_the_same(base, ours) and not says_the_same(joined.record, theirs):
            # Only local fields differ, and sending the record again would not change that.
            standings.record_delivery([row])


def hold_update(row: AuthorityRecord, current: Record, *, by: Actor) -> None:
    """Holds the GND's `current` version for the join, and stores a number that it brings."""
    require_cataloguer(by)
    update = record_rows(current)
    with sole_writer():
        row = AuthorityRecord.objects.get(id=row.id)
        if update.gnd_id and not row.gnd_id:
            store_number(row, update.gnd_id, update.idn, by)
        held_updates.hold([(row, update)])
