"""Finds the degrees, titles and professions that sources write beside a personal name."""

import re
from pathlib import Path

from .name_readings import is_common_forename
from .tables import read_table

_ROWS = read_table(Path(__file__).parent / "data" / "name_titles.tsv")


def _words(kind: str) -> frozenset[str]:
    return frozenset(word for row in _ROWS if row["kind"] == kind for word in row["words"].split())


# These people are entered under their forenames: always, or if they rule, or if they have no other.
SOVEREIGNS = _words("sovereign")
PRINCES = _words("prince")
PRELATES = _words("prelate")
RELIGIOUS = _words("religious")

_NOBILITY = _words("nobility") | PRINCES
_GERMAN_PARTICLES = frozenset({"von", "v.", "zu", "vom"})
_NOBLE_PARTICLES = _GERMAN_PARTICLES | {"de", "di", "of"}
_GERMAN_SURNAMES = ("Graf", "Ritter", "Herzog", "Fürst", "Prinz")
_NO_FORENAMES = (
    SOVEREIGNS
    | PRINCES
    | RELIGIOUS
    | {"Graf", "Gräfin", "Freiherr", "Freifrau", "Freiin", "Baronin", "Sir", "Herr", "Frau"}
)
_PROFESSIONS = _words("profession") | PRELATES
_PROFESSION_ENDINGS = tuple(_words("profession_ending"))
_ALSO_SURNAMES = _words("profession_or_surname")
_SPELT_OUT = {"Frhr.": "Freiherr", "Frh.": "Freiherr", "Pfr.": "Pfarrer"}

_DEGREE_WORD = (
    r"(?:(?:Univ\.-|Hon\.-|Jun\.-|apl\. ?)?Prof\.|Prof\b|Professor(?:in)?\b|Priv\.-Doz\.|PD(?= Dr)"
    r"|D?Dr\.(?:-\w+\.)?|Dr\b|Doktor(?= \w)|Dipl\.(?:[- ]\w+\.(?:-\w+\.)?)?|Mag\.|Ing\.|Lic\."
    r"|Ph\. ?D\b\.?|PhD\b|[BM]\.? ?(?:Sc|Eng)\.|[BM]Sc\b|M\.Ed\.|MBA\b|LL\. ?[BMD]\b\.?)"
)
_DISCIPLINE = (
    r"(?:med|dent|vet|phil|rer|nat|pol|soc|oec|jur|iur|theol|techn|agr|sc|habil|mult|em|univ|paed"
    r"|h\. ?c|[eE]\. ?h)\."
)
# These are initials, unless they follow both names: "Hedwig Muster M.A.", "Muster, Hedwig, M.A."
_LETTERS_AT_END = re.compile(r"(?P<name>.*\w),? (?P<degree>[BM]\. ?A\.|M\. ?D\.)")
_LETTERS_AFTER_FORENAME = re.compile(r"(?P<forename>.*\w\w) (?P<degree>[BM]\.A\.)")
_DEGREE = re.compile(rf"(?<![\w.-]){_DEGREE_WORD}(?:,? ?(?:{_DEGREE_WORD}|{_DISCIPLINE}))*")


def has_degree(text: str) -> bool:
    return bool(_DEGREE.search(text) or _letters_after_name(text))


def _letters_after_name(text: str) -> re.Match[str] | None:
    found = _LETTERS_AT_END.fullmatch(text)
    if found is None or " " not in found["name"]:
        return None
    is_inverted, is_set_off = "," in found["name"], text[found.end("name")] == ","
    if is_inverted:
        return found if is_set_off else None
    # In "Van Hove, M. A." they are all there is of the forenames.
    first_word, _blank, _rest = text.partition(" ")
    return found if not is_set_off or is_common_forename(first_word) else None


def split_off_degrees(text: str) -> tuple[str, str]:
    """("Max Laue", "Prof. Dr.") for "Prof. Dr. Max Laue"."""
    degrees = [found[0] for found in _DEGREE.finditer(text)]
    pieces = (" ".join(piece.split()) for piece in _DEGREE.sub(" ", text).split(","))
    text = ", ".join(filter(None, pieces))
    if last := _letters_after_name(text):
        text, degrees = last["name"], [*degrees, last["degree"]]
    return text, " ".join(degrees)


def degree_or_initials(forename: str) -> tuple[str, str] | None:
    """("Hedwig", "M.A.") for "Hedwig M.A.". Initials would have a blank between them."""
    found = _LETTERS_AFTER_FORENAME.fullmatch(forename)
    return (found["forename"], found["degree"]) if found else None


def split_off_nobility(text: str) -> tuple[str, str]:
    """Separates a title of nobility from the name.

    Only together with von or its like, since Graf and Herzog are surnames too.
    """
    words = text.split()
    for at, word in enumerate(words):
        particles = _GERMAN_PARTICLES if word in _GERMAN_SURNAMES else _NOBLE_PARTICLES
        is_title = word in _NOBILITY and not particles.isdisjoint(words[at:])
        is_british = word == "Sir" or (at == 0 and word in ("Dame", "Lady", "Lord"))
        if len(words) > 2 and (is_title or is_british):
            return " ".join(words[:at] + words[at + 1 :]), _SPELT_OUT.get(word, word)
    return text, ""


def begins_with_title(forename: str) -> bool:
    """Only titles that are no forenames count, so not Earl or Duke."""
    first, _blank, rest = forename.partition(" ")
    return bool(rest) and first in _NO_FORENAMES


def is_profession(word: str) -> bool:
    """Whether the word names a profession or an office, and hardly ever a person."""
    forms = (word, word.removesuffix("in"))
    return any(form in _PROFESSIONS or form.lower().endswith(_PROFESSION_ENDINGS) for form in forms)


def split_off_professions(text: str) -> tuple[str, tuple[str, ...]]:
    """Takes the professions from before a name, from before its forename, and from behind it."""
    pieces = [piece.split() for piece in text.split(", ")]
    found = []
    for at, words in enumerate(pieces):
        # "Richter Hans Muster" has a word to spare, and "Richter Soler, Ana" has not.
        has_spare_word = len(words) > 2 if len(pieces) == 1 else at > 0 and len(words) > 1
        is_surname = at == 0 and len(words) == 1
        while words and not is_surname:
            if is_profession(words[0]) or (has_spare_word and words[0] in _ALSO_SURNAMES):
                found.append(_SPELT_OUT.get(words[0], words[0]))
            elif not (found and words[0] == "und" and len(words) > 1 and is_profession(words[1])):
                break
            del words[0]
            has_spare_word = False
    return ", ".join(" ".join(words) for words in pieces if words), tuple(found)
