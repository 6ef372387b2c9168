"""Picks the gathered names that are worth scoring, by a guess that takes a tenth of the time."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from authority.gnd.filing import roman_value
from authority.gnd.folding import filing_key, search_form
from authority.gnd.person_words import is_numeral

from .candidates import Candidate
from .terms import Term

MAX_SCORED = 40
# What another form of a word, or only its initial, counts for.
_OTHER_FORM, _INITIAL = 0.7, 0.3
_OTHER_WORD_COST = 0.05
# For a name whose first word is met, which is the surname or a ruler's name.
_FIRST_WORD = 0.3


def shortlist(gathered: Iterable[Candidate], terms: Sequence[Term]) -> list[Candidate]:
    names = list(dict.fromkeys(gathered))
    if len(names) <= MAX_SCORED:
        return names
    credits = _credits(terms)
    begun = [(at, term.text) for at, term in enumerate(terms) if term.is_open and not term.is_minor]

    def order(name: Candidate) -> tuple[float, int]:
        best: dict[int, float] = {}
        words = search_form(name.filing or filing_key(name.text)).split()
        initials = "".join(word[0] for word in words[1:] if word.isalpha())
        for word in (*words, initials):
            # Numbers are filed with leading zeros.
            for credit, at in credits.get(word.lstrip("0"), ()):
                if credit > best.get(at, 0):
                    best[at] = credit
                    break
        for at, start in begun:
            if at not in best and any(word.startswith(start) for word in words):
                best[at] = _INITIAL
        main_words = name.text.partition(" (")[0].count(" ") + 1
        guess = sum(best.values()) - _OTHER_WORD_COST * max(0, main_words - len(best))
        return (-guess - (_FIRST_WORD if words and words[0] in credits else 0), -name.rank)

    return sorted(names, key=order)[:MAX_SCORED]


def _credits(terms: Sequence[Term]) -> dict[str, list[tuple[float, int]]]:
    """For a word of a name, what it counts for each term that it may stand for, the best first."""
    credits = defaultdict(list)
    for at, term in enumerate(terms):
        credits[term.text].append((term.weight, at))
        credits[term.text[0]].append((_INITIAL * term.weight, at))
        if is_numeral(term.word._replace(mark=".")):  # It is filed in digits.
            credits[str(roman_value(term.text))].append((term.weight, at))
        for form in (*(stored[1:] for stored in term.stored), *term.forename_forms):
            credits[form].append((_OTHER_FORM * term.weight, at))
    return {word: sorted(found, reverse=True) for word, found in credits.items()}
