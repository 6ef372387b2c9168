"""What a rule has to say about a record."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..messages import Message
from ..record import Field


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


class Fix(NamedTuple):
    """`field` replaces the finding's field, or is added if it has none; None removes it."""

    label: Message
    field: Field | None


@dataclass(frozen=True)
class Finding:
    """`position` is the field's index in the record; a missing field has none.

    `subject` is what is at fault, in terms that survive an unrelated edit.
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

    @property
    def fault(self) -> tuple[object, ...]:
        return (self.rule, self.tag, self.subfield, self.severity, *self.subject)

    @property
    def fix_name(self) -> str:
        """Tells this fix from any other that could be on offer."""
        replacement = self.fix and self.fix.field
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


def hint(message: Message, subfield: str = "") -> Finding:
    return Finding(message, Severity.HINT, subfield)


def error_if(
    binding: bool, message: Message, subfield: str = "", about: object = "", fix: Fix | None = None
) -> Finding:
    """What is only inferred may cause a warning, never a refusal."""
    return (error if binding else warning)(message, subfield, about, fix)
