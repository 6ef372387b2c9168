"""Describes the dates of field 548."""

from collections.abc import Iterator
from datetime import date

from ...dates import join_dates, parse_date
from ...record import Field, Record
from .nodes import Literal, Statement, gndo, literals

_PERIODS = {
    "datf": "dateOfDiscovery",
    "datj": "dateOfPublication",
    "dats": "dateOfProduction",
    "datu": "udkCode",
    "datv": "dateOfConferenceOrEvent",
    "datw": "periodOfActivity",
    "datz": "periodOfActivity",
}


def date_statements(record: Record) -> Iterator[Statement]:
    yield from _life_dates(record)
    for field in record.all("548"):
        code = field.get("4")
        if code in _PERIODS:
            yield from literals(_PERIODS[code], [join_dates(field)])
        elif code == "datb":
            yield from literals("dateOfEstablishment", [field.get("a")])
            yield from literals("dateOfTermination", [field.get("b")])
            yield from literals("dateOfEstablishmentAndTermination", [_undivided(field)])


def _life_dates(record: Record) -> Iterator[Statement]:
    """The exact date stands in for the year."""
    exact, years = (
        [field for field in record.all("548") if field.get("4") == code]
        for code in ("datx", "datl")
    )
    for name, code in (("dateOfBirth", "a"), ("dateOfDeath", "b")):
        texts = [f.get(code) for f in exact if f.get(code)] or [f.get(code) for f in years]
        yield from (gndo(name, _typed(text)) for text in texts if text)
    for field in (*exact, *years):
        if text := field.get("c") or field.get("d"):
            yield gndo("dateOfBirthAndDeath", Literal(f"[{text}]"))


def _undivided(field: Field) -> str:
    return join_dates(field.without("a", "b"))


def _typed(text: str) -> Literal:
    """The date as a typed literal or, as at DNB, in brackets if XML Schema cannot express it."""
    parsed = parse_date(text)
    year = parsed.signed_year if parsed else None
    if parsed is None or year is None:
        return Literal(f"[{text}]")
    digits = f"{year:05}" if year < 0 else f"{year:04}"
    if not parsed.is_full or (parsed.day, parsed.month) == ("XX", "XX"):
        return Literal(digits, "xsd:gYear")
    if parsed.day == "XX" and parsed.month.isdigit() and 1 <= int(parsed.month) <= 12:
        return Literal(f"{digits}-{parsed.month}", "xsd:gYearMonth")
    try:
        return Literal(date(year, int(parsed.month), int(parsed.day)).isoformat(), "xsd:date")
    except (ValueError, OverflowError):
        return Literal(f"[{text}]")
