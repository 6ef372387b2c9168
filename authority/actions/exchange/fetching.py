"""Takes one record from DNB, by its number."""

from authority.actions.guards import require_cataloguer
from authority.dnb.sru import other_host, search_online
from authority.dnb.web import ServiceError
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.reading import Entry, FilePosition
from authority.gnd.identifiers import former_numbers, own_numbers
from authority.gnd.messages import _
from authority.lookup.names.scope import Scope
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, AuthorityRecord, User

from .import_items import prepare
from .importing import import_batch


def fetch_record(number: str, *, by: User) -> AuthorityRecord:
    """Gives the record with this number, and imports it from the live GND if it is not loaded.

    A record that is loaded stays as it is. A former number gives the record that has it now.
    """
    require_cataloguer(by)
    if row := find_record(number):
        return row
    entries = [
        prepare(Entry(FilePosition(1), record))
        for record in search_online(number, Scope(tuple(TYPE_LABELS))).records
        if number in own_numbers(record) | former_numbers(record)
    ]
    # A copy of DNB's record is no edit, so the user's level does not limit it.
    for item in import_batch(entries, by=SYSTEM):
        if item.reason:
            raise ServiceError(item.reason)
    if row := find_record(number):
        return row
    if host := other_host():
        raise ServiceError(
            _("%(host)s has no record with the number %(number)s.", host=host, number=number)
        )
    raise ServiceError(_("DNB has no record with the number %(number)s.", number=number))
