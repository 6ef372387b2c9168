"""Preferred names whose qualifier, number, date or place is not in its subfield."""

import re
from collections.abc import Iterator

from ..headings import cited_name, name_text
from ..messages import Label, _, excerpt
from ..record import Field, Record, with_values
from ..typed_dates import read_dates
from .context import Context
from .finding import Finding, Fix, Replacement, hint, warning
from .registry import field_rule

_BRACKETED = re.compile(r"(?P<name>[^<>()]+?) ?(?:<(?P<angled>[^<>]+)>| \((?P<round>[^()]+)\))")
# Official names of towns have these in brackets, as Halle (Saale) does.
_IN_OFFICIAL_NAMES = frozenset(
    "Saale Oder Main Rhein Neckar Donau Elbe Ruhr Lahn Mosel Weser Havel Spree Ems Aller Leine"  # noqa: SIM905
    " Nahe Sieg Fulda Werra Eder Unstrut Elster Mulde Jagst Inn Isar Lech Müritz Bodensee Allgäu"
    " Harz Eifel Mark Oldb Wümme Luhe Dosse".split()
)
_ABBREVIATED_REGIONS = {
    "Westf.": "Westfalen", "Württ.": "Württemberg", "Thür.": "Thüringen", "Sachs.": "Sachsen",
    "Holst.": "Holstein", "Meckl.": "Mecklenburg", "Rhld.": "Rheinland", "Rheinl.": "Rheinland",
    "Bay.": "Bayern", "Oberbay.": "Oberbayern", "Obb.": "Oberbayern", "Ndb.": "Niederbayern",
    "Opf.": "Oberpfalz", "Oberpf.": "Oberpfalz", "Ofr.": "Oberfranken", "Mfr.": "Mittelfranken",
    "Ufr.": "Unterfranken", "Hess.": "Hessen", "Erzgeb.": "Erzgebirge", "Vogtl.": "Vogtland",
    "Ostpr.": "Ostpreußen", "Westpr.": "Westpreußen", "Schles.": "Schlesien", "Pomm.": "Pommern",
}  # fmt: skip
_TOWN = r"(?:(?:Bad|Sankt|St\.|New) )?[A-ZÄÖÜ][^\d ,]+(?: (?:am|an der|im) [A-ZÄÖÜ]\w+)?"
_NUMBERED_EVENT = re.compile(
    # In "100. Geburtstag" and "20. Juli", the number does not count meetings.
    r"(?P<number>[0-9]{1,3}\.) (?!(?:geburts|todes|jahres)tag\b|jahrhundert|jh\b"
    r"|(?:januar|februar|märz|april|mai|ju[nl]i|august|(?:septem|okto|novem|dezem)ber)\b)"
    r"(?P<name>.*(?:tagung|kongress|konferenz|symposi|kolloquium|workshop|\wtage?\b)"
    r"(?P<subject>.*?))"
    r"(?:,? (?P<year>(?:1[89]|20)[0-9]{2})"
    rf"(?:(?P<joint>,| in) (?P<place>(?-i:{_TOWN}(?: und {_TOWN})?)))?)?",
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
    """A qualifier stands in $g, not in brackets. Round brackets warn in a subject term, a building,
    and a body if they name a relation. Other names may have them by right, so a new one gets a hint.
    """
    found = _BRACKETED.fullmatch(field.get("a"))
    if not found or field.get("g"):
        return
    text = found["angled"] or found["round"]
    qualifier = _ABBREVIATED_REGIONS.get(text, text)
    relations = (other for tag in ("510", "550", "551") for other in record.all(tag))
    related = next((other for other in relations if _name(other) in (text, qualifier)), None)
    # A conference's brackets may hold its number, year and place, which are no qualifiers.
    fix = _moved(field, found["name"], qualifier, related) if field.tag != "111" else None
    is_building = "gib" in record.entity_codes and text not in _IN_OFFICIAL_NAMES
    if found["angled"] or field.tag == "150" or (field.tag == "110" and related) or is_building:
        message = _(
            "“%(value)s” in brackets looks like a qualifier, which has a subfield of its own.",
            value=excerpt(text),
        )
        yield warning(message, "a", text, fix)
    elif context.is_new(record) and text not in _IN_OFFICIAL_NAMES and not text.isupper():
        message = _(
            "Brackets stay in a name only if it is officially written so. If “%(value)s” only tells"
            " it from others, that is a qualifier.",
            value=excerpt(text),
        )
        yield hint(message, "a", fix)


def _name(relation: Field) -> str:
    return name_text(cited_name(relation))


def _moved(field: Field, name: str, qualifier: str, related: Field | None) -> Fix:
    """The relation that the qualifier names gets its $X in the same step."""
    position = field.subfields.index(("a", field.get("a")))
    before, after = field.subfields[:position], field.subfields[position + 1 :]
    moved = field.with_subfields((*before, ("a", name), ("g", qualifier), *after))
    label = _("Enter “%(qualifier)s” as the qualifier", qualifier=qualifier)
    if related is None or related.get("X") or field.tag not in ("110", "151"):
        return Fix(label, moved)
    marked = related.with_subfields((*related.subfields, ("X", "1")))
    return Fix(label, moved, replaced=(Replacement(related, marked),))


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
        fixes = _without_number(field, found) if len(field.subfields) == 1 else []
        yield warning(message, "a", found["number"]).offering(fixes)


def _without_number(field: Field, found: re.Match[str]) -> list[Fix]:
    """A year and a place at the end may be the subject's: "5. Tagung zur Revolution 1848 in Baden".

    And what follows a comma may be a theme.
    """
    name, number, year = found["name"], found["number"], found["year"] or ""
    place = (found["place"] or "").replace(" und ", "; ")
    dated = field.with_subfields(
        with_values((("a", name), ("n", number), ("d", year), ("c", place)))
    )
    if not year or (" " not in found["subject"] and found["joint"] != ","):
        return [Fix(_("Move it there"), dated)]
    undated = field.with_subfields((("a", found[0][found.start("name") :]), ("n", number)))
    took_place = (
        _("It took place in %(place)s in %(year)s", place=found["place"], year=year)
        if place
        else _("It took place in %(year)s", year=year)
    )
    ending = found[0][found.start("year") :]
    return [Fix(took_place, dated), Fix(_("%(year)s belongs to the name", year=ending), undated)]
