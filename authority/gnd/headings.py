"""A record's names: put together from its fields, and spelled out for people."""

import re

from .dates import life_dates
from .directory import ALL_FIELDS
from .record import MARC_PREFIX, MARC_TAG, Field, Link, Name, Record, Subfields, first_value
from .spelling import is_same_spelling

FIRST_CREATOR_CODES = frozenset({"aut1", "kom1", "kue1"})
CREATOR_TAGS = ("500", "510", "511", "551")

_BRACKETED = {"p": "lg", "b": "gn", "f": "gndc", "u": "gf", "s": "g", "g": "g"}
_SEPARATORS = {"b": ". ", "p": ". ", "x": " / ", "z": " / "}
# An @ inside a word, as in "Kunst@Schule", is a letter and no filing mark.
_NON_SORTING = re.compile(r"^(?P<skipped>|[^@]*[\s'’ʼ\-\"„“«»(\[.¡¿])@(?=\S)")


def split_non_sorting(text: str) -> tuple[str, str]:
    """("Der ", "Wildschütz") for "Der @Wildschütz"."""
    match = _NON_SORTING.match(text) if "@" in text else None
    return (match["skipped"], text[match.end() :]) if match else ("", text)


def without_filing_mark(text: str) -> str:
    return "".join(split_non_sorting(text)) if "@" in text else text


def own_name(field: Field) -> Name:
    """The name in the field's own subfields."""
    spec = ALL_FIELDS[field.tag]
    codes = spec.name_codes
    parts = tuple([(code, value) for code, value in field.subfields if code in codes])
    if len(parts) == len(field.subfields):
        return Name(spec.name_kind or "s", parts)
    if creator := field.get(MARC_TAG) and field.get(MARC_PREFIX + "a"):
        return Name("u", parts, creator=Name("b", (("a", creator),)))
    return Name(spec.name_kind or "s", parts, field.get(MARC_PREFIX + "d"))


def cited_name(field: Field) -> Name:
    """The name of the field's target, whether it is linked or given as text."""
    return field.link.name if field.link and field.link.name else own_name(field)


def first_creator(record: Record) -> Name | None:
    fields = (field for tag in CREATOR_TAGS for field in record.all(tag))
    names = (cited_name(field) for field in fields if field.get("4") in FIRST_CREATOR_CODES)
    return next((name for name in names if name.parts), None)


def preferred_name(record: Record) -> Name | None:
    if record.heading_field is None:
        return None
    name = own_name(record.heading_field)
    if name.kind == "p":
        return Name("p", name.parts, name.dates or life_dates(record))
    return (
        name._replace(creator=first_creator(record) or name.creator) if name.kind == "u" else name
    )


def link_for(record: Record) -> Link:
    """How other records cite this one."""
    name = preferred_name(record)
    return Link(record.idn, record.gnd_id, name, record.type_code, tuple(record.entity_codes))


def person_text(parts: Subfields) -> str:
    """Surname, forename; or the personal name."""
    main = first_value(parts, "a") or first_value(parts, "P")
    forename = first_value(parts, "d")
    return f"{main}, {forename}" if forename else main


def in_person_order(subfields: Subfields) -> Subfields:
    """Moves forename, prefix and surname together, in the order in which PICA+ holds them."""
    name = [(code, value) for wanted in "dca" for code, value in subfields if code == wanted]
    if not any(code == "a" for code, _ in name):
        return subfields
    start = next(index for index, item in enumerate(subfields) if item in name)
    return (*subfields[:start], *name, *(item for item in subfields[start:] if item not in name))


def name_text(name: Name, *, filing: bool = False) -> str:
    """The name without dates and creator. `filing` leaves out a leading article."""
    text, parts = "", name.parts
    if name.kind == "p":
        match parts:
            case (("d", forename), ("a", surname)):  # Most of the GND.
                return f"{surname}, {forename}"
        pieces = (person_text(parts), first_value(parts, "c"), first_value(parts, "n"))
        text = " ".join(filter(None, pieces))
        parts = tuple(
            (code, value) for code, value in parts if code not in ("P", "a", "d", "c", "n")
        )
    in_brackets = False
    for code, raw in parts:
        if filing and not text:
            _article, value = split_non_sorting(raw)
        else:
            value = without_filing_mark(raw)
        is_qualifier = code in _BRACKETED.get(name.kind, "g")
        if not text:
            text = value
        elif is_qualifier:
            text = f"{text[:-1]} : {value})" if in_brackets else f"{text} ({value})"
            in_brackets = True
        else:
            text += _SEPARATORS.get(code, ", ") + value
            in_brackets = False
    return text


def heading_text(name: Name | None) -> str:
    """The name as it is shown: a work behind its creator, a person without dates."""
    if name is None:
        return ""
    return f"{name_text(name.creator)}: {name_text(name)}" if name.creator else name_text(name)


def heading_with_dates(name: Name | None) -> str:
    return f"{heading_text(name)}, {name.dates}" if name and name.dates else heading_text(name)


def qualifier_elements(heading: Field) -> list[str]:
    """The qualifiers as $X counts them. A comma, as in "Cleveland, Ohio", starts no new one."""
    return [element for value in heading.values("g") for element in value.split(" : ")]


def is_same_name(one: Name, other: Name) -> bool:
    """Whether both are spelled alike. Dates and creator are not compared."""
    return is_same_spelling(name_text(one), name_text(other))


def variant_names(record: Record) -> list[str]:
    return [
        heading_with_dates(own_name(field))
        for field in record.fields
        if field.tag[0] == "4" and field.tag in ALL_FIELDS
    ]
