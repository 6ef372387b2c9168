"""DDC numbers, and coordinates that must make a place together."""

import re
from collections.abc import Iterator

from ..messages import Label, _, excerpt
from ..record import Field, Record
from .context import Context
from .finding import Finding, error, error_if, warning
from .fixes import change_value
from .registry import field_rule

_DDC = re.compile(r"(?:[0-9]{3}(?:\.[0-9]+)?|T[1-6][ABC]?--[0-9]+)(?:[-#][-#.0-9TABC]*)?")
_TWO_NUMBERS = re.compile(r"(?:DDC ?)?[0-9]{3}(?:, |[ /]+)[0-9]{3}(?![0-9])")
_TABLE_NUMBER = re.compile(r"T ?(?P<table>[1-6][ABC]?) ?[-–—]* ?(?P<number>[0-9]+)", re.IGNORECASE)
_COORDINATE = re.compile(
    r"(?P<side>[NSEW]) ?(?P<degrees>[0-9]{3}(?:\.[0-9]+)?)"
    r"(?: (?P<minutes>[0-9]{2}) (?P<seconds>[0-9]{2}))?"
)
# The analogue form is exact to a second, but sources round to minutes.
_MAX_DIFFERENCE = 0.05


def _respelt_ddc(value: str, record: Record) -> str:
    if table := _TABLE_NUMBER.fullmatch(value):
        return f"T{table['table'].upper()}--{table['number']}"
    if _TWO_NUMBERS.match(value):
        return value
    # Libraries mark with / or ' where a number may be shortened.
    number = re.sub(r"^DDC|[ /'′]|\.$", "", value.replace(",", "."))
    # In a place, bare digits are more likely a number of table 2.
    lacks_point = number.isdigit() and len(number) > 3 and record.type != "g"
    return f"{number[:3]}.{number[3:]}" if lacks_point else number


@field_rule(
    "ddc-form",
    "validation table",
    "083|089",
    label=Label("Form der DDC-Notation", "Form of a DDC number"),
)
def ddc_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A DDC number has three digits, and a point before any more; one of a table looks like T2--43."""
    for position, (code, value) in enumerate(field.subfields):
        if code == "c" and value and not _DDC.fullmatch(value):
            respelt = _respelt_ddc(value, record)
            message = _(
                "“%(value)s” is not a DDC number. Those look like 333.7 or T2--43.",
                value=excerpt(value),
            )
            yield error(
                message,
                code,
                value,
                change_value(field, position, respelt) if _DDC.fullmatch(respelt) else None,
            )


def _degrees(value: str) -> float | None:
    match = _COORDINATE.fullmatch(value)
    if match is None:
        return None
    minutes, seconds = int(match["minutes"] or 0), int(match["seconds"] or 0)
    degrees = float(match["degrees"]) + minutes / 60 + seconds / 3600
    return -degrees if match["side"] in "SW" else degrees


@field_rule(
    "coordinates-incomplete",
    "validation table",
    "034",
    label=Label("Koordinaten unvollständig", "Coordinates incomplete"),
    warns=True,
)
def coordinates_incomplete(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """034 has at least two of $d, $e, $f and $g, unless it is celestial or a ring. Only $d and $e,
    or only $f and $g, gives a warning.
    """
    given = {code for code in "defg" if field.get(code)}
    if not given and any(map(field.get, "jkmnst")):
        return
    if given.isdisjoint("de") or given.isdisjoint("fg"):
        message = _("A place needs a longitude and a latitude. Enter both.")
        yield error_if(len(given) < 2, message, "d" if given.isdisjoint("de") else "f")


@field_rule(
    "coordinates-disagree",
    "logic",
    "034",
    label=Label("Koordinaten widersprechen sich", "Coordinates disagree"),
    warns=True,
)
def coordinates_disagree(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The northern limit is not south of the southern one, and a decimal 034 agrees with its
    analogue twin.
    """
    north, south = _degrees(field.get("f")), _degrees(field.get("g"))
    if north is not None and south is not None and north < south:
        message = _("The northern limit lies south of the southern one.")
        yield warning(message, "f")
    fields = record.all("034")
    if [other.get("A")[:1] for other in fields] not in (["a", "d"], ["d", "a"]):
        return
    first, second = fields
    if field != second:
        return
    for code in "defg":
        one, other = _degrees(first.get(code)), _degrees(field.get(code))
        if one is not None and other is not None and abs(one - other) > _MAX_DIFFERENCE:
            message = _(
                "%(one)s and %(other)s are not the same coordinate. Check both.",
                one=first.get(code),
                other=field.get(code),
            )
            yield warning(message, code, field.get(code))
            return
