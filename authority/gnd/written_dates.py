"""Reads a date in order to compare it, so a doubtful one is taken for as much as it says.

`typed_dates` knows how people spell dates. This adds how programs write them.
"""

import re
from typing import NamedTuple

from . import typed_dates
from .dates import parse_date

# "um 1800" does not contradict a year that is this near.
_APPROXIMATION = 10

_APPROXIMATE = re.compile(
    r"^(?:ca?\.?|circa|um|etwa|gegen|about|~)\s*|\s*~$|(?<=[0-9]{4})\s*\?$|\s*\(\?$"
)
_TIME = re.compile(r"[t ][0-9]{2}:[0-9:.]+(?:z|[-+][0-9:]+)?$")
_NUMERIC_FORMS = [
    re.compile(form)
    for form in (
        r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
        r"(?P<sign>[-−+]?) ?(?P<year>[0-9]{1,6})",
        r"(?P<sign>[-−+]?)(?P<year>[0-9][0-9x]{2,5})"
        r"[-/.](?P<month>[0-9x]{1,2})(?:[-/.](?P<day>[0-9x]{1,2}))?",
        # Only the year is certain, since day and month stand in either order.
        r"(?:0?[1-9]|1[0-2])[-/][0-9]{1,2}[-/](?P<year>[0-9]{4})",
    )
]


class WrittenDate(NamedTuple):
    """A date as far as it is known.

    The year has x for an unknown digit, as in "19xx". An unknown month or day is None.
    """

    year: str
    month: int | None = None
    day: int | None = None
    before_christ: bool = False
    is_approximate: bool = False

    @property
    def years(self) -> range:
        """The years that it may be in, negative before Christ."""
        low, high = (int(self.year.replace("x", digit)) for digit in "09")
        return range(-high, -low + 1) if self.before_christ else range(low, high + 1)

    @property
    def widest_years(self) -> range:
        """The same, and those nearby if it is approximate."""
        margin = _APPROXIMATION if self.is_approximate else 0
        return range(self.years[0] - margin, self.years[-1] + margin + 1)

    def agrees_with(self, other: "WrittenDate") -> bool | None:
        """None if they differ so little that an approximate date may still mean the other."""
        own, others = self.years, other.years
        distance = max(own[0] - others[-1], others[0] - own[-1], 0)
        parts = ((self.month, other.month), (self.day, other.day))
        if not distance and all(one == two for one, two in parts if one and two):
            return True
        is_vague = self.is_approximate or other.is_approximate
        return None if is_vague and distance <= _APPROXIMATION else False


def read_date(text: str) -> WrittenDate | None:
    """Takes 1801-12-24, 24.12.1801, 24. Dezember 1801, 0967, -0522, 522 v. Chr., v522, um 1800."""
    text = " ".join(text[:100].lower().split()).strip("*†[]() ")
    text, approximations = _APPROXIMATE.subn("", typed_dates.without_event(text))
    text, times = _TIME.subn("", text)
    date = _numeric(text) or _spelled(text)
    if date is None or (date.month or 0) > 12 or (date.day or 0) > 31:
        return None
    if times and (date.month, date.day) == (1, 1):
        # OpenRefine and Wikidata write a bare year like this.
        date = date._replace(month=None, day=None)
    return date._replace(is_approximate=approximations > 0)


def _numeric(text: str) -> WrittenDate | None:
    match = next(filter(None, (form.fullmatch(text) for form in _NUMERIC_FORMS)), None)
    if match is None:
        return None
    parts = match.groupdict()
    return WrittenDate(
        parts["year"].lstrip("0") or "0",
        _number(parts.get("month")),
        _number(parts.get("day")),
        before_christ=parts.get("sign") in ("-", "−"),
    )


def _spelled(text: str) -> WrittenDate | None:
    date = parse_date(typed_dates.read_date(text) or text.replace("x", "X"))
    if date is None or date.year.startswith("X"):
        return None
    return WrittenDate(
        date.year.lower(), _number(date.month), _number(date.day), date.before_christ
    )


def _number(text: str | None) -> int | None:
    return int(text) or None if text and text.isdecimal() else None
