"""Splits a personal name, typed as a source has it, into the subfields and fields of the GND."""

import re
from typing import NamedTuple

from .dates import parse_date
from .name_readings import PARTICLES, in_order, is_common_forename, readings, split_off_prefix
from .name_titles import (
    PRELATES,
    PRINCES,
    RELIGIOUS,
    SOVEREIGNS,
    split_off_degrees,
    split_off_nobility,
    split_off_professions,
)
from .record import Field, Subfields, first_value
from .typed_dates import read_dates, with_years

_BEFORE_PERSONAL_NAME = ("Papst", "Familie")
_SALUTATION = re.compile(r"^(?:Herrn?|Frau|Fräulein|Frl\.|Mrs?\.?|Ms\.|Miss|Madame|Mme\.?) ")
_DATES_START = re.compile(r"[,;]? ?[(\[<]|[,;] | (?=[-*†0-9]|geb\.|gest\.)")
_GENERATION = re.compile(r",? (?P<addition>Jr\.?|Sr\.|jun\.|sen\.|Jun\.|Sen\.|d\. ?[ÄJ]\.)(?=,|$)")
_NUMBERED = re.compile(r"(?P<name>[^,]+?) (?P<numeral>[IVX]+)\.?(?:, (?P<title>.+))?")
_EPITHET = re.compile(r"(?P<name>.+) (?P<epithet>(?:der|die|the) [A-ZÄÖÜ]\w+)")
_TITLE_WORDS = SOVEREIGNS | PRINCES | PRELATES | RELIGIOUS
_TITLES = "|".join(map(re.escape, sorted(_TITLE_WORDS)))
_TITLED = re.compile(
    rf"(?:(?P<before>{_TITLES}) )?(?P<name>[^,]+?)(?: (?P<number>[IVX]+)\.?)?"
    rf"(?: (?P<epithet>d(?:er|ie) \w+))?(?:,? (?P<after>{_TITLES}))?(?: von (?P<realm>[^,]+))?"
)
_OF_A_PLACE = re.compile(r"(\S+) ((?:von|van|de|da|di|of)(?: der)? \S+)")
_FIRST_YEAR_WITH_SURNAMES = 1400


class PersonName(NamedTuple):
    """A typed name, taken apart.

    `subfields` are those of the name field, and `dates` those of a 548. `other_readings` could
    stand in place of `subfields`: the text does not tell which is right.
    """

    subfields: Subfields
    degree: str = ""
    nobility: str = ""
    dates: Subfields = ()
    other_readings: tuple[Subfields, ...] = ()
    professions: tuple[str, ...] = ()

    def other_fields(self) -> list[Field]:
        """The 548 and 550 that take what is no part of the name."""
        titles = (
            *((term, "beru" if at else "berc") for at, term in enumerate(self.professions)),
            (self.degree, "akad"),
            (self.nobility, "adel"),
        )
        fields = [Field("550", (("a", title), ("4", code))) for title, code in titles if title]
        if self.dates:
            return [*with_years(Field("548", (*self.dates, ("4", "datl")))), *fields]
        return fields


def parse_person(text: str, *, year: int | None = None) -> PersonName | None:
    """None where the parts cannot be told. A `year` of the life tells medieval names from others.

    >>> name = parse_person("Prof. Dr. Max von Laue (1879-1960)")
    >>> name.subfields, name.degree
    ((('d', 'Max'), ('c', 'von'), ('a', 'Laue')), 'Prof. Dr.')
    """
    typed, dates = split_off_dates(" ".join(text.split()))
    untitled, degree = split_off_degrees(_SALUTATION.sub("", typed))
    if not untitled or re.search(r"[0-9()\[\]<>;:/@$&]| (?:geb|verh|verw|gen)\.", untitled):
        return None
    text, professions = split_off_professions(untitled)
    text, nobility = split_off_nobility(text)
    born = parse_date(first_value(dates, "a") or first_value(dates, "b"))
    year = born.signed_year if born else year

    title, by_forename = _under_forename(untitled)
    if title in SOVEREIGNS or (by_forename and first_value(by_forename, "n")):
        found = [by_forename]
    elif not typed.startswith(text[:3]) and _is_followed_by_other(_GENERATION.sub("", text)):
        found = []  # After a title, a name is more likely in natural order.
    elif " " not in text and text != typed:
        found = []  # "Dr. Laue" lacks the forename, and is no name of one part.
    else:
        found = _readings(text, year, is_modern=bool(degree or nobility))
    if by_forename and by_forename not in found:
        others = [parts for parts in found if not first_value(parts, "P")]
        found = [by_forename] if title in RELIGIOUS else [*others, by_forename]
    if not found:
        return None
    return PersonName(found[0], degree, nobility, dates, tuple(found[1:]), professions)


def split_off_dates(text: str) -> tuple[str, Subfields]:
    """The name, and the life dates behind it. A lone year could be either date, and so stays."""
    for found in _DATES_START.finditer(text[:200]):
        dates = read_dates(text[found.end() :].rstrip(")]> "))
        if dates and not first_value(dates, "c"):
            return text[: found.start()], dates
    return text, ()


def _is_followed_by_other(text: str) -> bool:
    """Whether two words are followed by what need not be a forename: "Udo Laue, Kristallograph"."""
    name, _comma, rest = text.partition(", ")
    return " " in name and bool(rest) and not is_common_forename(rest.split()[0])


def _under_forename(text: str) -> tuple[str, Subfields]:
    """The title and the name of a ruler, a prelate or a saint: Luise, with "Preußen, Königin"."""
    found = _TITLED.fullmatch(text)
    if not found or bool(found["before"]) == bool(found["after"]):
        return "", ()
    title, names = found["before"] or found["after"], found["name"].split()
    is_placed = found["realm"] or found["number"]
    if found["after"] and not (found["realm"] and ("," in text or title in PRINCES | PRELATES)):
        return "", ()  # Franz Kaiser, Anna König von Treis
    if is_placed:
        is_ruler = title in SOVEREIGNS or title in PRINCES
        is_forename = len(names) == 1 or (is_ruler and is_common_forename(names[0]))
        is_forename = is_forename or all(map(is_common_forename, names))
    else:  # König Hans may be Hans König.
        is_forename = title not in ("Kaiser", "König") and all(map(is_common_forename, names))
    if not is_forename or title in ("Hl.", "Sankt"):
        return "", ()
    addition = ", ".join(filter(None, (found["realm"], title, found["epithet"])))
    number = (("n", found["number"] + "."),) if found["number"] else ()
    return title, (("P", found["name"]), *number, ("l", addition))


def _readings(text: str, year: int | None, *, is_modern: bool) -> list[Subfields]:
    addition: Subfields = ()
    if generation := _GENERATION.search(text):
        text, addition = _GENERATION.sub("", text), (("l", generation["addition"]),)
    first, _blank, rest = text.partition(" ")
    if first in _BEFORE_PERSONAL_NAME and rest and not addition:
        text, addition = rest, (("l", first),)
        if not _NUMBERED.fullmatch(text):
            return [(("P", text), *addition)]
    if numbered := _NUMBERED.fullmatch(text):
        return _numbered(numbered, addition)
    if " " not in text:
        return [(("P", text), *addition)]
    if "," in text:
        return [(*parts, *addition) for parts in _inverted(text)]
    if first in _TITLE_WORDS:
        return []  # The title would become a forename.
    epithet = _EPITHET.fullmatch(text)
    if epithet and not addition and PARTICLES.isdisjoint(epithet["name"].lower().split()):
        is_personal = " " not in epithet["name"] or all(
            map(is_common_forename, epithet["name"].split())
        )
        return [(("P", epithet["name"]), ("l", epithet["epithet"]))] if is_personal else []
    if year is not None and year < _FIRST_YEAR_WITH_SURNAMES:
        return (
            [(("P", first), ("l", rest))] if rest.split()[0] in PARTICLES and not addition else []
        )
    found = [(*parts, *addition) for parts in readings(text)]
    if found and year is None and not (is_modern or addition) and _OF_A_PLACE.fullmatch(text):
        found.append((("P", first), ("l", rest)))  # Only the dates tell Hildegard von Bingen.
    return found


def _numbered(found: re.Match[str], addition: Subfields) -> list[Subfields]:
    """Friedrich Wilhelm IV. has no surname, but Henry Ford II and Malcolm X have."""
    name, number, title = found["name"], found["numeral"], found["title"]
    is_forename = " " not in name or all(map(is_common_forename, name.split()))
    is_letter = len(number) == 1 and found[0].endswith(number) and not addition
    if not is_forename or is_letter or (title and addition):
        return []
    return [(("P", name), ("n", number + "."), *((("l", title),) if title else addition))]


def _inverted(text: str) -> list[Subfields]:
    surname, _comma, forename = text.partition(", ")
    first, _blank, _rest = surname.partition(" ")
    if (
        "," in forename
        or not forename
        or (is_common_forename(first) and _is_followed_by_other(text))
    ):
        return []
    forename, prefix = split_off_prefix(forename)
    if not prefix and first in ("von", "vom", "zu", "v."):
        words = surname.split()
        start = next((at for at, word in enumerate(words) if not word.islower()), 0)
        prefix, surname = " ".join(words[:start]), " ".join(words[start:])
    return [in_order(forename, prefix, surname)]
