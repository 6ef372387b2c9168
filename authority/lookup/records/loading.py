"""Loads records with the names and numbers that their links' targets have now."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import NamedTuple

from authority.gnd.record import Field, Link, Record, linked_numbers
from authority.models import AuthorityRecord

from .numbers import records_by_number

Targets = Mapping[str, AuthorityRecord]


class _ReadAhead(NamedTuple):
    numbers: set[str]
    targets: Targets


_read_ahead: ContextVar[_ReadAhead | None] = ContextVar("read_ahead", default=None)


def link_targets(*records: Record) -> dict[str, AuthorityRecord]:
    numbers = _linked_by(records)
    ahead = _read_ahead.get()
    if ahead is None:
        return records_by_number(numbers)
    known = {number: ahead.targets[number] for number in numbers if number in ahead.targets}
    # Like `records_by_number`, this gives each target under all of its own numbers.
    own = {number: row for row in known.values() for number in row.numbers if numbers & row.numbers}
    return own | known | records_by_number(numbers - ahead.numbers)


@contextmanager
def reading_targets_ahead(records: Iterable[Record]) -> Iterator[None]:
    """Inside the block, `link_targets` needs no query for these records. It must write no record."""
    numbers = _linked_by(records)
    outer = _read_ahead.set(_ReadAhead(numbers, records_by_number(numbers)))
    try:
        yield
    finally:
        _read_ahead.reset(outer)


def _linked_by(records: Iterable[Record]) -> set[str]:
    return set(linked_numbers(field for record in records for field in record.fields))


def target_of(link: Link | None, targets: Targets) -> AuthorityRecord | None:
    return link and (targets.get(link.gnd_id) or targets.get(link.idn))


def with_current_links(record: Record, targets: Targets) -> Record:
    fields = [_current(field, targets) if field.link else field for field in record.fields]
    return Record(tuple(fields))


def _current(field: Field, targets: Targets) -> Field:
    link, target = field.link, target_of(field.link, targets)
    # A link by a former number, or to a stub without a name, stays as it was made.
    if (
        link is None
        or target is None
        or link.numbers.isdisjoint(target.numbers)
        or not target.link.name
    ):
        return field
    current = target.link
    return field._replace(
        link=current._replace(idn=current.idn or link.idn, gnd_id=current.gnd_id or link.gnd_id)
    )


def load(row: AuthorityRecord) -> Record:
    record = row.as_saved()
    return with_current_links(record, link_targets(record))


def load_all(rows: Iterable[AuthorityRecord]) -> Iterator[tuple[AuthorityRecord, Record]]:
    remaining = iter(rows)
    while batch := list(islice(remaining, 500)):
        records = [row.as_saved() for row in batch]
        targets = link_targets(*records)
        yield from zip(
            batch, (with_current_links(record, targets) for record in records), strict=True
        )


def every_record() -> Iterator[AuthorityRecord]:
    """All records in the order of their creation, read 500 at a time."""
    last_id = 0
    while rows := list(AuthorityRecord.objects.filter(id__gt=last_id).order_by("id")[:500]):
        yield from rows
        last_id = rows[-1].id
