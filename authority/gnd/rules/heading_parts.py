"""Preferred names whose qualifier, number, date or place is not in its subfield."""

import re
from collections.abc import Iterator

from ..headings import cited_name, name_text
from ..messages import Label, _, excerpt
from ..record import Field, Record, with_values
from ..typed_dates import read_dates
from .context import Context
from .finding import Finding, Fix, warning
from .registry import field_rule

_BRACKETED = re.compile(r"(?P<name>[^<>()]+) (?:<(?P<angled>[^<>]+)>|\((?P<round>[^()]+)\))")
_NUMBERED_EVENT = re.compile(
    # In "100. Geburtstag", the number counts years and not meetings.
    r"(?P<number>[0-9]{1,3}\.) (?!(?:geburts|todes|jahres)tag\b)"
    r"(?P<name>.*(?:tagung|kongress|konferenz|symposi|kolloquium|workshop|\wtage?\b)"
    r".*?)(?: (?P<year>(?:1[89]|20)[0-9]{2}))?",
    re.IGNORECASE,
)


@field_rule(
    "qualifier-in-brackets",
    "guide 150, STA",
    "1(10|11|30|50|51)",
    label=Label("Zusatz in Klammern", "Qualifier in brackets"),
    warns=True,
)
def qualifier_in_brackets(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A qualifier stands in $g, not in brackets. Round brackets are reported in a subject term, and
    in a body if they hold the name of a relation.
    """
    found = _BRACKETED.fullmatch(field.get("a"))
    if not found or len(field.subfields) > 1:
        return
    qualifier = found["angled"] or found["round"]
    related = (name_text(cited_name(other)) for tag in ("550", "551") for other in record.all(tag))
    if found["angled"] or field.tag == "150" or (field.tag == "110" and qualifier in related):
        moved = field.with_subfields((("a", found["name"]), ("g", qualifier)))
        # A conference's brackets may hold its number, year and place, which are no qualifiers.
        fix = Fix(_("Move it there"), moved) if field.tag != "111" else None
        message = _(
            "“%(value)s” in brackets looks like a qualifier, which has a subfield of its own.",
            value=excerpt(qualifier),
        )
        yield warning(message, "a", qualifier, fix)


@field_rule(
    "conference-parts-misplaced",
    "STA",
    "111",
    label=Label("Zählung, Datum oder Ort am falschen Platz", "Number, date or place misplaced"),
    warns=True,
)
def conference_parts_misplaced(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A conference has its number in $n, its date in $d and its place in $c."""
    message = _("The number, the date and the place of a conference each have their own subfield.")
    date, place = field.get("d"), field.get("c")
    if read_dates(place):
        rest = field.without("d", "c").subfields
        swapped = field.with_subfields(with_values((*rest, ("d", place), ("c", date))))
        can_swap = not re.search("[0-9]", date) and len(field.values("c")) == 1
        yield warning(message, "c", place, Fix(_("Move it there"), swapped) if can_swap else None)
    elif not field.get("n") and (found := _NUMBERED_EVENT.fullmatch(field.get("a"))):
        parts = (("a", found["name"]), ("n", found["number"]), ("d", found["year"] or ""))
        split = field.with_subfields(with_values(parts))
        fix = Fix(_("Move it there"), split) if len(field.subfields) == 1 else None
        yield warning(message, "a", found["number"], fix)
