"""Reads records back from the database that is written to, and stores what a write has brought."""

from copy import copy

from authority.actions.guards import sole_writer
from authority.actions.store.standings import record_delivery
from authority.dnb.sru import query_for, search_at
from authority.dnb.update_target import read_url
from authority.dnb.web import ServiceError
from authority.gnd.directory import FIELDS
from authority.gnd.formats.reading import Entry, FilePosition
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import _
from authority.gnd.record import Record
from authority.gnd.standing import ADMINISTRATIVE_TAGS
from authority.gnd.system_fields import last_change
from authority.lookup.names.scope import Scope
from authority.lookup.records.standings import received_stamp, standing_of
from authority.models import SYSTEM, Actor, AuthorityRecord, Transmission

from .import_items import prepare
from .importing import import_batch
from .numbering import give_number
from .receiving import take_reply


def search_gnd(text: str, scope: Scope) -> list[Record]:
    if not read_url():
        raise ServiceError(_("The online search is switched off."))
    query = query_for(text, scope)
    return search_at(read_url(), query).records if query else []


def current_version(number: str) -> Record | None:
    return next((r for r in search_gnd(number, Scope()) if number in own_numbers(r)), None)


def is_newer(theirs: Record, row: AuthorityRecord) -> bool:
    return last_change(theirs) > received_stamp(row)


def is_fuller(theirs: Record, row: AuthorityRecord) -> bool:
    """Whether we got this very version from a file that left some of its fields out."""
    received = standing_of(row).received_version() or Record(())
    tags = {
        field.tag for field in theirs.without(*ADMINISTRATIVE_TAGS).fields if field.tag in FIELDS
    }
    return last_change(theirs) == received_stamp(row) and any(
        len(theirs.all(tag)) > len(received.all(tag)) for tag in tags
    )


def import_version(record: Record) -> None:
    """Imports the GND's version. Like any update, it is held if it lacks our changes."""
    # A copy of DNB's record is no edit, so the user's level does not limit it.
    import_batch([prepare(Entry(FilePosition(1), record))], by=SYSTEM)


def store_success(transmission: Transmission, stored: Record | None, *, by: Actor) -> None:
    """Notes that the GND has accepted a record, and takes its version, `stored`, as ours.

    If the reply had no record, only the number is taken.
    """
    with sole_writer():
        row = AuthorityRecord.objects.get(id=transmission.record_id)
        sent = copy(row)
        sent.fields, sent.version = transmission.fields, transmission.version
        if stored:
            take_reply(sent, stored, by=by)
            return
        record_delivery([sent])
        if transmission.is_create:
            give_number(row, gnd_id=transmission.number, by=SYSTEM)
