"""Several words on one side that are one word on the other: compounds and acronyms."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from authority.gnd.folding import search_form
from authority.gnd.name_words import PARTICLES, Word
from authority.gnd.word_forms import ABBREVIATIONS, ACRONYMS, stem_key

from .vocabulary import MIN_COMPOUND_PART

_PHRASES = {tuple(map(stem_key, phrase)): short for short, phrase in ACRONYMS.items()}
_PHRASE_LENGTHS = sorted({len(phrase) for phrase in _PHRASES})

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
