"""The fields that either side has changed, each beside the version that both started from."""

from typing import NamedTuple

from authority.gnd.differences import content
from authority.gnd.record import MARC_PREFIX, Field
from authority.gnd.standing import ADMINISTRATIVE_TAGS
from authority.gnd.three_way import fates
from authority.lookup.records.standings import Comparison
from authority.views.record.comparing import field_label, field_text


class Cell(NamedTuple):
    """A changed cell without text stands for a field that was removed."""

    text: str
    is_changed: bool


class ThreeWayLine(NamedTuple):
    tag: str
    label: str
    base: str
    sides: list[Cell]


def three_way_lines(comparison: Comparison) -> list[ThreeWayLine]:
    base, ours, theirs = comparison.base, comparison.ours, comparison.theirs
    tags = {field.tag for version in (base, ours, theirs) for field in version.fields}
    lines = []
    for tag in sorted(tags - set(ADMINISTRATIVE_TAGS)):
        our_fates, our_new = fates(base.all(tag), ours.all(tag))
        their_fates, their_new = fates(base.all(tag), theirs.all(tag))
        lines += [
            _line(tag, *fields)
            for fields in zip(base.all(tag), our_fates, their_fates, strict=True)
        ]
        for field in our_new:
            same = next((new for new in their_new if content(new) == content(field)), None)
            if same:
                their_new.remove(same)
            lines.append(_line(tag, None, field, same))
        lines += [_line(tag, None, None, field) for field in their_new]
    return [line for line in lines if any(cell.is_changed for cell in line.sides)]


def _line(tag: str, base: Field | None, ours: Field | None, theirs: Field | None) -> ThreeWayLine:
    sides = [
        Cell(field_text(field), (field and content(field)) != (base and content(base)))
        for field in (ours, theirs)
    ]
    return ThreeWayLine(
        tag.replace(MARC_PREFIX, "MARC "), field_label(tag), field_text(base), sides
    )
