"""Reads a date as spreadsheets and other catalogues write it, and compares two of them."""

import re
from typing import NamedTuple

# "um 1800" does not contradict a year that is this near.
_APPROXIMATION = 10

_MONTHS = (
    "jan|jän", "feb", "mär|mar|mrz", "apr", "mai|may", "jun",
    "jul", "aug", "sep", "okt|oct", "nov", "dez|dec",
)  # fmt: skip
_APPROXIMATE = re.compile(r"^(?:ca?\.?|circa|um|etwa|about|~)\s*|\s*[?~]$")
_BEFORE_CHRIST = re.compile(
    r"\s*(?:v\.? ?chr\.?|v\.? ?u\.? ?z\.?|b\.?c\.?(?:e\.?)?)$|^[-−v] ?|(?<=\.)v"
)
_AFTER_CHRIST = re.compile(r"\s*(?:n\.? ?chr\.?|a\.?d\.?|ce)$|^\+")
_TIME = re.compile(r"[t ][0-9]{2}:[0-9:.]+(?:z|[-+][0-9:]+)?$")
_YEAR, _DAY, _MONTH = (
    r"(?P<year>[0-9][0-9x]{0,5})",
    r"(?P<day>[0-9x]{1,2})",
    r"(?P<month>[0-9x]{1,2})",
)
_MONTH_NAME = r"(?P<month>[a-zä]{3,9})\.?"
_FORMS = [
    re.compile(form)
    for form in (
        r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
        rf"(?:(?:{_DAY}\. ?)?{_MONTH}\. ?)?{_YEAR}",
        rf"(?=[0-9x]{{3}}){_YEAR}[-/.]{_MONTH}(?:[-/.]{_DAY})?",
        rf"(?:{_DAY}\.? ?)?{_MONTH_NAME} {_YEAR}",
        rf"{_MONTH_NAME} {_DAY},? {_YEAR}",
        # Only the year is certain, since day and month stand in either order.
        r"[0-9]{1,2}[-/][0-9]{1,2}[-/](?P<year>[0-9]{4})",
    )
]


class WrittenDate(NamedTuple):
    """The year has x for an unknown digit, as in "19xx". An unknown month or day is None."""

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
    text, approximations = _APPROXIMATE.subn("", text)
    text, eras = _BEFORE_CHRIST.subn("", _AFTER_CHRIST.sub("", text))
    text, times = _TIME.subn("", text)
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if match is None:
        return None
    parts = match.groupdict()
    month, day = _month(parts.get("month") or ""), _number(parts.get("day") or "")
    if (month or 0) > 12 or (day or 0) > 31:
        return None
    if times and (month, day) == (1, 1):  # OpenRefine and Wikidata write a bare year like this.
        month = day = None
    return WrittenDate(parts["year"].lstrip("0") or "0", month, day, eras > 0, approximations > 0)


def _number(text: str) -> int | None:
    return int(text) or None if text.isdecimal() else None


def _month(text: str) -> int | None:
    """Beyond 12 for a word that is no month, such as the "vor" of "vor 1800"."""
    if len(text) < 3:
        return _number(text)
    numbers = (number for number, names in enumerate(_MONTHS, 1) if re.match(names, text))
    return next(numbers, len(_MONTHS) + 1)
