"""Lines up the fields of several versions of a record, so that counterparts stand side by side."""

import re
from collections import defaultdict, deque
from typing import NamedTuple

from .differences import content
from .directory import ALL_FIELDS
from .record import Field, Record

_MIN_LIKENESS = 0.4
# Likeness is reckoned for every pair, so long runs of fields pair up only where they are equal.
_MAX_PAIRS = 40_000


class AlignedRow(NamedTuple):
    """Fields that stand side by side: for each record the position of its field, or None."""

    tag: str
    positions: list[int | None]


class _Candidate(NamedTuple):
    likeness: float
    row: int
    position: int


def aligned(*records: Record) -> list[AlignedRow]:
    """Pairs the records' fields into rows, to be shown side by side.

    Every field is in one row. Rows follow the tags, and then the order of the earlier records.
    """
    rows = []
    by_tag: dict[str, list[list[int]]] = defaultdict(lambda: [[] for _record in records])
    for side, record in enumerate(records):
        for position, field in enumerate(record.fields):
            by_tag[field.tag][side].append(position)
    for tag, sides in sorted(by_tag.items()):
        tag_rows: list[AlignedRow] = []
        first_fields: list[Field] = []
        for side, positions in enumerate(sides):
            fields = {position: records[side].fields[position] for position in positions}
            places = _counterparts(first_fields, fields)
            for position, field in fields.items():
                if position not in places:
                    places[position] = len(tag_rows)
                    tag_rows.append(AlignedRow(tag, [None] * len(records)))
                    first_fields.append(field)
                tag_rows[places[position]].positions[side] = position
        rows += tag_rows
    return rows


def _counterparts(rows: list[Field], fields: dict[int, Field]) -> dict[int, int]:
    """The row for each position that has one: equal fields first, then the most alike."""
    equal_rows: dict[object, deque[int]] = defaultdict(deque)
    for row, field in enumerate(rows):
        equal_rows[content(field)].append(row)
    places = {}
    for position, field in fields.items():
        if waiting := equal_rows[content(field)]:
            places[position] = waiting.popleft()
    free_rows = {row for waiting in equal_rows.values() for row in waiting}
    unplaced = [position for position in fields if position not in places]
    if len(free_rows) == len(unplaced) == 1 and _is_note(fields[unplaced[0]]):
        return places | {unplaced[0]: free_rows.pop()}
    if len(free_rows) * len(unplaced) > _MAX_PAIRS:
        return places
    candidates = [
        _Candidate(_likeness(rows[row], fields[position]), row, position)
        for row in sorted(free_rows)
        for position in unplaced
    ]
    for likeness, row, position in sorted(candidates, key=lambda item: -item.likeness):
        if likeness >= _MIN_LIKENESS and row in free_rows and position not in places:
            places[position] = row
            free_rows.remove(row)
    return places


def _is_note(field: Field) -> bool:
    """Whether the field is a note (6XX).

    A lone note that gives way to another was rewritten, however little the two share.
    """
    return field.tag.startswith("6")


def _likeness(one: Field, other: Field) -> float:
    """Grows with the letter pairs that both have, and with what else shows them to be one statement."""
    spec = ALL_FIELDS.get(one.tag)
    if spec and not spec.repeatable:
        return 1
    if one.tag == "024" and one.get("S") != other.get("S"):
        return 0
    ours, theirs = _letter_pairs(one), _letter_pairs(other)
    likeness = len(ours & theirs) / (len(ours | theirs) or 1)
    if one.link and other.link and one.link.numbers & other.link.numbers:
        likeness += 1
    if one.tag == "024" or (one.get("4") and one.get("4") == other.get("4")):
        likeness += _MIN_LIKENESS
    elif one.tag == "548":
        likeness /= 2
    return likeness


def _letter_pairs(field: Field) -> set[str]:
    name = field.link.name if field.link else None
    parts = [*(name.parts if name else ()), *field.without("4").subfields]
    words = re.findall(r"\w+", " ".join(value for _code, value in parts).casefold())
    return {f" {word} "[at : at + 2] for word in words for at in range(len(word) + 1)}
