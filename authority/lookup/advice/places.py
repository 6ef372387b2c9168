"""When a place had its name, and which name was valid in a given year."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority.gnd.dates import parse_date
from authority.gnd.headings import cited_name, heading_text
from authority.gnd.messages import _
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding, Fix, Severity
from authority.gnd.rules.across_records import PLACE_NAME_OF_THE_TIME
from authority.lookup.records.loading import Targets, link_targets, target_of
from authority.models import AuthorityRecord

_OTHER_NAMES = ("vorg", "nach", "nazw")
# The codes of 548, and the subfields, that date each kind of place.
_DATED_BY = {
    "ortg": (("datl", "datx"), "a"),
    "orts": (("datl", "datx"), "b"),
    "ortv": (("datv",), "cab"),
}


class Period(NamedTuple):
    start: int | None
    end: int | None

    def has(self, year: int) -> bool:
        return (self.start is None or self.start <= year) and (self.end is None or year <= self.end)

    def __str__(self) -> str:
        return "-".join("" if year is None else str(year).replace("-", "v") for year in self)


def _year(text: str) -> int | None:
    date = parse_date(text)
    return date.signed_year if date else None


def periods(place: Record) -> list[Period]:
    spans = (
        Period(_year(f.get("a")), _year(f.get("b")))
        for f in place.all("548")
        if f.get("4") == "datb"
    )
    return [period for period in spans if period != (None, None)]


def _event_year(record: Record, code: str) -> int | None:
    date_codes, subfields = _DATED_BY[code]
    texts = [
        f.get(part) for f in record.all("548") if f.get("4") in date_codes for part in subfields
    ]
    texts += record.values("111", "d") if code == "ortv" else []
    return next((year for year in map(_year, texts) if year is not None), None)


def place_hints(record: Record, targets: Targets) -> Iterator[Finding]:
    """Hints where a linked place had another name at the time, which guide 551 asks for."""
    dated = [
        (position, field, target, year)
        for position, field in enumerate(record.fields)
        if field.tag == "551"
        and field.get("4") in _DATED_BY
        and (target := target_of(field.link, targets))
        and (year := _event_year(record, field.get("4"))) is not None
    ]
    if not dated:
        return
    places = _loaded({target.id for _position, _field, target, _year in dated})
    neighbours = link_targets(*(Record(tuple(_other_names(place))) for place in places.values()))
    places |= _loaded({row.id for row in neighbours.values()} - places.keys())
    for position, field, target, year in dated:
        own = periods(places[target.id])
        is_outside = bool(own) and not any(period.has(year) for period in own)
        options = [
            (other, target_of(other.link, neighbours)) for other in _other_names(places[target.id])
        ]
        right = [
            (other, row)
            for other, row in options
            if _was_valid(
                other, periods(places[row.id]) if row else [], year, own if is_outside else None
            )
        ]
        if right:
            names = " / ".join(
                heading_text(row.link.name if row else cited_name(other)) for other, row in right
            )
            message = _(
                "In %(year)s the name was %(name)s. Link the name that was valid at the time.",
                year=year,
                name=names,
            )
            rows = [row for _other, row in right]
            only = rows[0] if len(rows) == 1 else None
            fix = (
                Fix(_("Link to %(name)s", name=names), field._replace(link=only.link))
                if only
                else None
            )
        elif is_outside:
            message = _(
                "%(name)s had this name %(period)s, and not in %(year)s. Link the name that was"
                " valid at the time.",
                name=target.heading,
                period=", ".join(map(str, own)),
                year=year,
            )
            fix = None
        else:
            continue
        yield Finding(message, Severity.HINT, "9", fix, (), "551", position, PLACE_NAME_OF_THE_TIME)


def _loaded(ids: set[int]) -> dict[int, Record]:
    return {row.id: row.as_saved() for row in AuthorityRecord.objects.filter(id__in=ids)}


def _other_names(place: Record) -> list[Field]:
    return [field for field in place.all("551") if field.get("4") in _OTHER_NAMES]


def _was_valid(
    relation: Field, its_periods: list[Period], year: int, missed: list[Period] | None
) -> bool:
    """Whether this other name of the place was in use in that year.

    `missed` are the periods of the linked place, if the year lies outside them.
    """
    if stated := re.fullmatch(r"([0-9]{3,4})? *[-–] *([0-9]{3,4})?", relation.get("Z")):
        its_periods = its_periods or [
            Period(*(int(part) if part else None for part in stated.groups()))
        ]
    if missed is None:
        # A temporary name interrupts a place that has no break of its own. In the year of a
        # renaming, both names are right.
        is_temporary = relation.get("4") == "nazw"
        return is_temporary and any(
            None not in period and year not in period and period.has(year) for period in its_periods
        )
    if its_periods:
        return any(period.has(year) for period in its_periods)
    is_before = all(period.start is not None and year < period.start for period in missed)
    return relation.get("4") in ("nazw", "vorg" if is_before else "nach")
