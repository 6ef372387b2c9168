"""The dates of field 548, and the single string that MARC and Aleph make of them."""

import calendar
import re
from functools import lru_cache
from typing import NamedTuple

from .record import Field, Record, Subfields

DATE_CODES = frozenset("abcd")
APPROXIMATE = "ca. "

_YEAR = r"(?P<bc>v?)(?P<year>[1-9X][0-9X]*)"
_DATE = re.compile(rf"(?:(?P<day>[0-9X]{{2}})\.(?P<month>[0-9X]{{2}})\.)?{_YEAR}")
_DATE_WITH_LEADING_BC = re.compile(r"v(?P<day_and_month>[0-9X]{2}\.[0-9X]{2}\.)(?P<year>.+)")


class Date(NamedTuple):
    """A date of field 548.

    Each part is as entered, with X for an unknown digit; a bare year has no day or month.
    """

    year: str
    month: str
    day: str
    before_christ: bool

    @property
    def is_full(self) -> bool:
        return bool(self.day)

    @property
    def signed_year(self) -> int | None:
        if not self.year.isdigit() or len(self.year) > 12:
            return None
        return -int(self.year) if self.before_christ else int(self.year)

    @property
    def earliest(self) -> tuple[int, int, int] | None:
        """Year, month and day, to be compared. An unknown month or day counts as the first."""
        return self._as_numbers(unknown=1)

    @property
    def latest(self) -> tuple[int, int, int] | None:
        return self._as_numbers(unknown=31)

    def _as_numbers(self, unknown: int) -> tuple[int, int, int] | None:
        year = self.signed_year
        month = int(self.month) if self.month.isdigit() else unknown
        day = int(self.day) if self.day.isdigit() else unknown
        return None if year is None else (year, month, day)

    def exists(self) -> bool:
        """Whether the calendar has this day, for some value of the unknown digits."""
        if not self.is_full:
            return True
        year = self.signed_year
        # The Julian calendar, in use until 1923 in parts of Europe, skips no leap year.
        leap = year is None or year < 0 or calendar.isleap(year) or (year < 1924 and year % 4 == 0)
        lengths = [31, 29 if leap else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
        if self.day.isdigit() and self.month.isdigit():
            return 1 <= int(self.month) <= 12 and 1 <= int(self.day) <= lengths[int(self.month) - 1]
        return any(
            _fits(self.day, day)
            for month, length in enumerate(lengths, start=1)
            if _fits(self.month, month)
            for day in range(1, length + 1)
        )


def _fits(pattern: str, number: int) -> bool:
    return all(
        wanted in ("X", digit) for wanted, digit in zip(pattern, f"{number:02}", strict=True)
    )


@lru_cache(maxsize=1000)
def parse_date(text: str) -> Date | None:
    if leading := _DATE_WITH_LEADING_BC.fullmatch(text):
        text = f"{leading['day_and_month']}v{leading['year']}"
    match = _DATE.fullmatch(text)
    if match is None:
        return None
    return Date(match["year"], match["month"] or "", match["day"] or "", bool(match["bc"]))


@lru_cache(maxsize=20_000)
def join_dates(field: Field) -> str:
    """1815-1852, 1954-, -1852, 1941 or ca. 18. Jh."""
    start, end, point, approximate = map(field.get, "abcd")
    forms = (
        f"{start}-{end}" if start or end else "",
        point,
        approximate and APPROXIMATE + approximate,
    )
    return ", ".join(filter(None, forms))


def split_dates(text: str) -> Subfields:
    """The inverse of join_dates. Whatever it returns joins to the same text again."""
    if text.startswith(APPROXIMATE) and text != APPROXIMATE:
        return (("d", text.removeprefix(APPROXIMATE)),)
    if text.count("-") == 1 and text != "-":
        return tuple((code, date) for code, date in zip("ab", text.split("-"), strict=True) if date)
    return (("c", text),)


def life_dates(record: Record) -> str:
    for field in record.all("548"):
        if field.get("4") == "datl":
            return join_dates(field)
    return ""
