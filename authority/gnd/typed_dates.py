"""Turns dates as sources write them into the form of field 548.

Each function gives None where the text leaves a doubt, such as 03/04/1975.
"""

import re

from .dates import DATE_CODES, parse_date
from .filing import sum_of_roman_letters
from .record import MARC_PREFIX, Field, Record, Subfields

# The code for exact dates that goes with each code for years.
EXACT_CODES = {"datl": "datx", "datw": "datz"}
YEAR_CODES = {exact: years for years, exact in EXACT_CODES.items()}
UNKNOWN_END = ("b", "XXXX")

_MONTH_NAMES = (
    "januar january jänner jan jän janvier",
    "februar february feber feb febr février",
    "märz maerz march mär mrz mar mars",
    "april apr avril",
    "mai may",
    "juni june jun juin",
    "juli july jul juillet",
    "august aug août",
    "september sep sept septembre",
    "oktober october okt oct octobre",
    "november nov novembre",
    "dezember december dez dec décembre",
)
_MONTHS = {
    name: str(number)
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
} | {
    numeral: str(number)
    for number, numeral in enumerate("i ii iii iv v vi vii viii ix x xi xii".split(), start=1)  # noqa: SIM905
}
_DAY = r"(?P<day>[0-9x?]{1,2})"
_YEAR = r"0*(?P<year>[1-9][0-9x?]{0,3}|[x?]{4})"
_MONTH_WORD = r"(?P<month>[^\W\d]+)\.?"
_ORDINAL = r"(?:\.|st|nd|rd|th|er)?"
_SPELLINGS = [
    re.compile(pattern)
    for pattern in (
        r"(?P<bc>v?)0*(?P<year>[1-9][0-9x?]{0,3}|[1-9][0-9]+)",
        rf"{_DAY}\. ?(?P<month>[0-9x?]{{1,2}})\. ?(?P<bc>v?){_YEAR}",
        rf"{_DAY}{_ORDINAL} ?{_MONTH_WORD},? ?{_YEAR}",
        rf"{_MONTH_WORD} {_DAY}{_ORDINAL},? {_YEAR}",
        r"(?P<month>[^\W\d]{3,})\.? (?P<year>[1-9][0-9]{2,3})",
        r"(?P<month>[0-9]{1,2})[./] ?(?P<year>[12][0-9]{3})",
        r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})",
        r"(?P<day>1[3-9]|[23][0-9])[/-](?P<month>[0-9]{1,2})[/-](?P<year>[0-9]{4})",
    )
]
_BEFORE_CHRIST = re.compile(
    r" ?(?:v(?:or)?\.? ?chr(?:istus)?\.?|v\.? ?u\.? ?z\.?|b\.?c\.?(?:e\.?)?)$"
)
_AFTER_CHRIST = re.compile(r" ?(?:n(?:ach)?\.? ?chr(?:istus)?\.?|u\. ?z\.|a\.?d\.?|ce)$")
_ROMAN_YEAR = re.compile("m(?:m|cm|cd|cccc|dc{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_PREPOSITION = re.compile(r"^(?:am|im|vom|von) ")
_START = r"(?:\*|geb\.|geboren|born|seit|ab|gegr\.|gegründet) ?"
_END = r"(?:[†+✝]|gest\.|gestorben|died|bis) ?"
_SEPARATOR = re.compile(rf"[,;]? ?(?:[-‐‑‒–—−] ?(?:{_END})?|{_END})")
_EVENT = re.compile(r"^(?:geb\.|geboren|born|gegr\.|gegründet|gest\.|gestorben|died) ?")
_NOW = r"heute|jetzt|laufend|andauernd|today|now|present"
_UNTIL_NOW = re.compile(rf"(?<=[0-9]) ?(?:bis |[-–] ?)(?:{_NOW})$", re.IGNORECASE)
_UNKNOWN = re.compile(r"\?{1,3}|unbekannt|nicht bekannt|unbek\.|unknown", re.IGNORECASE)
_LEFT_OUT = {
    "a": re.compile(rf"[-–]|{_UNKNOWN.pattern}", re.IGNORECASE),
    "b": re.compile(rf"[-–]|(?:bis )?(?:{_NOW})|(?:lebt|besteht)(?: noch)?", re.IGNORECASE),
}
_CIRCA = re.compile(r"(?:ca\.?|circa|um|etwa|gegen)(?![^\W\d]) *(?P<date>.+)", re.IGNORECASE)
_CENTURY = re.compile(
    r"(?P<ordinal>.*[0-9]\.) ?(?:Jh|Jhd?t?|Jahrh|Jahrhunderts?)\.?(?P<era> v\. ?Chr\.)?"
)


def read_date(text: str) -> str | None:
    """One date in the GND's form.

    >>> read_date("12. März 1975"), read_date("Mai 1848"), read_date("44 v. Chr.")
    ('12.03.1975', 'XX.05.1848', 'v44')
    """
    date = _in_gnd_form(text)
    parsed = parse_date(date or "")
    return date if parsed and parsed.exists() else None


def is_impossible_day(text: str) -> bool:
    """Whether the text is spelt like a date, but the calendar has no such day.

    >>> is_impossible_day("31. Februar 1888"), is_impossible_day("bald")
    (True, False)
    """
    parsed = parse_date(_in_gnd_form(text) or "")
    return parsed is not None and not parsed.exists()


def _in_gnd_form(text: str) -> str | None:
    text = _PREPOSITION.sub("", " ".join(text.lower().split()))
    text, before_christ = _BEFORE_CHRIST.subn("", text)
    text, after_christ = _AFTER_CHRIST.subn("", text)
    text = _roman_year(text) or text
    match = next(filter(None, (spelling.fullmatch(text) for spelling in _SPELLINGS)), None)
    if match is None:
        return None
    parts = match.groupdict()
    era = "v" if before_christ or parts.get("bc") else ""
    year, month = parts["year"].lstrip("0"), parts.get("month", "")
    if month and len(year) < 3 and not (era or after_christ):
        return None  # 12.3.75 does not say which century.
    if "?" in year and len(year) == 4 and year[2] != "?":
        return None  # 800? is a doubted year, and 180? one with an unknown digit.
    if month:
        day = parts.get("day", "xx")
        day = "xx" if day in ("x", "?") else day
        # Only beside a known day is X the Roman number of October.
        is_unknown = month == "?" or (month == "x" and day == "xx")
        month = "xx" if is_unknown else _MONTHS.get(month, month)
        date = f"{day:0>2}.{month:0>2}.".upper() + era + year.upper()
    else:
        date = era + year.upper()
    return date.replace("?", "X")


def _roman_year(text: str) -> str:
    """In digits, a year from 1400 on as imprints write it, such as "m.dcc.lxxx."; else empty."""
    letters = re.sub("[. ]", "", text)
    if len(letters) < 3 or not _ROMAN_YEAR.fullmatch(letters):
        return ""
    return str(sum_of_roman_letters(letters))


def without_placeholders(field: Field) -> Field:
    """The 548 without words that only say that a start is unknown or a period goes on.

    An end that is unknown becomes XXXX.
    """
    subfields = []
    for code, value in field.subfields:
        if code == "b" and _UNKNOWN.fullmatch(value):
            subfields.append(UNKNOWN_END)
        elif code in ("a", "c") and (open_end := _UNTIL_NOW.search(value)):
            subfields.append((code, value[: open_end.start()] + "-"))
        elif not (code in _LEFT_OUT and _LEFT_OUT[code].fullmatch(value)):
            subfields.append((code, value))
    return field.with_subfields(subfields)


def without_event(text: str) -> str:
    """The date in a lower-case text such as "geb. 1749"."""
    return _EVENT.sub("", text)


def read_dates(text: str) -> Subfields | None:
    """The subfields of a 548 for a point in time ($c), a period ($a, $b) or an approximation ($d).

    >>> read_dates("18.-20. Mai 2011")
    (('a', '18.05.2011'), ('b', '20.05.2011'))
    >>> read_dates("† 1980"), read_dates("um 1800")
    ((('b', '1980'),), (('d', '1800'),))
    """
    text = " ".join(text.split())
    if date := read_date(text):
        return (("c", date),)
    if len(text) > 80:
        return None
    circa = _CIRCA.fullmatch(text)
    if century := _CENTURY.fullmatch(circa["date"] if circa else text):
        return (("d", f"{century['ordinal']} Jh.{century['era'] or ''}"),)
    if circa:
        return (("d", circa["date"]),) if re.search("[0-9]", circa["date"]) else None
    text, is_start = re.subn(f"^{_START}", "", text.lower())
    if is_start and (date := read_date(text)):
        return (("a", date),)
    periods = (
        _period(text[: found.start()], text[found.end() :]) for found in _SEPARATOR.finditer(text)
    )
    return next(filter(None, periods), None)


def _period(start_text: str, end_text: str) -> Subfields | None:
    start, end = read_date(start_text), read_date(end_text)
    if not start_text or not end_text:
        return tuple((code, date) for code, date in (("a", start), ("b", end)) if date) or None
    if end is None:
        return None
    if re.fullmatch("[0-9]{1,2}", start_text) and re.search("[0-9]{4}$", end) and "v" not in end:
        start, start_text = None, start_text + "."  # 18-20 Mai 2011
    start = start or _start_within(start_text, end)
    if start is None:
        return None
    if re.search("(?<![v0-9])[0-9]{4}$", start) and re.fullmatch("[0-9]{1,2}", end):
        if re.fullmatch("0[1-9]|1[0-2]", end_text):
            return None  # 2001-05 may be a month.
        year = start[-4:]
        end = year[: -len(end)] + end  # 1914-18
        if end <= year:
            return None
    if "v" in end and "v" not in start:  # 100-44 v. Chr.
        start = re.sub(r"(?=[^.]*$)", "v", start, count=1)
    return in_one_form((("a", start), ("b", end)))


def _start_within(text: str, end: str) -> str | None:
    """A start such as "18." or "30. Mai", which leaves the rest to the end."""
    _day, _dot, month_and_year = end.partition(".")
    _month, _dot, year = month_and_year.partition(".")
    text = _PREPOSITION.sub("", text)
    if not year:
        return None
    start = read_date(text + month_and_year if text[:-1].isdigit() else f"{text} {year}")
    first, last = parse_date(start or ""), parse_date(end)
    if first and last and first.earliest and last.latest and first.earliest > last.latest:
        return None  # "30. Dezember - 2. Januar 2011" begins in another year.
    return start


def in_one_form(subfields: Subfields) -> Subfields:
    """Beside a full date, a bare year gets XX.XX. for its day and month."""
    dates = {code: parse_date(value) for code, value in subfields if code in ("a", "b")}
    if not any(date and date.is_full for date in dates.values()):
        return subfields
    years = {code for code, date in dates.items() if date and not date.is_full}
    return tuple((code, f"XX.XX.{value}" if code in years else value) for code, value in subfields)


def has_days(field: Field) -> bool:
    return any(date.is_full for code in "abc" if (date := parse_date(field.get(code))))


def years_of(field: Field) -> Field:
    """The datl for exact life dates, and the datw for exact dates of activity."""
    years = [
        (code, ("v" if date.before_christ else "") + date.year)
        for code, value in field.subfields
        if code in DATE_CODES and (date := parse_date(value)) and date.year.strip("X")
    ]
    return Field("548", (*years, ("4", YEAR_CODES.get(field.get("4"), field.get("4")))))


def with_years(field: Field) -> list[Field]:
    """Exact dates of a life or an activity as the GND holds them: the years, and then the days."""
    code = EXACT_CODES.get(field.get("4"), field.get("4"))
    if code not in YEAR_CODES or not has_days(field):
        return [field]
    exact = field.with_subfields(
        (subfield, code if subfield == "4" else value) for subfield, value in field.subfields
    )
    years = years_of(exact)
    return [years, exact] if years.without("4").subfields else [exact]


def dates_of_name(name: Field, record: Record) -> list[Field]:
    """The 548 that the record lacks for the dates in a 100 $d of MARC, Aleph or Alma."""
    dates = read_dates(name.get(MARC_PREFIX + "d"))
    stated = record.values("548", "4")
    if dates is None or "datl" in stated:
        return []
    fields = with_years(Field("548", (*dates, ("4", "datl"))))
    return [field for field in fields if field.get("4") not in stated]
