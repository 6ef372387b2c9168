"""A GND number that was entered by mistake, and the links that cite it.

Such a link means our record only if it was made here while the record had the number. Any other
means the entity that the number really belongs to.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from authority.gnd.directory import FIELDS
from authority.gnd.folding import filing_key
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import Message, _
from authority.gnd.record import Field, Link, Record, linked_numbers
from authority.models import AuthorityRecord, Relation, Revision, Standing, TitleRecord

from .versions import Version, history_of, version_of

_MAX_WARNINGS = 3
_MAX_COMPARED = 1000
_BRINGING_LINKS = (Revision.Kind.IMPORTED, Revision.Kind.JOINED)


class Mistake(NamedTuple):
    """`row` had these numbers from `since` to `until`."""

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
        or (link.name and filing_key(link.name) != filing_key(row.heading))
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
    """Oldest first."""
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
    cited = list(linked_numbers(record.fields)) if record else []
    standings = Standing.objects.exclude(withdrawn_numbers=[]).select_related("record")
    for standing in standings.filter(withdrawn_numbers__overlap=cited) if cited else []:
        *earlier, wanted = (version for version in history_of(source) if version.number <= number)
        for mistake in mistakes_of(standing.record):
            if record and wanted.at and mistake.since <= wanted.at < mistake.until:
                record = with_corrected_links([*earlier, wanted._replace(record=record)], mistake)
    return record


def with_corrected_links(history: list[Version], mistake: Mistake) -> Record:
    """The last version, with our links moved to the right number and the others as they came."""
    record = history[-1].record
    others = _links_to_the_other_entity(history, mistake)
    citing = {at: field for at, field in enumerate(record.fields) if _cites(field, mistake)}
    links: dict[int, Link | None] = {}
    # First those that are as they came, and then those whose code or remark was edited.
    for is_exact in (True, False):
        for at, field in citing.items():
            if at not in links and (original := _take_like(field, others, is_exact=is_exact)):
                links[at] = original.link
    return Record(
        tuple(
            field._replace(link=links.get(at, mistake.row.link)) if at in citing else field
            for at, field in enumerate(record.fields)
        )
    )


def _cites(field: Field, mistake: Mistake) -> bool:
    return field.link is not None and not field.link.numbers.isdisjoint(mistake.numbers)


def _take_like(field: Field, candidates: list[Field], *, is_exact: bool) -> Field | None:
    for candidate in candidates:
        if candidate.tag == field.tag and (not is_exact or candidate.subfields == field.subfields):
            candidates.remove(candidate)
            return candidate
    return None


def _links_to_the_other_entity(history: list[Version], mistake: Mistake) -> list[Field]:
    others: list[Field] = []
    previous: list[Field] = []
    for version in history:
        citing = [field for field in version.record.fields if _cites(field, mistake)]
        new = [field for field in citing if not _take_like(field, previous, is_exact=True)]
        if version.at is None or version.at < mistake.since:
            others = list(citing)
        elif version.kind in _BRINGING_LINKS:
            others += new
        else:  # A concordance names its targets by number, whichever record has that here.
            others += [field for field in new if field.get("b") == "ckw"]
        previous = citing
    return others
