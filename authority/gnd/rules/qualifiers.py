"""What the preferred name says of a time, a place or a kind is repeated in a relation."""

import re
from collections.abc import Iterator

from ..dates import join_dates, parse_date
from ..folding import search_words
from ..headings import cited_name, name_text, qualifier_elements
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..typed_dates import read_dates
from .context import Context
from .finding import Finding, Fix, warning
from .fixes import add_field, change_value
from .registry import at, field_rule, missing, positioned, record_rule
from .shapes import having

_YEARS = re.compile(r"(?<![\w.-])[12][0-9]{3}(?:-(?:[12][0-9]{3})?)?(?![\w.-])")
# The subfields of each heading that can hold a year, and the code of the 548 that repeats it.
_DATED = {
    "111": ("dg", "datv"),
    "130": ("fg", "datj"),
    "150": ("g", "datb"),
    "110": ("g", "datb"),
    "151": ("g", "datb"),
}
_PLACE_TAGS = ("510", "551")
_NO_PLACES = ("online", "virtuell", "internet")
_SHORTEST_STEM = 4


def _heading_dates(heading: Field) -> str:
    date_codes, _relation_code = _DATED[heading.tag]
    for code in date_codes:
        for value in heading.values(code):
            parts = re.split(r" : |, ", value) if code == "g" else [value]
            for part in parts:
                if _YEARS.fullmatch(part) or (code != "g" and read_dates(part)):
                    return part
    return ""


def _years(field: Field) -> set[int]:
    dates = (parse_date(field.get(code)) for code in "abcd")
    return {date.signed_year for date in dates if date and date.signed_year}


@record_rule(
    "heading-date-not-related",
    "STA, guide 150",
    "1(10|11|30|50|51)",
    label=Label("Jahr des Namens fehlt in den Daten", "Year of the name not among the dates"),
    safe_fix=True,
    warns=True,
)
def heading_date_not_related(record: Record, context: Context) -> Iterator[Finding]:
    """The date in 111 $d or 130 $f, and a year in a qualifier, is repeated in a 548 with the same years."""
    heading = record.heading_field
    if not heading or heading.tag not in _DATED or record.is_reference:
        return
    if heading.get("x") or "Motiv" in heading.get("g"):  # The year is that of something else.
        return
    text = _heading_dates(heading)
    _date_codes, relation_code = _DATED[heading.tag]
    wanted = Field("548", (*(read_dates(text) or ()), ("4", relation_code)))
    stated = [
        (position, field)
        for position, field in positioned(record, "548")
        if field.get("4") != "datu"
    ]
    if not _years(wanted) or any(_agrees(wanted, field) for _position, field in stated):
        return
    if same_kind := [
        (position, field) for position, field in stated if field.get("4") == wanted.get("4")
    ]:
        position, field = same_kind[0]
        message = _(
            "The name has the date %(stated)s, but this entry has %(dates)s. Check both.",
            stated=excerpt(text),
            dates=excerpt(join_dates(field)),
        )
        yield at(position, field, warning(message, about=text), context)
    else:
        message = _(
            "The date %(dates)s in the name is repeated among the record's dates.",
            dates=excerpt(text),
        )
        fixes = [add_field(field, join_dates(field)) for field in _meanings(wanted, heading)]
        yield missing("548", warning(message, about=text).offering(fixes))


def _meanings(wanted: Field, heading: Field) -> list[Field]:
    """One year in the name of a body or a place is more often its start than all of its time."""
    if heading.tag in ("110", "151") and wanted.get("c"):
        return [wanted.with_subfields((("a", wanted.get("c")), ("4", wanted.get("4")))), wanted]
    return [wanted]


def _agrees(wanted: Field, field: Field) -> bool:
    """Whether the 548 has the wanted years. A single year may be its start or its end."""
    return _years(wanted) <= _years(field) or (
        not _years(field) and str(min(_years(wanted))) in join_dates(field)
    )


def names_match(text: str, field: Field) -> bool:
    """Whether a word of the text is in the field's name. Qualifiers abbreviate and inflect."""
    name = name_text(cited_name(field))
    stems = {word[:_SHORTEST_STEM] for word in search_words(name)}
    words = [word for word in search_words(text) if len(word) > 2] or search_words(text)
    return not name or any(word[:_SHORTEST_STEM] in stems for word in words)


@record_rule(
    "conference-place-not-related",
    "STA",
    "111",
    label=Label(
        "Ort der Konferenz fehlt in den Beziehungen",
        "Place of a conference not among the relations",
    ),
    warns=True,
)
def conference_place_not_related(record: Record, context: Context) -> Iterator[Finding]:
    """The place in 111 $c is repeated in a 551 with ortv, and without $X."""
    related = [field for tag in _PLACE_TAGS for field in record.all(tag)]
    for place in filter(None, (part.strip() for part in record.get("111", "c").split(";"))):
        is_place = place.lower() not in _NO_PLACES and not read_dates(place)
        if is_place and not any(names_match(place, field) for field in related):
            message = _(
                "The place %(name)s in the name is repeated as the place of the event.",
                name=excerpt(place),
            )
            fix = add_field(Field("551", (("a", place), ("4", "ortv"))), place)
            yield missing("551", warning(message, about=place, fix=fix))


@record_rule(
    "music-group-not-related",
    "STA",
    "110",
    label=Label("Musikgruppe fehlt als Oberbegriff", "Musikgruppe missing as a broader term"),
    warns=True,
)
def music_group_not_related(record: Record, context: Context) -> Iterator[Finding]:
    """The qualifier Musikgruppe of a body is repeated in a 550."""
    heading, kind = record.first("110"), "Musikgruppe"
    elements = qualifier_elements(heading) if heading else []
    if kind in elements and not any(names_match(kind, field) for field in record.all("550")):
        relation = Field("550", (("a", kind), ("4", "obin"), ("X", str(elements.index(kind) + 1))))
        message = _("The qualifier Musikgruppe is repeated as a broader term.")
        yield missing("550", warning(message, fix=add_field(relation, kind)))


@field_rule(
    "display-relevance-mismatch",
    "STA, guides 550 and 551",
    "5(10|11|30|50|51)",
    label=Label("$X passt nicht zum Zusatz", "$X does not fit the qualifier"),
    warns=True,
    if_shape=having("X"),
)
def display_relevance_mismatch(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$X is the place of the relation's name among the qualifiers. The place in 111 $c gets none."""
    number, heading = field.get("X"), record.heading_field
    if not (re.fullmatch("[1-9]", number) and heading and record.type in ("b", "f", "g")):
        return
    elements = qualifier_elements(heading)
    if not elements and not heading.get("c"):
        return  # display-relevance-number reports it.
    matching = [
        str(place) for place, element in enumerate(elements, start=1) if names_match(element, field)
    ]
    if number in matching:
        return
    position = field.subfields.index(("X", number))
    if matching:
        message = _(
            "This is qualifier number %(right)s of the name, not number %(number)s.",
            right=matching[0],
            number=number,
        )
        yield warning(message, "X", number, change_value(field, position, matching[0]))
    else:
        message = _(
            "This relation is marked as a qualifier of the name, but the name has no such"
            " qualifier."
        )
        yield warning(
            message, "X", number, Fix(_("Remove the mark"), field.without_position(position))
        )
