"""Takes records from DNB's services."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from authority.actions.guards import require_cataloguer
from authority.dnb import oai
from authority.dnb.sru import search_online
from authority.dnb.web import ServiceError
from authority.gnd.formats.reading import Entry, FilePosition
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import _
from authority.lookup.names.scope import Scope
from authority.lookup.records.numbers import find_record
from authority.models import SYSTEM, Actor, AuthorityRecord, HarvestMark, User

from .import_items import Item, prepare
from .importing import import_batch

# A run that fails repeats at most this much.
_PERIOD = timedelta(days=1)
# A change may show in the service somewhat later than it is dated.
_OVERLAP = timedelta(minutes=5)


def store_online_record(number: str, scope: Scope, *, by: User) -> AuthorityRecord:
    """Imports a hit of the online search unless it is loaded, and gives the record to link.

    It is fetched again, so that only DNB says what it holds, and not the browser.
    """
    require_cataloguer(by)
    if find_record(number) is None:
        records = [r for r in search_online(number, scope).records if number in own_numbers(r)]
        # A copy of DNB's record is no edit, so the user's level does not limit it.
        for item in import_batch(
            [prepare(Entry(FilePosition(1), record)) for record in records], by=SYSTEM
        ):
            if item.reason:
                raise ServiceError(item.reason)
    row = find_record(number)
    offered = row and scope.offered(row)
    if offered is None:
        raise ServiceError(_("%(number)s cannot be linked in this field.", number=number))
    return offered


def harvest(
    record_type: str, start: datetime, end: datetime, *, by: Actor, join: bool = False
) -> Iterator[list[Item]]:
    """Imports the changes of this period, and notes after each day how far it has got."""
    while start < end:
        until = min(start + _PERIOD, end)
        for entries in oai.changes(record_type, start - _OVERLAP, until):
            yield import_batch([prepare(entry) for entry in entries], by=by, join=join)
        mark_current(record_type, until)
        start = until


def mark_current(record_type: str, until: datetime) -> None:
    HarvestMark.objects.update_or_create(type=record_type, defaults={"until": until})
