"""Names in MARC: non-sorting marks, a person's name in one subfield, a work behind its creator."""

import re
from functools import cache

from ...directory import FIELDS
from ...headings import person_text, split_non_sorting, without_filing_mark
from ...record import HEADING_TAGS, Name, Subfield, Subfields, first_value

NON_SORT_START, NON_SORT_END = "\x98", "\x9c"
KINDS = {"00": "p", "10": "b", "11": "f", "30": "u", "50": "s", "51": "g"}
# A place that is the creator of a work is a corporate body in MARC.
CREATOR_SUFFIXES = {"p": "00", "b": "10", "g": "10", "f": "11"}

_ARTICLE = re.compile("\x98([^\x98\x9c]+)\x9c(?=.)( *)(.*)", re.DOTALL)
_PREFIX = re.compile("(.+) \x98([^\x98\x9c]+)\x9c", re.DOTALL)


@cache
def marc_codes(kind: str) -> dict[str, str]:
    """The MARC code of each part of a name of this kind."""
    subfields = FIELDS[HEADING_TAGS[kind]].subfields.values()
    return {spec.code: spec.marc for spec in subfields if spec.is_name and spec.marc}


@cache
def part_codes(kind: str) -> dict[str, str]:
    return {marc: code for code, marc in marc_codes(kind).items()}


def marked(value: str) -> str:
    """ "Der @Wildschütz" with U+0098 and U+009C around "Der"."""
    article, rest = split_non_sorting(value)
    word = article.rstrip(" ")
    return (
        f"{NON_SORT_START}{word}{NON_SORT_END}{article[len(word) :]}{rest}"
        if word
        else article + rest
    )


def unmarked(value: str) -> str:
    """The inverse of `marked`. Marks that an @ cannot stand for stay as they are."""
    if value[:1] == NON_SORT_START and (match := _ARTICLE.fullmatch(value)):
        article, blanks, rest = match.groups()
        candidate = f"{article}{blanks}@{rest}"
        if marked(candidate) == value:
            return candidate
    return literal(value)


def literal(value: str) -> str:
    """Puts the filing mark in front of a value whose own @ would else be taken for that mark."""
    return "@" + value if "@" in value and without_filing_mark(value) != value else value


def part_to_marc(kind: str, code: str, value: str) -> str:
    if "{" in value and "}" not in value:  # PICA's former mark for a word that does not file.
        value = value.replace("{", "")
    return (
        marked(value) if code == "a" or (code, kind) == ("b", "b") else without_filing_mark(value)
    )


def part_from_marc(kind: str, code: str, value: str) -> str:
    return unmarked(value) if code == "a" or (code, kind) == ("b", "b") else literal(value)


def person_to_marc(parts: Subfields) -> str:
    text, prefix = person_text(parts), first_value(parts, "c")
    if "{" in text and "}" not in text:
        text = text.replace("{", "")
    return f"{text} {NON_SORT_START}{prefix}{NON_SORT_END}" if prefix else text


def person_from_marc(text: str, first_indicator: str) -> list[Subfield]:
    prefix = []
    if text[-1:] == NON_SORT_END and (match := _PREFIX.fullmatch(text)):
        text, particle = match.groups()
        prefix = [("c", particle)]
    surname, _comma, forename = text.partition(", ")
    if first_indicator != "0" and surname and forename:
        return [("d", forename), *prefix, ("a", surname)]
    return [*prefix, ("a", text)] if first_indicator == "1" else [("P", text), *prefix]


def name_to_marc(name: Name) -> list[Subfield]:
    """A whole name, with the dates of a person and the creator of a work."""
    codes = marc_codes(name.kind)
    subfields = [
        (codes[code], part_to_marc(name.kind, code, value))
        for code, value in name.parts
        if code in codes
    ]
    if name.kind == "p":
        main = person_to_marc(name.parts)
        return with_dates([("a", main), *subfields] if main else subfields, name.dates)
    if name.creator:
        return name_to_marc(name.creator) + as_title(subfields)
    return subfields


def name_from_marc(
    kind: str, first_indicator: str, subfields: Subfields
) -> tuple[Name, list[Subfield]]:
    """The name at the start of the subfields, and the subfields that are not part of it."""
    codes = part_codes(kind)
    parts: list[Subfield] = []
    rest: list[Subfield] = []
    dates = ""
    for code, value in subfields:
        if kind == "p" and code == "a" and not parts:
            parts += person_from_marc(value, first_indicator)
        elif kind == "p" and code == "d" and value and not dates:
            dates = value
        elif code in codes:
            parts.append((codes[code], part_from_marc(kind, codes[code], value)))
        else:
            rest.append((code, value))
    return Name(kind, tuple(parts), dates), rest


def with_dates(subfields: list[Subfield], dates: str) -> list[Subfield]:
    """Inserts a person's dates as $d, behind name, numbering and epithet."""
    ends = [index for index, (code, _value) in enumerate(subfields, 1) if code in ("a", "b", "c")]
    return (
        [*subfields[: ends[-1]], ("d", dates), *subfields[ends[-1] :]]
        if dates and ends
        else subfields
    )


def as_title(subfields: list[Subfield]) -> list[Subfield]:
    return [("t" if code == "a" else code, value) for code, value in subfields]


def first_indicator(name: Name, entity_codes: list[str] | tuple[str, ...]) -> str:
    if name.creator:
        return "1" if name.creator.kind == "g" else first_indicator(name.creator, ())
    if name.kind == "p":
        return "3" if "pif" in entity_codes else "0" if first_value(name.parts, "P") else "1"
    if name.kind == "b":
        return "1" if "kio" in entity_codes and first_value(name.parts, "b") else "2"
    return "2" if name.kind == "f" else " "


def flattened(name: Name) -> str:
    """The whole name as one value, for the $a of fields that link to any type of record."""
    return ", ".join(value for code, value in name_to_marc(name._replace(dates="")))
