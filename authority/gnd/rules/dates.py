"""The form of the dates in field 548."""

import re
from collections.abc import Iterator

from ..dates import DATE_CODES, Date, parse_date
from ..messages import Label, _, excerpt
from ..record import Field, Record
from .context import Context
from .finding import Finding, Fix, error, hint, warning
from .fixes import change_value
from .registry import field_rule

_CIRCA = re.compile(r"(?:ca\.?|circa|um) +(.+)", re.IGNORECASE)
_SPAN = re.compile(r"([^-–]*?) *[-–] *([^-–]*)")
_LOOSE_DATE = re.compile(r"([0-9X]{1,2})\. ?([0-9X]{1,2})\. ?0*([0-9X]{3,4})")
_ISO_DATE = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")


def _dates(field: Field) -> dict[str, Date]:
    # With datu the values are codes of the UDC.
    parsed = {code: parse_date(field.get(code)) for code in "abc" if field.get("4") != "datu"}
    return {code: date for code, date in parsed.items() if date}


@field_rule("date-form", "STA, SWB help", "548", label=Label("Form des Datums", "Form of a date"))
def date_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A date is a year or TT.MM.JJJJ, with X for unknown digits and v for BC, and it exists."""
    for position, (code, value) in enumerate(field.subfields):
        if code == "d" and (circa := re.match(r"ca\.? +(.+)", value)):
            message = _("“ca.” is not typed: $d says that already. Remove the word.")
            yield error(message, code, value, change_value(field, position, circa[1]))
        if code not in ("a", "b", "c") or field.get("4") == "datu":
            continue
        date = parse_date(value)
        if date is None:
            message = _(
                "“%(value)s” is not a date. Enter a year or DD.MM.YYYY; anything approximate"
                " belongs in $d.",
                value=excerpt(value),
            )
            yield error(message, code, value, _respelt(field, position))
        elif not date.exists():
            yield error(
                _("There is no day %(value)s. Check day and month.", value=value), code, value
            )
        elif code == "a" and set(value) <= set("X."):
            yield error(_("A wholly unknown start is left out. Empty $a."), code, value)


def _respelt(field: Field, position: int) -> Fix | None:
    value = field.subfields[position][1]
    before, after = field.subfields[:position], field.subfields[position + 1 :]
    is_alone = not any(code in DATE_CODES for code, _value in before + after)
    spelling = value.upper().replace("V", "v").lstrip("0")
    if loose := _LOOSE_DATE.fullmatch(value.upper()):
        spelling = f"{loose[1]:0>2}.{loose[2]:0>2}.{loose[3]}"
    elif iso := _ISO_DATE.fullmatch(value):
        spelling = f"{iso[3]}.{iso[2]}.{iso[1]}"
    elif value.endswith(" v. Chr."):
        spelling = "v" + value.removesuffix(" v. Chr.")
    if parse_date(spelling):
        return change_value(field, position, spelling)
    if is_alone and (circa := _CIRCA.fullmatch(value)):
        return Fix(_("Move to $d"), field.with_subfields((*before, ("d", circa[1]), *after)))
    span = _SPAN.fullmatch(value)
    parts = [part for part in zip("ab", span.groups(), strict=True) if part[1]] if span else []
    if is_alone and parts and all(parse_date(text) for _code, text in parts):
        return Fix(_("Split into start and end"), field.with_subfields((*before, *parts, *after)))
    return None


@field_rule(
    "date-parts", "STA, SWB help", "548", label=Label("Teile des Datums", "Parts of a date")
)
def date_parts(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """548 is one of a period, a point in time and an approximation. Start and end share a form."""
    forms = [codes for codes in ("ab", "c", "d") if any(field.get(code) for code in codes)]
    if not forms:
        yield error(_("The date is missing. Enter one, or remove the field."), "a")
    elif len(forms) > 1:
        message = _(
            "Enter only one of a period ($a, $b), a point in time ($c) and an approximate date"
            " ($d)."
        )
        yield error(message, forms[1][0], "several")
    dates = _dates(field)
    if "a" in dates and "b" in dates and dates["a"].is_full != dates["b"].is_full:
        message = _("Start and end must have the same form. Write an unknown day as XX.XX.YYYY.")
        yield error(message, "b", (field.get("a"), field.get("b")))


@field_rule(
    "date-plausible",
    "real records",
    "548",
    label=Label("Datum nicht plausibel", "Date not plausible"),
    warns=True,
)
def date_plausible(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A period ends after it starts; datl and datw hold years, datx and datz days. These warn."""
    dates = _dates(field)
    start, end = (dates[code].signed_year if code in dates else None for code in "ab")
    if start is not None and end is not None and end < start:
        yield warning(_("The period ends before it starts. Check both dates."), "b")
    code, has_days = field.get("4"), any(date.is_full for date in dates.values())
    if has_days and code in ("datl", "datw"):
        yield warning(
            _(
                "%(code)s holds years. Exact dates belong in a second 548 with datx or datz.",
                code=code,
            ),
            "4",
        )
    elif dates and not has_days and code in ("datx", "datz"):
        yield warning(
            _("%(code)s holds exact dates. Years belong in datl or datw.", code=code), "4"
        )
    elif code == "datx" and not field.get("b") and start is not None and start > 1920:
        yield hint(
            _("The exact date of birth of a living person is entered only with their consent."), "a"
        )
