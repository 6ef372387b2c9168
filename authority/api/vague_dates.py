"""The cells of a date column that name no one date."""

import re

from authority.gnd.written_dates import read_date

_FAR = 100_000
# A person "of the 19th century" may have been born or have died just outside it.
_CENTURY_MARGIN = 20

_BOUND = re.compile(r"(?:(?P<before>vor|before|spätestens)|nach|after|frühestens) (?P<date>.+)")
_CENTURY = re.compile(
    r"(?:(?:ca\.|um|anfang|mitte|ende|[12]\. hälfte|frühes|spätes)(?: des)? )?"
    r"(?:(?P<first>[0-9]{1,2})\.? ?[-–/] ?)?(?P<last>[0-9]{1,2})(?:\.|st|nd|rd|th) ?"
    r"(?:jh|jhd?t?|jahrh|jahrhunderts?|century)\.?"
)
_EITHER_YEAR = re.compile(
    r"(?P<first>[0-9]{4})(?: ?/ ?| oder )(?P<last>[0-9]{4}|1[3-9]|[2-9][0-9])"
)
_PLACEHOLDER = re.compile(r"[0./-]+|(?:31\.12\.)?9999(?:-12-31|-99-99|1231)?")
_SHORT_YEAR = re.compile(r"[0-9]{1,2}\. ?[0-9]{1,2}\. ?(?P<year>[0-9]{2})")


def possible_years(text: str) -> range | None:
    """The years that "vor 1750", "19. Jh." or "1749/50" leaves open. None for any other text."""
    text = " ".join(text[:100].lower().split())
    if (bound := _BOUND.fullmatch(text)) and (date := read_date(bound["date"])):
        return range(-_FAR, date.years[-1] + 1) if bound["before"] else range(date.years[0], _FAR)
    if century := _CENTURY.fullmatch(text):
        first, last = int(century["first"] or century["last"]), int(century["last"])
        return range(100 * (first - 1) - _CENTURY_MARGIN, 100 * last + _CENTURY_MARGIN + 1) or None
    if either := _EITHER_YEAR.fullmatch(text):
        last = int(either["first"][: -len(either["last"])] + either["last"])
        return range(int(either["first"]), last + 1) or None
    return None


def is_placeholder(text: str) -> bool:
    """Whether it is what a database writes for a date that it lacks, such as 0000-00-00."""
    return bool(_PLACEHOLDER.fullmatch(text))


def lacks_century_of(text: str, year: str) -> bool:
    """Whether the text may be a day of that year, as 28.08.49 may be of 1749."""
    short = _SHORT_YEAR.fullmatch(text)
    return bool(short and len(year) > 2 and year.endswith(short["year"]))
