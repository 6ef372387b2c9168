"""The dates and places of a life, which must agree with each other and with the calendar."""

from collections.abc import Iterator
from datetime import date
from itertools import product

from ..dates import join_dates, parse_date
from ..headings import cited_name, name_text
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..typed_dates import EXACT_CODES, YEAR_CODES, has_days
from .context import Context
from .finding import Finding, Fix, warning
from .registry import at, field_rule, positioned, record_rule
from .shapes import having

MAX_AGE = 122
# Families, shared pseudonyms, gods and figures of fiction live as long as they like.
_NOT_MORTAL = frozenset({"pif", "pis", "pxg", "pxl", "pxs"})
_FICTIONAL = frozenset({"pxl", "kxz", "gxz", "sxz"})
# Conferences and publications are announced, and the end of a project is planned.
_YEARS_AHEAD = {"datv": 12, "datj": 3, "datb": 30, "dats": 30}


def dated(record: Record, *codes: str) -> list[tuple[int, Field]]:
    """The 548 with one of these relation codes, each with its position."""
    if not [field for field in record.all("548") if field.get("4") in codes]:
        return []
    return [
        (position, field)
        for position, field in positioned(record, "548")
        if field.get("4") in codes
    ]


def _year(field: Field, code: str) -> int | None:
    parsed = parse_date(field.get(code))
    return parsed.signed_year if parsed else None


def life_year(record: Record) -> int | None:
    """The first year that the life dates give."""
    years = (
        _year(field, code) for _position, field in dated(record, "datl", "datx") for code in "ab"
    )
    return next((year for year in years if year is not None), None)


@record_rule(
    "life-dates-repeated",
    "logic",
    "548",
    label=Label("Lebensdaten mehrfach", "Life dates repeated"),
    warns=True,
    if_repeated=True,
)
def life_dates_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """A person has one datl and one datx. A second one with a remark passes, as another source's reading."""
    for code in ("datl", "datx"):
        # Days under datl, and years under datx, have rules of their own.
        spans = [
            (position, field)
            for position, field in dated(record, code)
            if not field.get("v") and has_days(field) == (code == "datx")
        ]
        for (_first_position, first), (position, field) in product(spans[:1], spans[1:]):
            if join_dates(field) != join_dates(first):
                message = _(
                    "The record already has the life dates %(dates)s. Keep one entry, and put other"
                    " readings in a remark.",
                    dates=excerpt(join_dates(first)),
                )
                yield at(position, field, warning(message, "a", join_dates(field)), context)


@field_rule(
    "life-dates-as-point",
    "STA, real records",
    "548",
    label=Label("Lebensdaten als Zeitpunkt", "Life dates as a point in time"),
    warns=True,
)
def life_dates_as_point(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Life dates (datl, datx) are a start and an end, and not a point in time."""
    code, point = field.get("4"), parse_date(field.get("c"))
    if code not in ("datl", "datx") or point is None or field.get("a") or field.get("b"):
        return

    def changed(part: str, relation: str) -> Field:
        subfields = {("c", field.get("c")): (part, field.get("c")), ("4", code): ("4", relation)}
        return field.with_subfields(subfields.get(item, item) for item in field.subfields)

    births_and_deaths = {
        "a": Fix(_("Enter it as the birth"), changed("a", code)),
        "b": Fix(_("Enter it as the death"), changed("b", code)),
    }
    others = [other for _position, other in dated(record, "datl", "datx")]
    fixes = [
        fix
        for part, fix in births_and_deaths.items()
        if point.signed_year and any(_year(other, part) == point.signed_year for other in others)
    ]
    activity = changed("c", "datw" if code == "datl" else "datz")
    choice = [*births_and_deaths.values(), Fix(_("Enter it as a time of activity"), activity)]
    message = _(
        "%(date)s stands as a point in time, which does not say whether it is the birth or the"
        " death.",
        date=field.get("c"),
    )
    yield warning(message, "c", field.get("c")).offering(fixes or choice)


def lies_within(field: Field, periods: list[Field]) -> bool:
    """Whether one of the periods holds all years of the field."""
    years = [year for code in "abc" if (year := _year(field, code)) is not None]
    return any(
        all((_year(period, "a") or year) <= year <= (_year(period, "b") or year) for year in years)
        for period in periods
        if not period.get("c")
    )


@field_rule(
    "date-in-future",
    "logic",
    "548",
    label=Label("Datum in der Zukunft", "Date in the future"),
    warns=True,
)
def date_in_future(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """No birth, death or find lies in the future, and nothing else far in it. Fictional entities
    are exempt.
    """
    if field.get("4") in ("datu", "rela") or not _FICTIONAL.isdisjoint(record.entity_codes):
        return
    today = date.today()
    latest = (today.year + _YEARS_AHEAD.get(field.get("4"), 0), today.month, today.day)
    for code in "abc":
        parsed = parse_date(field.get(code))
        if parsed and (earliest := parsed.earliest) and earliest > latest:
            message = _("%(date)s lies in the future. Check the year.", date=field.get(code))
            yield warning(message, code, field.get(code))
            return


@field_rule(
    "life-too-long",
    "logic",
    "548",
    label=Label("Leben zu lang", "Life too long"),
    warns=True,
    if_shape=having("b"),
)
def life_too_long(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Nobody lives or works for more than 122 years. Families, gods and fictional figures may."""
    if record.type != "p" or field.get("4") not in (*EXACT_CODES, *YEAR_CODES):
        return
    start, end = _year(field, "a"), _year(field, "b")
    if start is None or end is None or not _NOT_MORTAL.isdisjoint(record.entity_codes):
        return
    # There is no year 0.
    years = end - start - 1 if start < 0 < end else end - start
    if years > MAX_AGE:
        message = _("That would be %(years)s years of one life. Check both dates.", years=years)
        yield warning(message, "b", join_dates(field))


@record_rule(
    "activity-outside-life",
    "logic",
    "548",
    label=Label("Wirkungsdaten außerhalb des Lebens", "Activity outside the life"),
    warns=True,
    if_repeated=True,
)
def activity_outside_life(record: Record, context: Context) -> Iterator[Finding]:
    """A person's activity (datw, datz) lies between birth and death, unless a remark explains it."""
    lives = [field for _position, field in dated(record, "datl") if not field.get("c")]
    if not lives or not _NOT_MORTAL.isdisjoint(record.entity_codes):
        return
    for position, field in dated(record, "datw", "datz"):
        if not field.get("v") and not lies_within(field, lives):
            message = _(
                "The time of activity lies outside the life dates %(dates)s. Check both.",
                dates=excerpt(join_dates(lives[0])),
            )
            yield at(position, field, warning(message, "a", join_dates(field)), context)


@record_rule(
    "place-of-life-repeated",
    "logic",
    "551",
    label=Label("Geburts- oder Sterbeort mehrfach", "Place of birth or death repeated"),
    warns=True,
    if_repeated=True,
)
def place_of_life_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """A person has one place of birth and one of death. A second one with a remark passes."""
    if not _NOT_MORTAL.isdisjoint(record.entity_codes):
        return
    for code in ("ortg", "orts"):
        places = [
            (position, field)
            for position, field in positioned(record, "551")
            if field.get("4") == code and not field.get("v")
        ]
        for (_first_position, first), (position, field) in product(places[:1], places[1:]):
            if (field.link, cited_name(field)) != (first.link, cited_name(first)):
                message = _(
                    "A person is born and dies in one place, and the record already names %(name)s."
                    " Keep one, or explain in a remark.",
                    name=excerpt(name_text(cited_name(first))),
                )
                yield at(position, field, warning(message, "4", code), context)
