"""Runs a process that fills field 5550, or previews it."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import chain

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils import timezone

from authority.db.sql import fetch
from authority.gnd.record import Field, Record, Subfields, linked_numbers
from authority.gnd.titles.title import HEADING, PROVENANCE
from authority.lookup.records.loading import Targets, target_of
from authority.lookup.records.numbers import records_by_number, winner
from authority.models import (
    Actor,
    AuthorityRecord,
    TitleRecord,
    TitleRevision,
    user_of,
)

from ..guards import sole_writer
from . import storage
from .title_rows import folded_identities, identities

_STEP = 500
_MAX_LISTED = 200
_MAX_KEPT = 200_000

Loaded = list[tuple[TitleRecord, Record]]
# For some titles, the headings that each should have. Those that it has already are left out.
Proposer = Callable[[Loaded], list[list[Field]]]


@dataclass
class Report:
    """How many titles and headings a process changed.

    `listed` has the first of these titles, with their new headings.
    """

    titles: int = 0
    headings: int = 0
    listed: list[tuple[TitleRecord, list[Field]]] = field(default_factory=list)

    def add(self, row: TitleRecord, headings: list[Field]) -> None:
        self.titles += 1
        self.headings += len(headings)
        if len(self.listed) < _MAX_LISTED:
            self.listed.append((row, headings))


class TargetCache:
    """The records that headings link to, kept from step to step while no record changes."""

    def __init__(self) -> None:
        self._targets: dict[str, AuthorityRecord] = {}
        self._asked: set[str] = set()
        self._state: object = None

    def of(self, numbers: set[str]) -> Targets:
        state = fetch(
            "SELECT max(id), (SELECT max(id) FROM authority_revision) FROM authority_authorityrecord"
        )
        if state != self._state or len(self._asked) > _MAX_KEPT:
            self._targets, self._asked, self._state = {}, set(), state
        self._targets |= records_by_number(numbers - self._asked)
        self._asked |= numbers
        return self._targets


def require_filler(by: Actor) -> None:
    if (user := user_of(by)) and not user.may_fill_headings:
        raise PermissionDenied


def change_titles_in_steps(
    titles: QuerySet[TitleRecord],
    change: Callable[[Loaded], Iterable[tuple[TitleRecord, Record, list[Field]]]],
    *,
    preview: bool,
    by: Actor,
) -> Report:
    """Applies `change` to the titles, some at a time, and reports what it changed.

    Each step is a transaction, so that people can work on and a killed run can be repeated.
    """
    require_filler(by)
    report, ids = Report(), list(titles.order_by("id").values_list("id", flat=True))
    for start in range(0, len(ids), _STEP):
        with nullcontext() if preview else sole_writer():
            rows = (
                TitleRecord.objects.only("number", "heading", "fields", "declined")
                .filter(id__in=ids[start : start + _STEP])
                .order_by("id")
            )
            changes = list(change([(row, row.as_saved()) for row in rows]))
            if not preview:
                storage.replace(
                    [(row, record) for row, record, _headings in changes],
                    by=by,
                    kind=TitleRevision.Kind.GENERATED,
                )
        for row, _record, headings in changes:
            report.add(row, headings)
    return report


def add_headings(
    titles: QuerySet[TitleRecord], propose: Proposer, *, preview: bool, by: Actor
) -> Report:
    """Adds the proposed headings to the titles. It never changes or removes one."""
    cache = TargetCache()

    def change(
        loaded: Loaded,
    ) -> Iterable[tuple[TitleRecord, Record, list[Field]]]:
        proposed = propose(loaded)
        present = (record.all(HEADING) for _row, record in loaded)
        targets = cache.of(linked_numbers(chain(*proposed, *present)))
        for (row, record), fields in zip(loaded, proposed, strict=True):
            if new := new_headings(row, record, fields, targets):
                yield row, record.plus(*new), new

    return change_titles_in_steps(titles, change, preview=preview, by=by)


def new_headings(
    row: TitleRecord, record: Record, proposed: list[Field], targets: Targets
) -> list[Field]:
    if not proposed:
        return []
    there = {
        *row.declined,
        *(key for heading in record.all(HEADING) for key in _identities(heading, targets)),
    }
    new = []
    for heading in proposed:
        if target := target_of(heading.link, targets):
            final = winner(target)
            if not final.takes_links or final.is_reference:
                continue
            heading = heading._replace(link=final.link)
        keys, folded = identities(heading), folded_identities(heading)
        if folded and folded <= set(row.declined):
            continue
        if keys and (keys.isdisjoint(there) if heading.link else not keys <= there):
            new.append(heading)
            there |= keys
    return new


def _identities(heading: Field, targets: Targets) -> set[str]:
    target = target_of(heading.link, targets)
    if target is None:
        return identities(heading)
    return identities(heading) | target.link.numbers | winner(target).link.numbers


def provenance_for(process: str, confidence: str = "") -> Subfields:
    values = ("a", process, confidence, timezone.localdate().isoformat())
    return tuple((code, value) for code, value in zip(PROVENANCE, values, strict=True) if value)


def titles_with_tags(*starts: str) -> QuerySet[TitleRecord]:
    """The titles that have a tag which begins so."""
    condition = Q()
    for start in starts:
        condition |= Q(fields__contains=f'["{start}')
    return TitleRecord.objects.filter(condition)
