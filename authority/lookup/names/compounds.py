"""Several words on one side that are one word on the other: compounds and acronyms."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from authority.gnd.folding import search_form, search_words
from authority.gnd.name_words import PARTICLES, Word
from authority.gnd.word_forms import ABBREVIATIONS, ACRONYMS, stem_key

from .vocabulary import MIN_COMPOUND_PART

_PHRASES = {tuple(map(stem_key, phrase)): short for short, phrase in ACRONYMS.items()}
_PHRASE_LENGTHS = sorted({len(phrase) for phrase in _PHRASES})

_UNITS = "null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf"
_TEENS = "dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn"
_TENS = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig hundert"
_NUMBER_WORDS = {
    **{str(value): word for value, word in enumerate(search_words(f"{_UNITS} {_TEENS}"))},
    **{str(10 * tens): word for tens, word in enumerate(search_words(_TENS), start=2)},
    "1000": "tausend",
}
_BEGUN_WITH_NUMBER = re.compile(r"(?P<number>[0-9]+)(?P<rest>[a-z]{4,})?")

# A word, and the places of those that it stands for.
Joined = tuple[str, tuple[int, ...]]


def acronyms(words: Sequence[Word]) -> Iterator[Joined]:
    """Each known acronym whose phrase is among the words, in any case of its declension."""
    places = _main_places(words)
    stems = tuple(stem_key(words[at].text) for at in places)
    for length in _PHRASE_LENGTHS:
        for start in range(len(stems) - length + 1):
            if short := _PHRASES.get(stems[start : start + length]):
                yield short, tuple(places[start : start + length])


def spelled_out(words: Sequence[Word]) -> Iterator[Joined]:
    """An abbreviation and the next word as one: "Gr. Beeren" is Großbeeren."""
    for at, (word, following) in enumerate(pairwise(words)):
        for long in ABBREVIATIONS.get(word.text, ()) if word.mark else ():
            yield search_form(long + following.text), (at, at + 1)


def with_number_words(words: Sequence[Word]) -> Iterator[Joined]:
    """A number and the next words as one: "30-jähriger" is dreißigjähriger, "3 Felder" Dreifelder."""
    for at, word in enumerate(words):
        begun = None if word.mark else _BEGUN_WITH_NUMBER.fullmatch(word.text)
        if not begun or begun["number"] not in _NUMBER_WORDS:
            continue
        joined = _NUMBER_WORDS[begun["number"]] + (begun["rest"] or "")
        if begun["rest"]:
            yield search_form(joined), (at,)
        for end, following in enumerate(words[at + 1 : at + 3], start=at + 2):
            joined += following.text
            yield search_form(joined), tuple(range(at, end))


def turned_compounds(words: Sequence[Word]) -> Iterator[Joined]:
    """The compound for a phrase with a particle: "Schule für Musik" is Musikschule."""
    for head_at, other_at in pairwise(_main_places(words)):
        head, other = words[head_at].text, words[other_at].text
        if other_at > head_at + 1 and min(len(head), len(other)) >= MIN_COMPOUND_PART:
            # "des Glaubens" has an ending that a compound may keep, and "der Wirtschaft" gains one.
            for start in dict.fromkeys([other, other + "s", other.removesuffix("s")]):
                yield search_form(start + head), (head_at, other_at)


def _main_places(words: Sequence[Word]) -> list[int]:
    return [at for at, word in enumerate(words) if word.text not in PARTICLES]
