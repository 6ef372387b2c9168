"""Compares a date or a period of a query with a record's own."""

import re

from authority.gnd.dates import APPROXIMATE
from authority.gnd.typed_dates import read_dates
from authority.gnd.written_dates import WrittenDate, read_date

from .given import Given, Verdict, any_agrees
from .properties import Value
from .vague_dates import is_placeholder, lacks_century_of, possible_years

_PERIOD = re.compile(r"(?P<start>.*?[0-9X]{3}\S*?|) ?[-–] ?(?P<end>(?:\S*[0-9X]{3}.*)?)")


def compare_date(text: str, own: list[WrittenDate]) -> Verdict:
    if is_placeholder(text) or any(lacks_century_of(text, other.year) for other in own):
        return None
    if years := possible_years(text):
        return False if own and all(_lies_outside(years, other, other) for other in own) else None
    date = read_date(text)
    if date is None:
        # A period, such as the years of a life, confirms no date but rules out those outside it.
        start, end = read_period(text)
        is_outside = [
            (start and other.years[-1] < start.years[0]) or (end and other.years[0] > end.years[-1])
            for other in own
        ]
        return False if is_outside and all(is_outside) else None
    # A record has the year beside the day, and the year must not excuse another day.
    days = [other for other in own if other.month] if date.month else []
    return any_agrees(date.agrees_with(other) for other in days or own)


def compare_period(given: Given, own: Value) -> Verdict:
    """A single date agrees with a period that it lies in, and two periods by both their ends."""
    if is_placeholder(given.text):
        return None
    (start, end), (own_start, own_end) = read_period(given.text), read_period(own["str"])
    if years := possible_years(given.text):
        return False if _lies_outside(years, own_start, own_end) else None
    if start and start == end and own_start != own_end:
        is_before = own_start and start.years[-1] < own_start.years[0]
        is_after = own_end and start.years[0] > own_end.years[-1]
        if not (own_start or own_end) or start.is_approximate:
            return None
        return not (is_before or is_after)
    pairs = ((start, own_start), (end, own_end))
    verdicts = {one.agrees_with(other) for one, other in pairs if one and other}
    return False if False in verdicts else any_agrees(verdicts)


def _lies_outside(years: range, start: WrittenDate | None, end: WrittenDate | None) -> bool:
    is_before = start and not start.is_approximate and years[-1] < start.years[0]
    is_after = end and not end.is_approximate and years[0] > end.years[-1]
    return bool(is_before or is_after)


def read_period(text: str) -> tuple[WrittenDate | None, WrittenDate | None]:
    ends = None if text.startswith(APPROXIMATE) else _PERIOD.fullmatch(text)
    date = read_date(text)
    if ends and (date is None or (text.startswith("-") and not text.startswith("-0"))):
        start, end = (None if is_placeholder(part) else read_date(part) for part in ends.groups())
        return start, end
    # As in "1801 bis 1870", "* 1801, † 1870" and "† 1870".
    spelled = dict(read_dates(text.strip("()[] ")) or ())
    if spelled.keys() & {"a", "b"} and not text.startswith(("-", "−", "+")):
        return read_date(spelled.get("a", "")), read_date(spelled.get("b", ""))
    return date, date
