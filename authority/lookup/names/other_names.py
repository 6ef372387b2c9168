"""The other names that an edition gives a person in brackets, as in "Ida Moor (verh. Ried)"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from authority.gnd.folding import search_form
from authority.gnd.name_words import PARTICLES, name_words
from authority.gnd.person_words import BETWEEN_SURNAMES, TITLES, is_forename
from authority.gnd.word_forms import is_one_slip_apart, spelling_key

from .candidates import Candidate, by_keys
from .persons import is_particle, typed_forenames
from .scope import Scope
from .terms import Term, surname_place

_MAX_ALIASES = 6
_MAX_FOUND = 3
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)(?:[)\]]|$)")
_ANNOUNCES_A_NAME = re.compile(r"\b(?:i\. ?e\.|d\. ?i\.|auch\b|oder\b|now\b|später\b)")


class _Alias(NamedTuple):
    """A part of a bracket. It `is_announced` as a name by a word such as "geb." or "auch"."""

    words: list[str]
    particles: str
    is_announced: bool

    @property
    def joined(self) -> str:
        return "".join(self.words)


def under_other_names(text: str, terms: Sequence[Term], scope: Scope) -> list[Candidate]:
    """The persons whose name is exactly one of the text's other names, the fullest first."""
    aliases = list(_aliases(text))[:_MAX_ALIASES]
    plain = [term for term in terms if not term.word.is_bracketed]
    surname = surname_place(plain)
    if not (aliases and surname and "p" in scope.types):
        return []
    keys = {search_form(key) for key in _keys(aliases, surname, plain)}
    found = by_keys(keys, replace(scope, types=("p",)), 3 * _MAX_FOUND)
    return sorted(found, key=lambda name: (-len(name.text), -name.rank))[:_MAX_FOUND]


def _aliases(text: str) -> Iterator[_Alias]:
    for bracket in _BRACKETED.findall(text):
        is_announced = False
        for part in re.split("[;,/]", bracket):
            rest, count = _ANNOUNCES_A_NAME.subn("", part)
            words = name_words(rest)
            is_announced |= bool(count) or any(word.text in BETWEEN_SURNAMES for word in words)
            names = [w.text for w in words if not (is_particle(w) or w.text in TITLES)]
            if names and all(map(str.isalpha, names)):
                particles = "".join(word.text for word in words if is_particle(word))
                yield _Alias(names, particles, is_announced)


def _keys(aliases: Sequence[_Alias], surname: Term, plain: Sequence[Term]) -> Iterator[str]:
    """Each alias as a whole name, as the forename, and as the surname."""
    forenames = [term.text for term in typed_forenames(plain) if term is not surname]
    particles = "".join(term.text for term in plain if term.text in PARTICLES)
    called = [
        alias.joined
        for alias in aliases
        if alias.is_announced or all(map(is_forename, alias.words))
    ]
    for name, ending in product(called, {"", particles}):
        yield surname.text + name + ending
    for alias in aliases:
        *first, last = alias.words
        if first:
            yield from (alias.joined, last + "".join(first) + alias.particles)
        if alias.is_announced or _is_other_spelling(alias, surname.text):
            names = {*called, *forenames, "".join(forenames)} - {"", alias.joined}
            for name, ending in product(names, {"", particles, alias.particles}):
                yield alias.joined + name + ending


def _is_other_spelling(alias: _Alias, surname: str) -> bool:
    """A bracket may as well hold a profession or a place, so it must resemble the surname."""
    own, other = spelling_key(surname), spelling_key(alias.joined)
    return surname in alias.words or own[:3] == other[:3] or is_one_slip_apart(own, other)
