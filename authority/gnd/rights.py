"""What a cataloguer's level and Teilbestände allow."""

from collections.abc import Iterator
from typing import NamedTuple

from .differences import differences
from .messages import Message, _
from .record import Record
from .rules import Finding

USER_LEVELS = tuple("12345")
LOCKED_LEVEL = "z"
MARKING_TAGS = ("010", "682", "689")


class Rights(NamedTuple):
    """What one user may change. Empty `subsets` allow every Teilbestand; `may_unlock` is for admins."""

    level: str = "1"
    subsets: frozenset[str] = frozenset()
    may_unlock: bool = False

    def has_subset(self, code: str) -> bool:
        return not self.subsets or code in self.subsets

    def is_below(self, level: str) -> bool:
        return level in USER_LEVELS and level < self.level

    def record_lock(self, level: str) -> Message | None:
        """Why a record of this level may not be changed at all."""
        if level == LOCKED_LEVEL and not self.may_unlock:
            return _("The record is locked (level z). Only an admin can give it another level.")
        if self.is_below(level):
            return _(
                "The record has level %(level)s, and you have level %(own)s.",
                level=level,
                own=self.level,
            )
        return None

    def field_lock(self, tag: str, level: str = "") -> Message | None:
        if level == LOCKED_LEVEL and tag != "005":
            return _("The record is locked (level z). Give it another level first, and save.")
        if tag == "150" and not self.has_subset("s"):
            return _("Field 150 is for subject cataloguers (Teilbestand s).")
        if tag in MARKING_TAGS and self.level != "1":
            return _("Redirects, splits and deletions need level 1.")
        return None

    def violations(self, stored: Record | None, record: Record) -> list[Finding]:
        reasons = dict(self._reasons(stored or Record(()), record))
        return [Finding(reason, tag=tag, rule="no-right") for reason, tag in reasons.items()]

    def _reasons(self, stored: Record, record: Record) -> Iterator[tuple[Message, str]]:
        tags = dict.fromkeys(difference.tag for difference in differences(stored, record))
        if tags and (lock := self.record_lock(stored.level)):
            yield lock, "005"
            return
        for tag in tags:
            if lock := self.field_lock(tag, stored.level):
                yield lock, tag
        is_too_high = self.is_below(record.level) or (
            record.level == LOCKED_LEVEL and self.level != "1"
        )
        if record.level != stored.level and is_too_high:
            yield (
                _(
                    "With level %(own)s you cannot give a record level %(level)s.",
                    own=self.level,
                    level=record.level,
                ),
                "005",
            )
        for code in sorted(set(stored.subsets) ^ set(record.subsets)):
            if not self.has_subset(code):
                yield _("Teilbestand %(code)s is not yours to add or remove.", code=code), "011"
