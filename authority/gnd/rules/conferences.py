"""How the number, the date and the places in a conference's name are written."""

import re
from collections.abc import Iterator

from ..dates import join_dates
from ..messages import Label, _
from ..record import Field, Record
from ..typed_dates import has_days, read_dates, years_of
from .context import Context
from .copied_text import listed_places
from .finding import Finding, Fix, warning
from .fixes import change_value
from .registry import field_rule
from .shapes import having

_NUMBER = re.compile(r"(?:nr\.? ?|no\.? ?)?(?P<digits>[1-9][0-9]{0,2})(?:st|nd|rd|th|te[rs]?|\.)?")
_ORDINALS = (
    "erste", "zweite", "dritte", "vierte", "fünfte", "sechste", "siebte", "achte", "neunte",
    "zehnte", "elfte", "zwölfte",
)  # fmt: skip
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMBERS_BY_WORD = {
    word + ending: number
    for number, word in enumerate(_ORDINALS, start=1)
    for ending in ("", "r", "s")
} | {"x" * (number // 10) + _ROMAN_UNITS[number % 10]: number for number in range(1, 40)}
_TYPED_DAYS = re.compile(r"[^0-9X.-]|\.-|(?<![0-9])[0-9]\.")


@field_rule(
    "conference-part-form",
    "STA, real records",
    "111",
    label=Label("Schreibweise von Zählung, Datum oder Ort", "Spelling of a number, date or place"),
    warns=True,
    if_shape=having("n", "d", "c"),
)
def conference_part_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A conference's number is written in digits, and its date as a year or as TT.MM.JJJJ.
    Semicolons separate its places.
    """
    for position, (code, value) in enumerate(field.subfields):
        # Many real records have the digits without a full stop.
        if code == "n" and (number := _ordinal(value)) and value not in (number, number[:-1]):
            message = _("Write the number in digits, with a full stop.")
            yield warning(message, code, value, change_value(field, position, number))
        elif (
            code == "c"
            and " und " in value
            and (places := listed_places(value, context.code_lists))
        ):
            message = _("Separate several places with semicolons.")
            yield warning(message, code, value, change_value(field, position, "; ".join(places)))
        elif code == "d" and _TYPED_DAYS.search(value):
            dates = Field("548", (*(read_dates(value) or ()), ("4", "datv")))
            if has_days(dates):
                message = _("The name takes the year. The days have an entry of their own.")
                yield warning(message, code, value, _days_moved(field, position, dates, record))


def _ordinal(text: str) -> str:
    """Empty if the text is no plain number."""
    found = _NUMBER.fullmatch(text.lower())
    number = found["digits"] if found else _NUMBERS_BY_WORD.get(text.lower().rstrip("."))
    return f"{number}." if number else ""


def _days_moved(field: Field, position: int, dates: Field, record: Record) -> Fix | None:
    """None if the record has other dates for the event."""
    stated = {join_dates(other) for other in record.all("548") if other.get("4") == "datv"}
    if stated - {join_dates(dates)}:
        return None
    years = dict.fromkeys(value for _code, value in years_of(dates).without("4").subfields)
    fix = change_value(field, position, "-".join(years))
    return fix if stated else fix._replace(added=(dates,))
