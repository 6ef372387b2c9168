"""Splits a personal name, typed as a source has it, into the subfields and fields of the GND."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .dates import parse_date
from .record import Field, Subfields, first_value, without_codes
from .scripts import foreign_scripts
from .tables import read_table
from .typed_dates import read_dates, with_years

_PARTICLES = frozenset(
    "von vom zu zum zur der den dem van ten ter te de del della delle dei degli di da das do dos"  # noqa: SIM905
    " du des la le af av of v. d' d’ al- el- auf".split()
)
_ATTACHED_PARTICLE = re.compile(r"(?<!\S)(d['’]|[ae]l-)(?=\w)")
# Written with a capital, these begin the surname: De Niro, La Fontaine.
_SURNAME_BEGINNINGS = frozenset("De Del Della Di Da Du La Le Van Von Ten Ter Mac St. Saint".split())  # noqa: SIM905
_NOBILITY = frozenset(
    "Graf Gräfin Reichsgraf Freiherr Freifrau Freiin Frhr. Baron Baronin Baronesse Fürst Fürstin"  # noqa: SIM905
    " Ritter Edler Edle Herzog Herzogin Prinz Prinzessin".split()
)
_BEFORE_PERSONAL_NAME = ("Papst", "Familie")
_DEGREE_WORD = (
    r"(?:(?:Univ\.-|Hon\.-|Jun\.-|apl\. ?)?Prof\.|Prof\b|Professor(?:in)?\b|Priv\.-Doz\.|PD(?= Dr)"
    r"|D?Dr\.(?:-\w+\.)?|Dr\b|Dipl\.(?:[- ]\w+\.(?:-\w+\.)?)?|Mag\.|Ing\.|Ph\. ?D\b\.?|PhD\b)"
)
_DISCIPLINE = (
    r"(?:med|dent|vet|phil|rer|nat|pol|soc|oec|jur|iur|theol|techn|agr|sc|habil|mult|em|univ|paed"
    r"|h\. ?c|[eE]\. ?h)\."
)
_DEGREE = re.compile(rf"(?<![\w.-]){_DEGREE_WORD}(?:,? ?(?:{_DEGREE_WORD}|{_DISCIPLINE}))*")
_SALUTATION = re.compile(r"^(?:Herr|Frau|Mr\.?|Mrs\.?|Ms\.) (?=\S+ \S)")
_DATES_START = re.compile(r"[,;]? ?[(\[<]|[,;] | (?=[-*†0-9]|geb\.|gest\.)")
_GENERATION = re.compile(r",? (Jr\.?|Sr\.|jun\.|sen\.|Jun\.|Sen\.)(?=,|$)")
_NUMBERED = re.compile(r"([^,]+?) ([IVX]+)\.?(?:, (.+))?")
_EPITHET = re.compile(r"(\S+) ((?:der|die|the) [A-ZÄÖÜ]\w+)")
_FIRST_YEAR_WITH_SURNAMES = 1400
_COMMON_FORENAMES = frozenset(
    name
    for row in read_table(Path(__file__).parent / "data" / "forenames.tsv")
    for name in row["names"].split()
)
_INITIAL_OR_PATRONYMIC = re.compile(r".|.*\.|.+[oe][vw](?:ič|ich|itsch|na)")
_ROMANCE_PARTICLES = frozenset({"da", "das", "de", "del", "della", "di", "do", "dos"})
_MAX_OTHER_READINGS = 2


class PersonName(NamedTuple):
    """`subfields` are those of the name field, and `dates` those of a 548.

    `other_readings` could stand in place of `subfields`: the surname may begin at another word.
    """

    subfields: Subfields
    degree: str = ""
    nobility: str = ""
    dates: Subfields = ()
    other_readings: tuple[Subfields, ...] = ()

    def other_fields(self) -> list[Field]:
        """The 548 and 550 that take what is no part of the name."""
        titles = ((self.degree, "akad"), (self.nobility, "adel"))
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
    text, dates = split_off_dates(" ".join(text.split()))
    text = _SALUTATION.sub("", text)
    degrees = [found[0] for found in _DEGREE.finditer(text)]
    is_titled_first = bool(_DEGREE.match(text))
    pieces = (" ".join(piece.split()) for piece in _DEGREE.sub(" ", text).split(","))
    text = ", ".join(filter(None, pieces))
    if not text or re.search(r"[0-9()\[\]<>;:/@$&]| (?:geb|verh|verw|gen)\.", text):
        return None
    if is_titled_first and re.match(r"[^,]+ [^,]+,", text):
        return None  # "Dr. Max Laue, Physiker" is not inverted.
    text, nobility = _split_off_nobility(text)
    born = parse_date(first_value(dates, "a") or first_value(dates, "b"))
    year = born.signed_year if born else year
    is_medieval = year is not None and year < _FIRST_YEAR_WITH_SURNAMES
    if " " not in text and degrees:
        return None  # "Dr. Laue" lacks the forename, and is no name of one part.
    subfields = _name_parts(text, is_medieval=is_medieval)
    if not subfields:
        return None
    is_direct = "," not in _GENERATION.sub("", text)
    others = tuple(_other_readings(subfields))[:_MAX_OTHER_READINGS] if is_direct else ()
    return PersonName(subfields, " ".join(degrees), nobility, dates, others)


def split_off_dates(text: str) -> tuple[str, Subfields]:
    """The name, and the life dates behind it. A lone year could be either date, and so stays."""
    for found in _DATES_START.finditer(text[:200]):
        dates = read_dates(text[found.end() :].rstrip(")]> "))
        if dates and not first_value(dates, "c"):
            return text[: found.start()], dates
    return text, ()


def has_degree(text: str) -> bool:
    return bool(_DEGREE.search(text))


def _split_off_nobility(text: str) -> tuple[str, str]:
    """Separates a title of nobility from the name.

    Only together with von or zu, since Graf and Herzog are surnames too.
    """
    words = text.split()
    for at, word in enumerate(words):
        is_title = word in _NOBILITY and not {"von", "zu", "vom"}.isdisjoint(words[at:])
        if len(words) > 2 and (is_title or word == "Sir"):
            return " ".join(words[:at] + words[at + 1 :]), word.replace("Frhr.", "Freiherr")
    return text, ""


def _name_parts(text: str, *, is_medieval: bool) -> Subfields | None:
    addition: Subfields = ()
    if generation := _GENERATION.search(text):
        text, addition = _GENERATION.sub("", text), (("l", generation[1]),)
    first, _blank, rest = text.partition(" ")
    if first in _BEFORE_PERSONAL_NAME and rest:
        text, addition = rest, (("l", first),)
        if not _NUMBERED.fullmatch(text):
            return (("P", text), *addition)
    if numbered := _NUMBERED.fullmatch(text):
        title = (("l", numbered[3]),) if numbered[3] else addition
        return (("P", numbered[1]), ("n", numbered[2] + "."), *title)
    if " " not in text:
        return (("P", text), *addition)
    if epithet := _EPITHET.fullmatch(text):
        return (("P", epithet[1]), ("l", epithet[2]))
    if is_medieval and "," not in text:
        return (("P", first), ("l", rest)) if rest.split()[0] in _PARTICLES else None
    parts = _inverted(text) if "," in text else _direct(text)
    return parts and (*parts, *addition)


def _inverted(text: str) -> Subfields | None:
    surname, _comma, forename = text.partition(", ")
    forename, prefix = split_off_prefix(forename)
    if not prefix and surname.startswith(("von ", "vom ", "zu ")):
        words = surname.split()
        start = next((at for at, word in enumerate(words) if word not in _PARTICLES), 0)
        prefix, surname = " ".join(words[:start]), " ".join(words[start:])
    return None if "," in forename else _in_order(forename, prefix, surname)


def split_off_prefix(forename: str) -> tuple[str, str]:
    """("Max", "von") for "Max von"."""
    words = forename.split()
    end = len(words)
    while end > 1 and words[end - 1] in _PARTICLES:
        end -= 1
    return " ".join(words[:end]), " ".join(words[end:])


def _direct(text: str) -> Subfields | None:
    if foreign_scripts(text):
        return None  # Which part comes first differs from language to language.
    words = _ATTACHED_PARTICLE.sub(r"\1 ", text).split()
    is_numbered = any(re.fullmatch(r"[IVX]{2,}\.?", word) for word in words)
    if len(words[-1]) == 1 or words[-1].endswith(".") or is_numbered:
        return None
    is_prefix = [word in _PARTICLES for word in words]
    if True in is_prefix:
        start = is_prefix.index(True)
        end = next((at for at in range(start, len(words)) if not is_prefix[at]), len(words))
    else:
        start = end = _surname_start(words)
    if start == 0 or end == len(words) or any(map(str.islower, words[:start])):
        return None
    return _in_order(" ".join(words[:start]), " ".join(words[start:end]), " ".join(words[end:]))


def _surname_start(words: list[str]) -> int:
    for at, word in enumerate(words[:-1]):
        if word in _SURNAME_BEGINNINGS:
            return at
        if word == "y":  # Ortega y Gasset
            return at - 1
        if at and word.endswith("ez") and word != "Inez":  # López Ballesteros
            return at
    return len(words) - 1


def _other_readings(subfields: Subfields) -> Iterator[Subfields]:
    """Ruiz in "Ana Ruiz Soler" may begin the surname; Sebastian in "Johann Sebastian Bach" not."""
    forenames, prefix, surnames = (first_value(subfields, code).split() for code in "dca")
    addition = without_codes(subfields, "dca")
    words = [*forenames, *prefix, *surnames]
    is_portuguese_or_italian = bool(prefix) and prefix[0] in _ROMANCE_PARTICLES
    if is_portuguese_or_italian and len(surnames) == 2:  # Francisco da Silveira Bueno
        yield (*_in_order(" ".join(words[:-1]), "", words[-1]), *addition)
    for start in range(len(forenames) - 1, 0, -1):
        if _is_forename(words[start]):
            break
        surname = re.sub(r"(?<= d['’]) |(?<= [ae]l-) ", "", " ".join(words[start:]))
        yield (*_in_order(" ".join(words[:start]), "", surname), *addition)


def _is_forename(word: str) -> bool:
    is_common = _COMMON_FORENAMES.issuperset(word.split("-"))
    return is_common or bool(_INITIAL_OR_PATRONYMIC.fullmatch(word))


def _in_order(forename: str, prefix: str, surname: str) -> Subfields:
    parts = (("d", forename), ("c", prefix), ("a", surname))
    return tuple((code, value) for code, value in parts if value)
