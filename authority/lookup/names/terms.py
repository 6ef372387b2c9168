"""Reads a query as its words, and tells titles and particles from those of the name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from authority.gnd.folding import search_form, search_words
from authority.gnd.name_words import PARTICLES, STARS, Word, name_words
from authority.gnd.person_words import (
    RANKS,
    TITLES,
    forename_forms,
    is_forename,
)
from authority.gnd.word_forms import ABBREVIATIONS, spelling_key

from .editorial import ARTICLES, edited_words

_MAX_TERMS = 14
_STAR_AFTER_WORD = re.compile(
    rf"(?<=(?P<before>[^\s(\[,{STARS}]))(?:[{STARS}]|\.\.\.)(?=(?P<after>\w?))"
)
_AFTER_HYPHEN = re.compile(r"(?<=\w[-‐‑])\w+")
# As in "Aue a. d. Lahn" and "Aue b. Hagen". The capitals tell these from initials in small letters.
_NEAR_PLACE = re.compile(r"(?<=\w) [abio]\. ?(?:d\. ?)?(?P<place>[A-ZÄÖÜ]\w*\.?)")
_V_AS_VOWEL = re.compile(r"(?<=q)v|v(?![aeiouy])")
_CAPITALS = re.compile(r"\b[A-Z]{2,3}\b(?!\.)")
_VOWELS = frozenset("aeiouy")
# Those that a year of two digits may be in.
CENTURIES = ("18", "19", "20")


@dataclass
class Term:
    """A word of the query.

    `stored` has the words of the index that it may mean, each with the number of names that have
    it. A minor term is a title or a particle. An open one may be only the beginning of a word.
    One that `is_in_capitals` among other words may be initials, as in "JS Bach".
    """

    word: Word
    is_minor: bool = False
    is_open: bool = False
    follows_hyphen: bool = False
    is_in_capitals: bool = False
    is_starred: bool = False
    names_a_detail: bool = False
    stored: dict[str, int] = field(default_factory=dict)
    weight: float = 1.0

    @property
    def text(self) -> str:
        return self.word.text

    @property
    def is_year(self) -> bool:
        return 3 <= len(self.text) <= 4 and self.text.isdecimal()

    @cached_property
    def with_u_for_v(self) -> str:
        """Old prints and inscriptions have "Avgvstvs"."""
        return search_form(_V_AS_VOWEL.sub("u", self.text)) if len(self.text) > 2 else self.text

    @cached_property
    def forename_forms(self) -> tuple[str, ...]:
        return forename_forms(self.text)

    @cached_property
    def likeliest(self) -> list[str]:
        """The stored words: the typed one, those that sound or start like it, then the commonest."""
        key = spelling_key(self.text)

        def order(word: str) -> tuple[object, ...]:
            text = word[1:]
            is_near = text.startswith(self.text) or text in ABBREVIATIONS.get(self.text, ())
            sounds_alike = spelling_key(text)[:-1] == key[:-1]
            return (text != self.text, not sounds_alike, not is_near, -self.stored[word], word)

        return sorted(self.stored, key=order)

    @property
    def is_rank(self) -> bool:
        return self.is_minor and self.text in RANKS

    @property
    def is_content(self) -> bool:
        """Whether names are looked for by it."""
        return not (self.is_minor or self.word.is_initial)


def read_terms(text: str, *, is_complete: bool = False, as_edited: bool = False) -> list[Term]:
    """Unless the text `is_complete`, its last word may still be being typed.

    With `as_edited`, it may be a person's name from an edition.
    """
    bracketed = _NEAR_PLACE.sub(r" (\g<place>)", text) if "." in text else text
    words = (edited_words(bracketed) if as_edited else name_words(bracketed))[:_MAX_TERMS]
    terms = [Term(word, _is_minor(word), word.is_abbreviated) for word in words]
    for term, following in pairwise(terms):
        if _is_short_for_no_title(term.word) and following.text not in TITLES:
            term.is_minor = False
    if terms and not is_complete and text[-1:].isalnum():
        terms[-1].is_open = True
    if parts := _AFTER_HYPHEN.findall(text):
        after_hyphen = search_words(" ".join(parts))
        for term in terms:
            term.follows_hyphen = term.text in after_hyphen
    if short_words := words_in_capitals(text):
        for term in terms:
            term.is_in_capitals = term.text in short_words
    if starred := starred_words(text):
        for term in terms:
            term.is_starred = term.text in starred
    plain = [term for term in terms if not term.word.is_bracketed]
    if (surname := surname_place(plain)) and _is_title_as_surname(surname, plain):
        surname.is_minor = False
    if not any(term.is_content for term in terms):
        for term in terms:
            term.is_minor = False
    return terms


def starred_words(text: str) -> set[str]:
    """The words that "*", "?" or an ellipsis marks as only begun, in search form.

    >>> starred_words("Mül* Hans *1900, Lehrer*in")
    {'mul'}
    >>> starred_words("Müller (?) Hans (* 1900)")
    set()
    >>> sorted(starred_words("Mül*Ha*, M*LLER"))
    ['ha', 'mul']
    """
    stars = (
        star
        for star in _STAR_AFTER_WORD.finditer(text)
        # Inside a word it is a gender star or stands for a letter, unless a new word plainly begins.
        if not star["after"] or (star["before"].islower() and star["after"].isupper())
    )
    return {word for star in stars for word in search_words(text[: star.start()])[-1:]}


def words_in_capitals(text: str) -> list[str]:
    """The words of two or three capitals, unless all the text is in capitals."""
    capitals = [] if text.isupper() else _CAPITALS.findall(text)
    return search_words(" ".join(capitals)) if capitals else []


def _is_minor(word: Word) -> bool:
    return not word.is_initial and (word.text in PARTICLES or word.text in TITLES)


def _is_short_for_no_title(word: Word) -> bool:
    """Whether a title is also the abbreviation of something else, as in "Univ. Jena"."""
    meanings = ABBREVIATIONS.get(word.text, TITLES) if word.text in TITLES else TITLES
    return TITLES.isdisjoint(meanings) and (bool(word.mark) or word.text not in RANKS)


def _is_title_as_surname(term: Term, terms: Sequence[Term]) -> bool:
    """As in "Quirin King" or "Graf, Quirin", but not in "Berta Herzogin" or "Moor Kuno Graf von"."""
    if term.text not in TITLES or term.word.mark:
        return False
    if len(terms) > 3 and terms[-2] is term and terms[-1].text in PARTICLES:
        return False
    return not (term.text.endswith("in") and is_forename(terms[0].text))


def surname_place(terms: Sequence[Term]) -> Term | None:
    """The last word before a comma, or else the last of all."""
    written_out = [
        term
        for term in (terms[:-2] if has_epithet(terms) else terms)
        if term.text.isalpha()
        and not (term.word.is_bracketed or term.word.is_initial or term.word.mark == ".")
        and term.text not in PARTICLES
    ]
    # "Moor KH" ends with initials, but "Karl MAY" with a surname.
    written_out = [
        term for term in written_out if not (term.is_in_capitals and _VOWELS.isdisjoint(term.text))
    ] or written_out
    before_comma = [term for term in written_out if not term.word.follows_comma]
    return next(reversed(before_comma or written_out), None)


def has_epithet(terms: Sequence[Term]) -> bool:
    """The words "der Ältere" follow a name, but "von der Leyen" is one."""
    return len(terms) > 2 and terms[-2].text in ARTICLES and terms[-3].text not in PARTICLES
