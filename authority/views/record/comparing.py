"""Versions of a record side by side, with what differs marked."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from authority.gnd.alignment import AlignedRow, aligned
from authority.gnd.differences import content, differences
from authority.gnd.record import MARC_PREFIX, Field, Record
from authority.lookup.records.loading import link_targets, with_current_links
from authority.models import User

from .display import is_system_field, reading_order
from .wording import Wording, field_label, field_text

__all__ = ["Change", "Side", "changes", "compare", "field_label", "field_text"]

_WORD = re.compile(r"\$.|\w+|.", re.DOTALL)
# Comparing takes time that grows with the square of the words.
_MAX_WORDS = 1000


class Side(NamedTuple):
    heading: str
    record: Record


class Piece(NamedTuple):
    text: str
    is_marked: bool


class Cell(NamedTuple):
    """One side's field in a row, at `position` in its record. No `pieces` if that side lacks it."""

    position: int | None
    pieces: list[Piece]
    differs: bool


class ComparedRow(NamedTuple):
    tag: str
    label: str
    cells: list[Cell]
    differs: bool


class Comparison(NamedTuple):
    """The table of a comparison.

    `reordered` names the fields that stand in another order than on the first side.
    """

    headings: list[str]
    rows: list[ComparedRow]
    system_rows: list[ComparedRow]
    reordered: list[str]
    shows_tags: bool

    @property
    def has_differences(self) -> bool:
        return any(row.differs for row in (*self.rows, *self.system_rows)) or bool(self.reordered)


def compare(user: User, *sides: Side, with_equal_rows: bool = False) -> Comparison:
    """Sets the sides' fields beside each other, and marks where they differ from the first."""
    record_type = next((side.record.type for side in sides if side.record.type), "")
    return compare_in(Wording.of(user, record_type), *sides, with_equal_rows=with_equal_rows)


def compare_in(wording: Wording, *sides: Side, with_equal_rows: bool = False) -> Comparison:
    targets = link_targets(*(side.record for side in sides))
    records = [with_current_links(side.record, targets) for side in sides]
    # 002, the time of the last change, differs always.
    every_row = [row for row in aligned(*records) if row.tag != "002"]
    every_row.sort(key=lambda row: reading_order(row.tag))
    comparison = Comparison(
        [side.heading for side in sides],
        [],
        [],
        [wording.tag(tag) or wording.label(tag) for tag in _reordered_tags(every_row)],
        wording.shows_tags,
    )
    for row in every_row:
        fields = [
            None if position is None else record.fields[position]
            for record, position in zip(records, row.positions, strict=True)
        ]
        if with_equal_rows or len({field and content(field) for field in fields}) > 1:
            rows = comparison.system_rows if is_system_field(row.tag) else comparison.rows
            rows.append(_compared(row, fields, wording))
    return comparison


def _reordered_tags(rows: list[AlignedRow]) -> list[str]:
    tags = []
    for tag, tag_rows in groupby(rows, key=lambda row: row.tag):
        shared = [row.positions for row in tag_rows if row.positions[0] is not None]
        orders = [[at for at in side if at is not None] for side in zip(*shared, strict=True)]
        if any(order != sorted(order) for order in orders):
            tags.append(tag)
    return tags


def _compared(row: AlignedRow, fields: list[Field | None], wording: Wording) -> ComparedRow:
    present = [field for field in fields if field]
    labels = {wording.label_of(field) for field in present}
    texts = _texts(fields, wording, with_label=len(labels) > 1)
    contents = [field and content(field) for field in fields]
    first, *others = texts
    cells = [Cell(row.positions[0], _marked(first, others), len(set(contents)) > 1)]
    cells += [
        Cell(row.positions[side], _marked(texts[side], [first]), contents[side] != contents[0])
        for side in range(1, len(fields))
    ]
    label = labels.pop() if len(labels) == 1 else wording.label(row.tag)
    return ComparedRow(wording.tag(row.tag), label, cells, len(set(contents)) > 1)


def _texts(fields: list[Field | None], wording: Wording, *, with_label: bool) -> list[str]:
    """The fields' texts: short, or in full if different fields would else read alike."""
    kinds_of_content = len({field and content(field) for field in fields})
    for in_full in (False, True):
        texts = [wording.text(field, in_full=in_full) if field else "" for field in fields]
        if with_label:
            texts = [
                f"{wording.label_of(field)}: {text}" if field else ""
                for field, text in zip(fields, texts, strict=True)
            ]
        if len(set(texts)) >= kinds_of_content:
            break
    return texts


def _marked(text: str, others: Sequence[str]) -> list[Piece]:
    """Marks the words that one of the other texts lacks."""
    words = _WORD.findall(text)
    marked: set[int] = set()
    for other in set(others) - {text}:
        other_words = _WORD.findall(other)
        if max(len(words), len(other_words)) > _MAX_WORDS:
            return [Piece(text, True)] if text else []
        matcher = SequenceMatcher(None, words, other_words, autojunk=False)
        shared = {
            at
            for start, _other_start, size in matcher.get_matching_blocks()
            # A blank or comma between two changed words is part of the change.
            if size > 2 or any(word.isalnum() for word in words[start : start + size])
            for at in range(start, start + size)
        }
        marked |= set(range(len(words))) - shared
    return [
        Piece("".join(words[at] for at in run), is_marked)
        for is_marked, run in groupby(range(len(words)), key=marked.__contains__)
    ]


class Change(NamedTuple):
    tag: str
    label: str
    old: str
    new: str


def changes(old: Record, new: Record) -> list[Change]:
    """The fields that differ, in PICA3."""
    targets = link_targets(old, new)
    found = differences(with_current_links(old, targets), with_current_links(new, targets))
    return [
        Change(
            tag.replace(MARC_PREFIX, "MARC "),
            field_label(tag),
            field_text(before),
            field_text(after),
        )
        for tag, before, after in found
    ]
