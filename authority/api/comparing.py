"""Compares the values that a query gives for a property with a record's own."""

import re

from authority.gnd.countries import country_code
from authority.gnd.identifiers import parse_number
from authority.gnd.record import Record
from authority.gnd.written_dates import read_date
from authority.models import current_code_lists

from .comparing_dates import compare_date, compare_period, read_period
from .comparing_names import compare_name, compare_profession
from .given import Given, Verdict, any_agrees
from .lifetimes import WITHIN_LIFETIME, is_outside_lifetime
from .properties import Comparison, Property, Value
from .vague_dates import is_placeholder, possible_years

_GENDERS = {
    **dict.fromkeys(("f", "w", "female", "woman", "weiblich", "weibl", "frau"), "f"),
    **dict.fromkeys(("m", "male", "man", "männlich", "maennlich", "männl", "mann", "herr"), "m"),
}
_PROFESSIONS = ("professionOrOccupation", "professionOrOccupationAsLiteral", "berc", "beru")
_UNKNOWN_COUNTRY = "ZZ"
_UNKNOWN = re.compile(
    r"[-–?]+|unbekannt|unbek\.|unknown|(?:\S+#)?notknown|k\. ?a\.|n/a|o\. ?o\.|s\. ?l\.",
    re.IGNORECASE,
)


def verdict(item: Property, given: list[Given], record: Record) -> Verdict:
    """Compares the given values with the record's. One pair that agrees is enough."""
    found = _compare_values(item, given, record)
    if found is None and given and all(_is_ruled_out(item, value, record) for value in given):
        return False
    return found


def _is_ruled_out(item: Property, given: Given, record: Record) -> bool:
    """Whether the value cannot be the record's, though the record lacks the property."""
    if item.id == "gndIdentifier":
        return given.loaded_gnd_id not in ("", record.gnd_id)
    if item.id not in WITHIN_LIFETIME or is_placeholder(given.text):
        return False
    if vague := possible_years(given.text):
        return is_outside_lifetime(vague, record)
    # Two digits may be a year without its century.
    years = [date.widest_years for date in read_period(given.text) if date and len(date.year) > 2]
    if not years:
        return False
    whole = range(min(each.start for each in years), max(each.stop for each in years))
    return is_outside_lifetime(whole, record)


def _compare_values(item: Property, given: list[Given], record: Record) -> Verdict:
    own = item.values(record)
    if item.comparison == Comparison.DATE:
        dates = [date for value in own if (date := read_date(value["str"]))]
        return any_agrees(compare_date(value.text or value.id, dates) for value in given)
    given = [value for value in given if not _UNKNOWN.fullmatch(value.text)]
    if item.id == "geographicAreaCode":
        given = [code for code in map(_as_country_code, given) if code.id != _UNKNOWN_COUNTRY]
        own = [value for value in own if value["str"] != _UNKNOWN_COUNTRY]
    if item.id == "gender":
        given = [_as_gender_code(value) for value in given]
    compare = {
        Comparison.NAME: compare_profession if item.id in _PROFESSIONS else compare_name,
        Comparison.CODE: _compare_code,
        Comparison.PERIOD: compare_period,
    }[item.comparison]
    return any_agrees(compare(value, other) for value in given for other in own)


def _as_country_code(given: Given) -> Given:
    """A spreadsheet has "Deutschland" or "DE" where the record has XA-DE."""
    code = country_code(given.text, current_code_lists()) if given.text else None
    return Given(code) if code else given


def _as_gender_code(given: Given) -> Given:
    words = (re.split("[#/]", text)[-1].lower().rstrip(".") for text in (given.id, given.text))
    return next((Given(_GENDERS[word]) for word in words if word in _GENDERS), given)


def _compare_code(given: Given, own: Value) -> Verdict:
    """A code agrees with those below it, as XA-DE does with XA-DE-TH."""
    if given.numbers and parse_number(own["str"]):
        return own["str"] in given.numbers
    code = re.split("[#/]", given.id)[-1].lower()  # Of a URI, the end.
    one, other = sorted((code, own["str"].lower()), key=len)
    if one == other or other.startswith((one + "-", one + ".")):
        return True
    # An entity of another service, such as a country, has no code to compare.
    return False if given.text == given.id or "d-nb.info" in given.id else None
