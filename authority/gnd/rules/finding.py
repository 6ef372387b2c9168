"""What a rule has to say about a record."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from ..messages import Message
from ..record import Field
from ..released_tuples import unpacks_as_released


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


class Replacement(NamedTuple):
    """Puts `new` in place of the field that equals `old`, or removes that if `new` is None."""

    old: Field
    new: Field | None


@unpacks_as_released(2)
class Fix(NamedTuple):
    """A change that mends a finding.

    `field` replaces the finding's field, or is added if it has none; None removes it. A fix that
    moves something to where it belongs also has `added` and `replaced` fields.
    """

    label: Message
    field: Field | None
    added: tuple[Field, ...] = ()
    replaced: tuple[Replacement, ...] = ()


@dataclass(frozen=True)
class Finding:
    """An error, warning or hint about a record.

    `position` is the field's index in the record; a missing field has none. `subject` is what is at
    fault, in terms that survive an unrelated edit. With `other_fixes`, the input does not tell
    which is right, and `fix` is only the likeliest.
    """

    message: Message
    severity: Severity = Severity.ERROR
    subfield: str = ""
    fix: Fix | None = None
    subject: tuple[object, ...] = ()
    tag: str = ""
    position: int | None = None
    rule: str = ""
    legacy: bool = False
    other_fixes: tuple[Fix, ...] = ()

    @property
    def choices(self) -> list["Finding"]:
        """The finding once for each of its fixes."""
        fixes = [self.fix, *self.other_fixes] if self.fix else []
        return [replace(self, fix=fix, other_fixes=()) for fix in fixes]

    @property
    def offered_link(self) -> str:
        """The number of the record that the fix links, if it links one."""
        field = self.fix.field if self.fix else None
        return field.link.number if field and field.link else ""

    def offering(self, fixes: Sequence[Fix]) -> "Finding":
        """With these fixes, of which the first is the likeliest."""
        return replace(self, fix=next(iter(fixes), None), other_fixes=tuple(fixes[1:]))

    @property
    def fault(self) -> tuple[object, ...]:
        return (self.rule, self.tag, self.subfield, self.severity, *self.subject)

    @property
    def fix_name(self) -> str:
        """Tells this fix from any other that could be on offer."""
        replacement = self.fix and (self.fix.field, self.fix.added, self.fix.replaced)
        identity = (self.rule, self.tag, *self.subject, self.position, replacement)
        return hashlib.sha256(repr(identity).encode()).hexdigest()[:16]


def error(
    message: Message, subfield: str = "", about: object = "", fix: Fix | None = None
) -> Finding:
    return Finding(message, Severity.ERROR, subfield, fix, (about,))


def warning(
    message: Message, subfield: str = "", about: object = "", fix: Fix | None = None
) -> Finding:
    return Finding(message, Severity.WARNING, subfield, fix, (about,))


def hint(message: Message, subfield: str = "", fix: Fix | None = None) -> Finding:
    return Finding(message, Severity.HINT, subfield, fix)


def error_if(
    binding: bool, message: Message, subfield: str = "", about: object = "", fix: Fix | None = None
) -> Finding:
    """An error if the condition holds, and else a warning: what is only inferred refuses nothing."""
    return (error if binding else warning)(message, subfield, about, fix)
