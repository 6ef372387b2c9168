"""Joins two edits that started from the same version of a record."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import NamedTuple

from .differences import content
from .directory import ALL_FIELDS
from .record import Field, Record

MINE, THEIRS = "mine", "theirs"


class Collision(NamedTuple):
    """A field that both sides changed, in different ways. None stands for its removal."""

    tag: str
    mine: Field | None
    theirs: Field | None

    @property
    def key(self) -> str:
        """A hash of both sides, so that a choice lapses when either of them changes."""
        sides = [field and content(field) for field in (self.mine, self.theirs)]
        return hashlib.sha256(repr(sides).encode()).hexdigest()[:16]


class Joined(NamedTuple):
    """The joined record, and the collisions that are still `open`. For these it has my side."""

    record: Record
    open: list[Collision]


def join_edits(
    base: Record, mine: Record, theirs: Record, choices: Mapping[str, str] | None = None
) -> Joined:
    """Joins two edits of `base`, and lists the fields that both have changed differently.

    `choices` holds MINE or THEIRS by the key of a collision.
    """
    fields: list[Field] = []
    undecided = []
    # What both sides have entered is taken once.
    allowed = Counter(map(content, mine.fields)) | Counter(map(content, theirs.fields))
    for tag in sorted({field.tag for record in (base, mine, theirs) for field in record.fields}):
        for item in _join_tag(tag, base.all(tag), mine.all(tag), theirs.all(tag)):
            field = item if isinstance(item, Field) else item.mine
            if isinstance(item, Collision):
                choice = (choices or {}).get(item.key)
                undecided += [item] if choice not in (MINE, THEIRS) else []
                field = item.theirs if choice == THEIRS else item.mine
            if field and allowed[content(field)] > 0:
                allowed[content(field)] -= 1
                fields.append(field)
    return Joined(Record.of(fields), undecided)


def _contents(fields: list[Field]) -> list[tuple[object, ...]]:
    return list(map(content, fields))


def _join_tag(
    tag: str, base: list[Field], mine: list[Field], theirs: list[Field]
) -> list[Field | Collision]:
    if _contents(mine) in (_contents(base), _contents(theirs)):
        return list(theirs)
    if _contents(theirs) == _contents(base):
        return list(mine)
    if tag in ALL_FIELDS and not ALL_FIELDS[tag].repeatable and len(mine) == len(theirs) == 1:
        return [Collision(tag, mine[0], theirs[0])]
    (my_fates, my_new), (their_fates, their_new) = fates(base, mine), fates(base, theirs)
    joined: list[Field | Collision] = []
    for original, my, their in zip(base, my_fates, their_fates, strict=True):
        my_content, their_content = (field and content(field) for field in (my, their))
        if my_content in (content(original), their_content):
            joined += filter(None, [their])
        elif their_content == content(original):
            joined += filter(None, [my])
        else:
            joined.append(Collision(tag, my, their))
    return [*joined, *their_new, *my_new]


def fates(base: list[Field], edited: list[Field]) -> tuple[list[Field | None], list[Field]]:
    """What became of each field of the base, and the fields that are new."""
    became: list[Field | None] = [None] * len(base)
    rest = list(edited)
    for at, original in enumerate(base):
        if same := next((field for field in rest if content(field) == content(original)), None):
            became[at] = rest.pop(rest.index(same))
    changed = [at for at, fate in enumerate(became) if fate is None]
    while changed and rest:
        pairs = [(at, field) for at in changed[:20] for field in rest[:20]]
        likenesses = [_likeness(base[at], field) for at, field in pairs]
        at, field = pairs[likenesses.index(max(likenesses))]
        became[at] = rest.pop(rest.index(field))
        changed.remove(at)
    return became, rest


def _likeness(one: Field, other: Field) -> float:
    return SequenceMatcher(None, repr(content(one))[:200], repr(content(other))[:200]).ratio()
