"""The two records of a merge side by side, and what becomes of each field."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.differences import content
from authority.gnd.directory import ALL_FIELDS
from authority.gnd.merging import competes, movable_fields, with_moved_fields
from authority.gnd.record import Field, Record
from authority.models import User
from authority.views.record.comparing import ComparedRow, Side, compare_in
from authority.views.record.wording import Wording

# A long run of fields that only the winner has would hide those that need a decision.
_MAX_UNOPPOSED = 2


class Choice(NamedTuple):
    """A field that the user may move, by its `position` in the loser."""

    position: int
    label: str
    text: str
    is_ticked: bool
    is_rival: bool


class MergeLine(NamedTuple):
    row: ComparedRow
    choice: Choice | None
    note: str

    @property
    def is_winners_alone(self) -> bool:
        """Whether the loser has no such field, and the merge leaves it as it is."""
        _winners, losers = self.row.cells
        return losers.position is None and not self.note


class MergeTable:
    """The fields of both records, with a checkbox for each that may be moved.

    Without `ticked`, every field is ticked that does not compete with one of the winner.
    """

    def __init__(
        self, user: User, winner: Record, loser: Record, ticked: Collection[int] | None
    ) -> None:
        self._winner, self._loser, self._ticked = winner, loser, ticked
        self._wording = Wording.of(user, winner.type)
        self._base = with_moved_fields(winner, loser)
        self._in_base = set(map(content, self._base.fields))
        self._movable = dict(movable_fields(self._base, loser))
        comparison = compare_in(
            self._wording, Side("", winner), Side("", loser), with_equal_rows=True
        )
        self.lines: list[MergeLine] = []
        self.folded_lines: list[MergeLine] = []
        unopposed: Counter[str] = Counter()
        for line in map(self._line, comparison.rows):
            unopposed[line.row.label] += line.is_winners_alone
            is_folded = line.is_winners_alone and unopposed[line.row.label] > _MAX_UNOPPOSED
            (self.folded_lines if is_folded else self.lines).append(line)
        self.system_lines = list(map(self._line, comparison.system_rows))

    def _line(self, row: ComparedRow) -> MergeLine:
        ours, theirs = (cell.position for cell in row.cells)
        choice = self._choice(theirs) if theirs is not None and theirs in self._movable else None
        notes = []
        if ours is not None and self._is_dropped(self._winner.fields[ours]):
            notes.append(_("the link between the two is removed"))
        if theirs is not None and row.differs and not choice:
            notes.append(self._fate(self._loser.fields[theirs]))
        return MergeLine(row, choice, "; ".join(notes))

    def _choice(self, position: int) -> Choice:
        field = self._movable[position]
        is_rival = competes(field, self._base)
        if field.tag != self._loser.fields[position].tag:
            label = _("Keep as a variant")
        else:
            label = _("Take instead") if is_rival and _replaces(field) else _("Take over")
        is_ticked = not is_rival if self._ticked is None else position in self._ticked
        return Choice(position, label, self._wording.line(field), is_ticked, is_rival)

    def _is_dropped(self, field: Field) -> bool:
        return bool(field.link) and content(field) not in self._in_base

    def _fate(self, field: Field) -> str:
        if field.tag == "035":
            return _("becomes a former number")
        has_grown = self._base.all(field.tag) != self._winner.all(field.tag)
        if has_grown and not field.link:
            return _("moves by itself")
        as_variant = field._replace(tag="4" + field.tag[1:])
        if field is self._loser.heading_field and content(as_variant) in self._in_base:
            return _("is a variant already")
        return _("is not taken over")


def _replaces(field: Field) -> bool:
    """Whether it takes the place of the winner's field, instead of joining it or its codes."""
    spec = ALL_FIELDS.get(field.tag)
    if spec is None:
        return False
    is_code_list = "a" in spec.subfields and spec.subfields["a"].pica3 == "list"
    return not spec.repeatable and not is_code_list
