"""Differences between records, as the pages show them."""

from typing import NamedTuple

from authority.gnd.differences import differences
from authority.gnd.directory import ALL_FIELDS, TITLE_FIELDS
from authority.gnd.formats.pica.names import join_marks
from authority.gnd.formats.pica.pica3 import pica3_line
from authority.gnd.record import MARC_PREFIX, Field, Record
from authority.gnd.titles.pica3 import line_of
from authority.lookup.records.loading import link_targets, with_current_links
from authority.translation import translated


class Change(NamedTuple):
    tag: str
    label: str
    old: str
    new: str


def field_text(field: Field | None) -> str:
    """In PICA3 without the tag, followed by what only MARC has."""
    if field is None:
        return ""
    line = line_of(field) if field.tag in TITLE_FIELDS else pica3_line(field)
    rest = [
        (code.removeprefix(MARC_PREFIX), value)
        for code, value in field.subfields
        if not line or len(code) != 1
    ]
    return " ".join(filter(None, (line and line.partition(" ")[2], join_marks(tuple(rest)))))


def field_label(tag: str) -> str:
    return translated(ALL_FIELDS[tag].label) if tag in ALL_FIELDS else ""


def changes(old: Record, new: Record) -> list[Change]:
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
