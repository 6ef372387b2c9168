"""Subfields whose values have a fixed form: ISILs, calendar dates, coordinates, standard numbers."""

import re
from collections.abc import Iterator
from datetime import date

from ..identifiers import is_local, is_valid
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..typed_dates import read_date
from .context import Context
from .finding import Finding, error, warning
from .fixes import change_value, remove_subfield
from .registry import at, field_rule, positioned, record_rule
from .shapes import having

# ISO 15511: a prefix, a hyphen and up to eleven characters.
ISIL = re.compile(r"[A-Za-z]{1,4}-[0-9A-Za-z/:-]{1,11}")

_MARC_ORGANIZATION = re.compile(r"[A-Za-z][A-Za-z-]{1,15}")
# A specialised information service, with the ISIL of its library: FID-Theater-DE-30.
_SERVICE = re.compile(rf"FID-\w+-{ISIL.pattern}")
_INSTITUTION = re.compile(f"{ISIL.pattern}|{_MARC_ORGANIZATION.pattern}|{_SERVICE.pattern}")
_CALENDAR_DATES = {"083": "tg", "089": "tg", "901": "z"}
_ANALOGUE = re.compile(r"[NSEW] (?P<degrees>[0-9]{3}) [0-5][0-9] [0-5][0-9]")
_DECIMAL = re.compile(r"[NSEW](?P<degrees>[0-9]{3}\.[0-9]+)")
_TYPED_COORDINATE = re.compile(
    r"(?P<before>[NSEW])? ?(?P<sign>-)?(?P<degrees>[0-9]{1,3}(?:\.[0-9]+)?)°?"
    r"(?:(?:(?<=°)| ) ?(?P<minutes>[0-5]?[0-9])['′]?"
    r"(?:(?:(?<=['′])| ) ?(?P<seconds>[0-5]?[0-9](?:\.[0-9]+)?)(?:[\"″]|'')?)?)? ?(?P<after>[NSEW])?"
)
_AXES = {"d": ("EW", 180), "e": ("EW", 180), "f": ("NS", 90), "g": ("NS", 90)}


@field_rule(
    "institution-form",
    "guides 550 and 551",
    label=Label("Form des ISIL", "Form of an ISIL"),
    if_shape=lambda shape: "5" in shape.codes or shape.tag == "903",
)
def institution_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$5, and 903, hold an ISIL, a MARC organization code, or a name such as FID-Theater-DE-30."""
    for code, value in field.subfields:
        names_institution = code == "5" or (field.tag == "903" and code in ("e", "r"))
        if names_institution and not _INSTITUTION.fullmatch(value):
            message = _(
                "“%(value)s” is neither an ISIL nor a MARC organization code. Enter one such as"
                " DE-101.",
                value=excerpt(value),
            )
            yield error(message, code, value)


@field_rule(
    "relevance-not-entered",
    "format concordance",
    "5..",
    label=Label("$Y wird nicht erfasst", "$Y is not entered"),
    warns=True,
    if_shape=having("Y"),
)
def relevance_not_entered(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$Y is not entered at present, which gives a warning."""
    for position, (code, _value) in enumerate(field.subfields):
        if code == "Y":
            yield warning(
                _("$Y is not entered at present."), code, fix=remove_subfield(field, position)
            )


@field_rule(
    "calendar-date-form",
    "format concordance",
    "|".join(_CALENDAR_DATES),
    label=Label("Form des Kalenderdatums", "Form of a calendar date"),
)
def calendar_date_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The dates in 083, 089 and 901 are JJJJ-MM-TT."""
    for position, (code, value) in enumerate(field.subfields):
        if code in set(_CALENDAR_DATES[field.tag]) and not is_calendar_date(value):
            respelt = "-".join(reversed((read_date(value) or "").split(".")))
            yield error(
                _("“%(value)s” is not a date. Enter it as YYYY-MM-DD.", value=excerpt(value)),
                code,
                value,
                change_value(field, position, respelt) if is_calendar_date(respelt) else None,
            )


def is_calendar_date(value: str) -> bool:
    try:
        return date.fromisoformat(value).isoformat() == value
    except ValueError:
        return False


@field_rule("determinacy-form", "STA", "083|089", label=Label("Determiniertheit", "Determinacy"))
def determinacy_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The determinacy of a DDC number is 1 to 4."""
    for value in field.values("d"):
        if value not in ("1", "2", "3", "4"):
            yield error(_("The determinacy is 1, 2, 3 or 4. Enter one of these."), "d", value)


@field_rule(
    "coordinates-form",
    "validation table",
    "034",
    label=Label("Form der Koordinaten", "Form of coordinates"),
)
def coordinates_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Coordinates are analogue or decimal, as $A says; $d and $e are E or W, $f and $g N or S."""
    forms = {"a": [_ANALOGUE], "d": [_DECIMAL]}.get(field.get("A")[:1], [_ANALOGUE, _DECIMAL])
    for position, (code, value) in enumerate(field.subfields):
        if code not in _AXES:
            continue
        directions, limit = _AXES[code]
        match = next(filter(None, (form.fullmatch(value) for form in forms)), None)
        if not match or value[0] not in directions or float(match["degrees"]) > limit:
            message = _(
                "“%(value)s” is not a coordinate for $%(code)s. Write “%(side)s 011 19 44” if $A"
                " begins with a, or “%(side)s011.329029” if it begins with d.",
                value=excerpt(value),
                code=code,
                side=directions[0],
            )
            respelt = _coordinate(value, directions, limit, is_decimal=forms != [_ANALOGUE])
            yield error(
                message, code, value, change_value(field, position, respelt) if respelt else None
            )


def _coordinate(text: str, directions: str, limit: int, *, is_decimal: bool) -> str | None:
    """A coordinate in the GND's form, from a spelling such as -3.7038 or 11° 19′ 44″ O."""
    text = text.upper().replace("O", "E").replace(",", ".").replace("−", "-")
    match = _TYPED_COORDINATE.fullmatch(text)
    if match is None:
        return None
    side = match["before"] or match["after"] or directions[1 if match["sign"] else 0]
    degrees = (
        float(match["degrees"])
        + int(match["minutes"] or 0) / 60
        + float(match["seconds"] or 0) / 3600
    )
    if side not in directions or degrees > limit or (match["sign"] and side == directions[0]):
        return None
    if is_decimal:
        return f"{side}{degrees:010.6f}"
    minutes, seconds = divmod(round(degrees * 3600), 60)
    return f"{side} {minutes // 60:03} {minutes % 60:02} {seconds:02}"


@record_rule(
    "standard-number-repeated",
    "validation table",
    "024",
    label=Label("Standardnummer doppelt", "Standard number doubled"),
)
def standard_number_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """024 has one number per system."""
    seen = set()
    for position, field in positioned(record, "024"):
        system = field.get("S").lower()
        if system and system in seen:
            message = _(
                "The record already has a number from %(system)s. Keep one of them.",
                system=excerpt(system),
            )
            yield at(position, field, error(message, "S", system), context)
        seen.add(system)


@record_rule(
    "own-number",
    "DNB's check digit calculation",
    always=True,
    label=Label("Eigene Nummer fehlerhaft", "Faulty own number"),
)
def own_number(record: Record, context: Context) -> Iterator[Finding]:
    """The record's own GND number and IDN have the right form and check digit."""
    for position, field in positioned(record, "035", "797"):
        number = field.get("0")
        if not is_valid(number) or (field.tag == "035" and is_local(number)):
            message = _(
                "“%(number)s” is not a valid number. Check its digits.", number=excerpt(number)
            )
            yield at(position, field, error(message, "0", number), context)
