"""Reads a person's name as editions and archives write it."""

import re

from authority.gnd.name_words import PARTICLES, Word, name_words
from authority.gnd.ordinals import ordinal_value
from authority.gnd.person_words import SHORT_RANKS, TITLES, is_forename, is_numeral

ARTICLES = ("der", "die", "the")
# By their value.
_NUMERALS = [
    tens + units
    for tens in ("", "x", "xx")
    for units in ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
]
_SUPPLIED_NAME = re.compile(r"\[([^\[\]]+)\]")
_SUPPLIED_LETTERS = re.compile(r"(?<=[^\W\d])\.?\[([a-zäöüßé]+)\]")
_OPTIONAL_LETTERS = re.compile(r"(?<=[^\W\d])\(([a-zäöüßé]{1,2})\)")
_GENERATION = re.compile(r"(?<=\w) (d\. ?[ÄJ]\.|d(?:er|ie) (?:Ält|Jüng)ere|the (?:Eld|Young)er)$")
_SHORT_VON = re.compile(r"(?<!\w)v\. ?(?!Chr\b)(?=[A-ZÄÖÜ]\w)")


def edited_words(text: str) -> list[Word]:
    """Reads "[Moor K[arl] Otto]" as "Moor, Karl Otto", and "Hz. v. Aue" as "Herzog von Aue"."""
    if "[" in text:
        text = _SUPPLIED_LETTERS.sub(r"\1", text)
        if whole := _SUPPLIED_NAME.fullmatch(text):
            text = whole[1]
    if "(" in text:
        text = _OPTIONAL_LETTERS.sub(r"\1", text)
    if "v." in text:
        text = _SHORT_VON.sub("von ", text)
    words = name_words(_GENERATION.sub(r" (\1)", text))
    for at, word in enumerate(words):
        if word.mark == "." and word.text in SHORT_RANKS:
            words[at] = word._replace(text=SHORT_RANKS[word.text])
    words = _with_numerals(words)
    if start := _start_of_turned_forenames(words):
        words[start:] = [word._replace(follows_comma=True) for word in words[start:]]
    return words


def _with_numerals(words: list[Word]) -> list[Word]:
    """Reads "Karl der Fünfte" as "Karl V.", but leaves "Tag der Ersten Hilfe" as it is."""
    for at in range(1, len(words) - 1):
        if words[at].text in ARTICLES and (value := ordinal_value(words[at + 1].text)):
            rest = words[at + 2 :]
            ends_the_name = not rest or rest[0].text in PARTICLES or rest[0].text in TITLES
            if value < len(_NUMERALS) and (
                ends_the_name or rest[0].is_bracketed or rest[0].follows_comma
            ):
                numeral = words[at + 1]._replace(text=_NUMERALS[value], mark=".")
                return [*words[:at], numeral, *rest]
    return words


def _start_of_turned_forenames(words: list[Word]) -> int | None:
    """Where a comma is left out, as in "Moor Karl Otto" and "Moor Karl von".

    A forename that ends the text may be a surname, as in "Lion Werner".
    """
    if len(words) < 3 or words[0].is_abbreviated or words[0].text in TITLES:
        return None
    start = next((at for at, word in enumerate(words) if is_forename(word.text)), 0)
    if not 0 < start < len(words) - 1 or words[start].follows_comma:
        return None
    if any(word.follows_comma and is_forename(word.text) for word in words):
        return None
    rest = (word for word in words[start:] if not (word.follows_comma or word.is_bracketed))
    return start if all(map(_goes_with_forenames, rest)) else None


def _goes_with_forenames(word: Word) -> bool:
    return (
        is_forename(word.text) or is_numeral(word) or word.text in PARTICLES or word.text in TITLES
    )
