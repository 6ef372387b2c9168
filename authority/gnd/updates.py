"""Joins an update from the GND with what was edited here."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from .differences import content
from .directory import FIELDS, is_editable
from .identifiers import is_local
from .record import Field, Record
from .standing import ADMINISTRATIVE_TAGS
from .three_way import Joined, join_edits


def common_base(received: Record, deliveries: Sequence[Record], theirs: Record) -> Record:
    """The version received, with those of the delivered changes that the GND has taken.

    An update may be older than a delivery. What it lacks of that is then still our change, and
    not something that the GND has undone.
    """
    their_contents = set(map(content, theirs.fields))
    base, previous = list(received.fields), received
    for delivered in deliveries:
        removed = _lacking_in(delivered, previous.fields)
        gone = Record.of(field for field in removed if content(field) not in their_contents)
        added = _lacking_in(Record(tuple(base)), _lacking_in(previous, delivered.fields))
        base = _lacking_in(gone, base)
        base += [field for field in added if content(field) in their_contents]
        previous = delivered
    return Record.of(base)


def without_local_fields(record: Record) -> Record:
    """Leaves out fields such as 590, which no delivery carries."""
    return Record.of(f for f in record.fields if f.tag in FIELDS or not is_editable(f.tag))


def _lacking_in(record: Record, fields: Iterable[Field]) -> list[Field]:
    there = Counter(map(content, record.fields))
    lacking = []
    for field in fields:
        there[content(field)] -= 1
        if there[content(field)] < 0:
            lacking.append(field)
    return lacking


def join_update(
    base: Record, ours: Record, theirs: Record, choices: Mapping[str, str] | None = None
) -> Joined:
    """Both sides' changes, with the GND's dates and numbers."""
    if theirs.all("903") and not base.all("903"):
        # The GND fills in who made a new record, and who answers for it.
        ours = ours.without("903")
    their_former = {(field.get("a"), field.get("0")): field for field in theirs.all("039")}
    our_former = [
        field
        if field in base.all("039")
        else their_former.get((field.get("a"), field.get("0")), field)
        for field in ours.all("039")
    ]
    sides = (base, ours.without("039").plus(*our_former), theirs)
    base_part, our_part, their_part = (side.without(*ADMINISTRATIVE_TAGS) for side in sides)
    joined = join_edits(base_part, our_part, their_part, choices)
    administrative = [field for field in theirs.fields if field.tag in ADMINISTRATIVE_TAGS]
    return joined._replace(record=with_numbers_of(ours, joined.record.plus(*administrative)))


def has_our_edits(base: Record, ours: Record, theirs: Record) -> bool:
    """Whether taking their version would lose nothing that was changed here."""
    joined = join_update(base, ours, theirs)
    for tag in {field.tag for field in (*joined.record.fields, *theirs.fields)}:
        wanted, theirs_now, before = (
            list(map(content, version.all(tag))) for version in (joined.record, theirs, base)
        )
        # The order is ours to decide only where they have changed nothing.
        is_met = wanted == theirs_now or (
            theirs_now != before and Counter(wanted) == Counter(theirs_now)
        )
        if not is_met and tag not in ADMINISTRATIVE_TAGS:
            return False
    return not joined.open


def with_numbers_of(stored: Record, imported: Record) -> Record:
    """The imported version, with each of the stored record's numbers that it lacks."""
    if stored.idn and not is_local(stored.idn) and is_local(imported.idn):
        imported = imported.without("797")
    return imported.plus(
        *(f for tag in ("006", "035", "797") if not imported.all(tag) for f in stored.all(tag))
    )
