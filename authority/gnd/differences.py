"""What differs between two versions of a record, field by field."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from .record import Field, Record


class Difference(NamedTuple):
    """One changed field. A field that was added has no `old`; one that was removed has no `new`."""

    tag: str
    old: Field | None
    new: Field | None


def content(field: Field) -> tuple[object, ...]:
    """Leaves out what a link says about its target, and how MARC happened to word the field."""
    return (field.tag, field.subfields, field.link and field.link.number)


def differences(old: Record, new: Record) -> Iterator[Difference]:
    for tag in sorted({field.tag for field in (*old.fields, *new.fields)} - {"002"}):
        before, after = old.all(tag), new.all(tag)
        matcher = SequenceMatcher(
            None, list(map(content, before)), list(map(content, after)), autojunk=False
        )
        for kind, start, end, new_start, new_end in matcher.get_opcodes():
            if kind != "equal":
                yield from (
                    Difference(tag, *pair)
                    for pair in zip_longest(before[start:end], after[new_start:new_end])
                )
