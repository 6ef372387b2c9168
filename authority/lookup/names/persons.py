"""Which words of a query and of a stored name are surnames, forenames, or a ruler's name."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from authority.gnd.name_words import PARTICLES, Word
from authority.gnd.person_words import (
    BETWEEN_SURNAMES,
    LESSER_RANKS,
    PRELATES,
    RANKS,
    TITLES,
    is_forename,
    is_numeral,
)

from .terms import Term, has_epithet, surname_place

_NOBLE_PARTICLES = ("von", "v", "zu", "of")
_STORED_RANKS = RANKS | LESSER_RANKS
_PRELATES_RANKS = PRELATES | {"furstprimas", "kurfurst"}


class StoredPerson(NamedTuple):
    """The places of a name's words. A ruler's `main` words are forenames, and others' surnames."""

    main: list[int]
    forenames: list[int]
    is_ruler: bool


def read_person(words: Sequence[Word]) -> StoredPerson:
    plain = [at for at, word in enumerate(words) if not word.is_bracketed]
    main = [at for at in plain if not words[at].follows_comma]
    main = [at for at in main if words[at].text not in PARTICLES] or main
    after_comma = [at for at in plain if words[at].follows_comma and not is_particle(words[at])]
    forenames = [at for at in after_comma if words[at].text not in TITLES]
    has_rank = any(word.text in _STORED_RANKS for word in words[1:])
    if not after_comma:
        return StoredPerson(main, [], has_rank or any(map(is_numeral, words[1:])))
    # Some have their territory after a comma, where others have their forenames.
    if has_rank and not any(is_forename(words[at].text) for at in forenames):
        return StoredPerson(main, [], True)
    return StoredPerson(main, forenames, False)


def is_particle(word: Word) -> bool:
    return word.text in PARTICLES and not word.is_initial


def typed_surnames(terms: Sequence[Term]) -> set[int]:
    """The likeliest surname, one that follows a particle, and both around a "geb."."""
    likeliest = surname_place(terms)
    places = {at for at, term in enumerate(terms) if term is likeliest}
    for at, (term, following) in enumerate(pairwise(terms)):
        if following is likeliest and following.follows_hyphen:
            places.add(at)
        if term.text in BETWEEN_SURNAMES:
            places.add(at + 1)
        elif following.text in BETWEEN_SURNAMES and not term.word.follows_comma:
            places.add(at)
        elif at and is_particle(term.word) and not term.word.follows_comma:
            places.add(at + 1)
    return {at for at in places if terms[at].is_content}


def typed_forenames(terms: Sequence[Term]) -> list[Term]:
    """The first run of forenames: after the comma if any stand there, and else from the start."""
    turned = [term for term in terms if term.word.follows_comma]
    # A particle at the end belongs to the family before the comma: "Moor, Quirin von".
    is_turned = bool(turned) and not turned[0].is_minor and is_particle(turned[-1].word)
    part = turned if is_turned or any(is_forename(term.text) for term in turned) else list(terms)
    start = next((at for at, term in enumerate(part) if not term.is_minor), len(part))
    numeral = typed_numeral(terms)

    def is_name(term: Term) -> bool:
        return not term.is_minor and term.text.isalpha() and term is not numeral

    return list(takewhile(is_name, part[start:]))


def typed_numeral(terms: Sequence[Term]) -> Term | None:
    """A ruler's number. In "Hans V. Moor" and "Moor, V." the letter is an initial."""
    for before, term, after in zip(terms, terms[1:], [*terms[2:], None], strict=False):
        is_in_place = before.word.follows_comma == term.word.follows_comma and (
            after is None or after.is_minor or after.word.is_bracketed or after.word.follows_comma
        )
        may_be_one = is_numeral(term.word._replace(mark="."))
        if may_be_one and before.is_content and (len(term.text) > 1 or is_in_place):
            return term
    return None


def names_a_ruler(terms: Sequence[Term]) -> bool:
    """By a numeral, a rank, or an epithet after a forename, as in "Otto der Kühne"."""
    if has_epithet(terms) and is_forename(terms[-3].text):
        return True
    return typed_numeral(terms) is not None or any(term.is_rank for term in terms)


def may_name_a_ruler(terms: Sequence[Term]) -> bool:
    """Also "Forename of Family", since the GND has rulers and bishops without their family."""
    return names_a_ruler(terms) or any(term.text in _NOBLE_PARTICLES for term in terms)


def may_name_a_prelate(terms: Sequence[Term]) -> bool:
    """Whether no numeral, epithet or worldly rank speaks against it. Some bishops were electors."""
    if has_epithet(terms) or typed_numeral(terms):
        return False
    ranks = (term.text for term in terms if term.is_rank)
    return all(rank in _PRELATES_RANKS for rank in ranks)
