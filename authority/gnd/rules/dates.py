"""The form of the dates in field 548."""

import re
from collections.abc import Iterator

from ..dates import DATE_CODES, Date, join_dates, parse_date
from ..headings import cited_name, name_text
from ..messages import Label, _, excerpt
from ..qualified_dates import read_qualified
from ..record import Field, Record
from ..typed_dates import (
    EXACT_CODES,
    UNKNOWN_END,
    YEAR_CODES,
    has_days,
    in_one_form,
    is_impossible_day,
    read_date,
    read_dates,
    without_event,
    without_placeholders,
    years_of,
)
from .context import Context
from .exact_dates import moved_to_exact_dates
from .finding import Finding, Fix, error, hint, warning
from .fixes import change_value
from .registry import field_rule

_DATE_AND_PLACE = re.compile(r"(?P<date>.*[0-9]),? (?:in|zu) (?P<place>[A-ZÄÖÜ][^0-9;]+)")
_PLACE_CODES = {"a": "ortg", "b": "orts"}


def _dates(field: Field) -> dict[str, Date]:
    # With datu the values are codes of the UDC.
    if field.get("4") == "datu":
        return {}
    return {code: date for code in "abc" if (date := parse_date(field.get(code)))}


@field_rule("date-form", "STA, SWB help", "548", label=Label("Form des Datums", "Form of a date"))
def date_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A date is a year or TT.MM.JJJJ, with X for unknown digits and v for BC, and it exists."""
    for position, (code, value) in enumerate(field.subfields):
        if code == "d" and (circa := re.match(r"ca\.? +(?P<date>.+)", value)):
            message = _("“ca.” is not typed: $d says that already. Remove the word.")
            yield error(message, code, value, change_value(field, position, circa["date"]))
        if code not in ("a", "b", "c") or field.get("4") == "datu":
            continue
        date = parse_date(value)
        if is_impossible_day(value) if date is None else not date.exists():
            yield error(
                _("There is no day %(value)s. Check day and month.", value=value), code, value
            )
        elif date is None and (moved := _place_moved(field, position, record)):
            yield error(
                _("The date holds a place. That has an entry of its own."), code, value, moved
            )
        elif date is None:
            message = _(
                "“%(value)s” is not a date. Enter a year or DD.MM.YYYY; anything approximate"
                " belongs in $d.",
                value=excerpt(value),
            )
            fix = _respelt(field, record)
            if fix is None and _has_unreadable_date(field) and (respelt := read_date(value)):
                fix = change_value(field, position, respelt)
            yield error(message, code, value, fix)
        elif code == "a" and set(value) <= set("X."):
            yield error(_("A wholly unknown start is left out. Empty $a."), code, value)


def _place_moved(field: Field, position: int, record: Record) -> Fix | None:
    """The fix for "3. Mai 1900 in Köln" as a birth or a death. None if another place is stated."""
    code, value = field.subfields[position]
    found = _DATE_AND_PLACE.fullmatch(value)
    if not (found and code in _PLACE_CODES and field.get("4") in ("datl", "datx")):
        return None
    place, relation = found["place"], _PLACE_CODES[code]
    stated = {
        name_text(cited_name(item)) for item in record.all("551") if item.get("4") == relation
    }
    is_other_event = code == "a" and found["date"].lower().startswith(("gest", "died"))
    if is_other_event or stated - {place} or not read_date(without_event(found["date"].lower())):
        return None
    label = (
        _("Enter “%(place)s” as the place of birth", place=place)
        if code == "a"
        else _("Enter “%(place)s” as the place of death", place=place)
    )
    added = () if stated else (Field("551", (("a", place), ("4", relation))),)
    return Fix(label, field.with_value(position, found["date"]), added)


def _has_unreadable_date(field: Field) -> bool:
    dates = (read_date(value) for code in "abc" for value in field.values(code))
    return None in dates and not read_qualified(field)


def _respelt(original: Field, record: Record) -> Fix | None:
    """All dates of the field in the GND's form. Days under datl go to datx in the same step."""
    field = without_placeholders(original)
    if qualified := read_qualified(field) or _with_unknown_end(field):
        mended, *exact = qualified
        stated = [other for other in record.all("548") if other.get("4") in YEAR_CODES]
        lacking = [item for item in exact if join_dates(item) not in map(join_dates, stated)]
        if any(item.get("4") == other.get("4") for item in lacking for other in stated):
            return None  # The record has other exact dates.
        return _changed_to(mended, record, original, tuple(lacking))
    typed = [(code, value) for code, value in field.subfields if code in DATE_CODES]
    dates = tuple(
        (code, value if (code, value) == UNKNOWN_END else read_date(value) or "")
        for code, value in typed
        if code != "d"
    )
    if len(typed) == 1 and not all(value for _code, value in dates):
        [(code, value)] = typed
        dates = read_dates(value) or ()
        if code == "b" and [found for found, _value in dates] != ["b"]:
            return None  # An end that holds more than an end could mean anything.
    elif len(dates) < len(typed):
        return None
    if not dates or not all(value for _code, value in dates):
        return None
    mended = field.with_subfields((*in_one_form(dates), *field.without(*DATE_CODES).subfields))
    return _changed_to(mended, record, original)


def _with_unknown_end(field: Field) -> list[Field]:
    """For a day and an unknown end: the years, which keep that end, and the exact start."""
    start = read_date(field.get("a")) or ""
    exact = Field("548", (("a", start), ("4", EXACT_CODES.get(field.get("4"), ""))))
    if not (UNKNOWN_END in field.subfields and exact.get("4") and has_days(exact)):
        return []
    year = years_of(exact).without("4").subfields
    return [field.with_subfields((*year, *field.without("a").subfields)), exact]


def _changed_to(
    mended: Field, record: Record, original: Field, added: tuple[Field, ...] = ()
) -> Fix | None:
    if mended.get("4") in EXACT_CODES and has_days(mended):
        return moved_to_exact_dates(mended, record, original)
    return Fix(_("Change to “%(value)s”", value=join_dates(mended)), mended, added)


@field_rule(
    "date-parts", "STA, SWB help", "548", label=Label("Teile des Datums", "Parts of a date")
)
def date_parts(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """548 is one of a period, a point in time and an approximation. Start and end share a form."""
    filled = {code for code, _value in field.subfields if field.get(code)}
    forms = [codes for codes in ("ab", "c", "d") if not filled.isdisjoint(codes)]
    if not forms:
        yield error(_("The date is missing. Enter one, or remove the field."), "a")
    elif len(forms) > 1:
        message = _(
            "Enter only one of a period ($a, $b), a point in time ($c) and an approximate date"
            " ($d)."
        )
        _first, surplus, *_rest = forms
        yield error(message, surplus[0], "several")
    dates = _dates(field)
    if "a" in dates and "b" in dates and dates["a"].is_full != dates["b"].is_full:
        message = _("Start and end must have the same form. Write an unknown day as XX.XX.YYYY.")
        padded = field.with_subfields(in_one_form(field.subfields))
        fix = Fix(_("Change to “%(value)s”", value=join_dates(padded)), padded)
        yield error(message, "b", (field.get("a"), field.get("b")), fix)


@field_rule(
    "date-plausible",
    "real records",
    "548",
    label=Label("Datum nicht plausibel", "Date not plausible"),
    warns=True,
)
def date_plausible(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A period ends after it starts, also within one year; datx and datz hold days. These warn."""
    dates = _dates(field)
    earliest = dates["a"].earliest if "a" in dates else None
    latest = dates["b"].latest if "b" in dates else None
    if earliest and latest and latest < earliest:
        yield warning(_("The period ends before it starts. Check both dates."), "b")
    code, start = field.get("4"), dates["a"].signed_year if "a" in dates else None
    if dates and not has_days(field) and code in YEAR_CODES:
        years = field.with_value(field.subfields.index(("4", code)), YEAR_CODES[code])
        fix = Fix(_("Enter as years"), years)
        message = _("Exact dates have a day and a month. Years alone go into the entry for years.")
        is_stated = YEAR_CODES[code] in record.values("548", "4")
        yield warning(message, "4", fix=None if is_stated else fix)
    elif code == "datx" and not field.get("b") and start is not None and start > 1920:
        yield hint(
            _("The exact date of birth of a living person is entered only with their consent."), "a"
        )
