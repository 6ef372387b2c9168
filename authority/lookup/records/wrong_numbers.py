"""A GND number that was entered by mistake, and the links that cite it.

Such a link means our record only if it was made here while the record had the number. Any other
means the entity that the number really belongs to.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from authority.gnd.directory import FIELDS
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import Message, _
from authority.gnd.record import Field, Record, linked_numbers
from authority.gnd.spelling import is_same_spelling
from authority.models import AuthorityRecord, Relation, Revision, Standing, TitleRecord

from .versions import Version, history_of, version_of

_MAX_WARNINGS = 3
_MAX_COMPARED = 1000
_BRINGING_LINKS = (Revision.Kind.IMPORTED, Revision.Kind.JOINED)


class Mistake(NamedTuple):
    """Wrong numbers that `row` had, from `since` to `until`."""

    row: AuthorityRecord
    numbers: set[str]
    since: datetime
    until: datetime


def doubts_about(row: AuthorityRecord, numbers: set[str]) -> list[Message]:
    """The waiting links that cite these numbers with another name, or as another type."""
    waiting = Relation.objects.filter(target=None, number__in=numbers).exclude(number="")
    doubtful = [
        link
        for link in waiting.order_by("record_id")[:_MAX_COMPARED]
        if row.type not in FIELDS[link.tag].links_to
        or (link.name and not is_same_spelling(link.name, row.heading))
    ]
    return [
        _(
            "%(source)s cites %(number)s in field %(tag)s as “%(name)s”. If that is another entity,"
            " correct the GND number.",
            source=str(link.record),
            number=link.number,
            tag=link.tag,
            name=link.name or FIELDS[link.tag].label,
        )
        for link in doubtful[:_MAX_WARNINGS]
    ]


def mistakes_of(row: AuthorityRecord) -> Iterator[Mistake]:
    """The wrong numbers that the record was given and has lost again, oldest first."""
    held_since: dict[str, datetime] = {}
    for version in history_of(row):
        if version.kind == Revision.Kind.NUMBERED and version.at:
            numbers = own_numbers(version.record) - {row.local_id}
            if wrong := held_since.keys() - numbers:
                yield Mistake(row, wrong, min(held_since[number] for number in wrong), version.at)
            held_since = {number: held_since.get(number, version.at) for number in numbers}


def corrected_version(source: AuthorityRecord | TitleRecord, number: int) -> Record | None:
    """That version of the record, with each link still meaning what it meant then."""
    record = version_of(source, number)
    for standing in _having_withdrawn(record):
        *earlier, wanted = (version for version in history_of(source) if version.number <= number)
        for mistake in mistakes_of(standing.record):
            if record and wanted.at and mistake.since <= wanted.at < mistake.until:
                record = with_corrected_links(
                    source, [*earlier, wanted._replace(record=record)], mistake
                )
    return record


def with_corrected_links(
    source: AuthorityRecord | TitleRecord, history: list[Version], mistake: Mistake
) -> Record:
    """The last version, with our links moved to the right number and the others as they came."""
    others = _links_to_the_other_entity(source, history, mistake)
    return Record(
        tuple(
            field._replace(link=others[at].link if at in others else mistake.row.link)
            if _cites(field, mistake)
            else field
            for at, field in enumerate(history[-1].record.fields)
        )
    )


def without_withdrawn_numbers(record: Record) -> Record:
    """For comparing only: each link by a withdrawn number goes to the record that had it."""
    for standing in _having_withdrawn(record):
        numbers, link = set(standing.withdrawn_numbers), standing.record.link
        record = Record(
            tuple(
                field._replace(link=link) if field.link and field.link.numbers & numbers else field
                for field in record.fields
            )
        )
    return record


def _having_withdrawn(record: Record | None) -> list[Standing]:
    """The standings of the records that had, by mistake, a number which this one links."""
    cited = list(linked_numbers(record.fields)) if record else []
    standings = Standing.objects.exclude(withdrawn_numbers=[]).select_related("record")
    return list(standings.filter(withdrawn_numbers__overlap=cited).order_by("pk")) if cited else []


def _cites(field: Field, mistake: Mistake) -> bool:
    return field.link is not None and not field.link.numbers.isdisjoint(mistake.numbers)


class _Traced(NamedTuple):
    """A link in one version. `original` is the field as it came, or None if the link is ours."""

    field: Field
    original: Field | None


def _links_to_the_other_entity(
    source: AuthorityRecord | TitleRecord, history: list[Version], mistake: Mistake
) -> dict[int, Field]:
    """By its position in the last version, each such link as it came."""
    traced: dict[int, _Traced] = {}
    ever: list[_Traced] = []
    for version in history:
        citing = {at: f for at, f in enumerate(version.record.fields) if _cites(f, mistake)}
        if version.at is None or version.at < mistake.since:
            traced = {at: _Traced(field, field) for at, field in citing.items()}
        else:
            earlier = ever[::-1] if version.kind == Revision.Kind.RESTORED else []
            if version.kind == Revision.Kind.MERGED:
                earlier = _links_of_losers(source, version, mistake)
            traced = _traced_on(list(traced.values()), earlier, citing, version.kind)
        ever += traced.values()
    return {at: link.original for at, link in traced.items() if link.original}


def _traced_on(
    previous: list[_Traced], earlier: list[_Traced], citing: dict[int, Field], kind: str
) -> dict[int, _Traced]:
    """Pairs each link with the one that it continues in an earlier version, if it is not new."""
    traced = {}
    for candidates, is_exact in ((previous, True), (earlier, True), (previous, False)):
        for at, field in citing.items():
            alike = (c for c in candidates if _is_alike(c.field, field, is_exact=is_exact))
            if at not in traced and (found := next(alike, None)):
                candidates.remove(found)
                traced[at] = _Traced(field, found.original)
    for at, field in citing.items():
        # A concordance names its targets by number, whichever record has that here.
        is_from_outside = kind in _BRINGING_LINKS or field.get("b") == "ckw"
        traced.setdefault(at, _Traced(field, field if is_from_outside else None))
    return traced


def _is_alike(one: Field, other: Field, *, is_exact: bool) -> bool:
    return one.tag == other.tag and (not is_exact or one.subfields == other.subfields)


def _links_of_losers(
    source: AuthorityRecord | TitleRecord, merged: Version, mistake: Mistake
) -> list[_Traced]:
    """The links that the other record of this merge had before it."""
    own = Revision.objects.get(record_id=source.id, version=merged.number)
    others = Revision.objects.filter(batch=own.batch_id, kind=Revision.Kind.MERGED)
    other = others.exclude(id=own.id).get()
    history = [version for version in history_of(other.record) if version.number < other.version]
    originals = _links_to_the_other_entity(other.record, history, mistake)
    return [
        _Traced(field, originals.get(at))
        for at, field in enumerate(history[-1].record.fields)
        if _cites(field, mistake)
    ]
