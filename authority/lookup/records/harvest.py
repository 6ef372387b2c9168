"""Lists the records in the order in which they were last stored."""

from datetime import datetime
from typing import NamedTuple, cast

from authority.db.locks import Lock
from authority.db.sql import fetch
from authority.gnd.identifiers import normalise
from authority.models import AuthorityRecord, Datestamp, Rebuild

# Whether other systems get the row that a query calls `record`. An example is only a sketch of the
# GND's record with its number, even after an edit, and would replace that record in a copy.
IS_SERVED = """(
    NOT record.is_example AND (record.local_id <> '' OR NOT EXISTS (
        SELECT FROM authority_standing WHERE record_id = record.id AND began_as_example
    ))
)"""

_SETTLED_TIME = """
    SELECT least(statement_timestamp(), min(xact_start)) FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND objid = %s AND granted
      AND datname = current_database() AND pid <> pg_backend_pid()
"""


class Selection(NamedTuple):
    """Which records to list. The time `start` is included, and `end` is not."""

    start: datetime | None = None
    end: datetime | None = None
    type: str = ""
    only_touched: bool = False


def settled_time() -> datetime:
    """The present or, while a write is under way, its beginning.

    Whatever a later query cannot see yet will have a later datestamp than this.
    """
    [(moment,)] = fetch(_SETTLED_TIME, [Lock.WRITING.value])
    return cast(datetime, moment)


def is_complete() -> bool:
    """False while the records of an earlier release are still getting their datestamps."""
    return not Rebuild.objects.filter(name="datestamps").exists()


def earliest_datestamp() -> datetime | None:
    return Datestamp.objects.order_by("at").values_list("at", flat=True).first()


def datestamps_in(selection: Selection, limit: int) -> list[Datestamp]:
    """The earliest datestamps of the selection, with their records."""
    wanted = {
        "at__gte": selection.start,
        "at__lt": selection.end,
        "type": selection.type,
        "is_touched": selection.only_touched,
    }
    found = Datestamp.objects.filter(**{name: value for name, value in wanted.items() if value})
    return list(found.select_related("record").order_by("at")[:limit])


def datestamp_of(number: str) -> Datestamp | None:
    """The datestamp of the record that has this number as one of its own."""
    row = AuthorityRecord.objects.numbered([normalise(number)]).brief().first()
    return Datestamp.objects.filter(record=row).select_related("record").first() if row else None
