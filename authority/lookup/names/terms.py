"""The words of a query, each with the stored words that it may mean."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, takewhile

from authority.gnd.filing import roman_value
from authority.gnd.folding import search_form, search_words
from authority.gnd.name_words import PARTICLES, Word, is_unspaced, name_words
from authority.gnd.person_words import (
    RANKS,
    STORED_ENDINGS,
    TITLES,
    forename_forms,
    is_forename,
    without_ending,
)
from authority.gnd.word_forms import ABBREVIATIONS, ACRONYMS, singulars_and_plurals, spelling_key

from .compounds import acronyms, spelled_out, turned_compounds, with_number_words
from .editorial import ARTICLES, edited_words
from .vocabulary import MIN_COMPOUND_PART, Wanted, look_up, rough_key, tail_keys

_MAX_TERMS = 14
_AFTER_HYPHEN = re.compile(r"(?<=\w[-‐‑])\w+")
# As in "Aue a. d. Lahn" and "Aue b. Hagen". The capitals tell these from initials in small letters.
_NEAR_PLACE = re.compile(r"(?<=\w) [abio]\. ?(?:d\. ?)?(?P<place>[A-ZÄÖÜ]\w*\.?)")
_V_AS_VOWEL = re.compile(r"(?<=q)v|v(?![aeiouy])")
_CAPITALS = re.compile(r"\b[A-Z]{2,3}\b(?!\.)")
_VOWELS = frozenset("aeiouy")
_JOINED_PARTICLE = re.compile(r"(?:de|du|van|von|la|le)(?=.{3})")
# Taken for a word that is listed, but that a rebuild has not counted yet.
_UNCOUNTED_USES = 100
# The types of the professions and places that tell namesakes apart.
_DETAIL_TYPES = "sg"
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
    plain = [term for term in terms if not term.word.is_bracketed]
    if (surname := surname_place(plain)) and _is_title_as_surname(surname, plain):
        surname.is_minor = False
    if not any(term.is_content for term in terms):
        for term in terms:
            term.is_minor = False
    return terms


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


def add_stored_words(
    terms: Sequence[Term], types: Sequence[str], corrections: dict[str, set[str]]
) -> None:
    """Gives each term the stored words that it may stand for.

    `corrections` are the stored words that a misspelt one has been found to be near to.
    """
    content = [term for term in terms if term.is_content or (term.is_rank and "p" in types)]
    wanted = [
        _wanted(term, following, types, corrections.get(term.text, ()))
        for term, following in zip(content, [*content[1:], None], strict=False)
    ]
    for term, wish in zip(content, wanted, strict=True):
        wish.words.update(kind + form for kind in types for form in _with_particles(term, terms))
    _add_joined_words(terms, dict(zip(map(id, content), wanted, strict=True)), types)
    for term, found in zip(content, look_up(wanted), strict=True):
        term.names_a_detail = any(kind + term.text in found for kind in _DETAIL_TYPES)
        term.stored = {
            word: uses or _UNCOUNTED_USES for word, uses in found.items() if word[0] in types
        }
        uses = sum(term.stored.get(kind + term.text, 0) for kind in types)
        term.weight = _weight(uses or sum(term.stored.values()))
    for term in terms:
        if not term.is_content:
            term.weight = 0.25 if term.is_rank else 0.15 if term.is_minor else 0.5


def _add_joined_words(
    terms: Sequence[Term], wanted: dict[int, Wanted], types: Sequence[str]
) -> None:
    """Each term also stands for the words that it makes with others. `wanted` is by a term's id."""
    words, others = [term.word for term in terms], [kind for kind in types if kind not in "pn"]
    for joined, places in (
        *acronyms(words),
        *spelled_out(words),
        *with_number_words(words),
        *turned_compounds(words),
    ):
        for at in places:
            if wish := wanted.get(id(terms[at])):
                wish.keys.update(rough_key(kind, joined) for kind in others)
                wish.words.update(kind + joined for kind in others)


def _with_particles(term: Term, terms: Sequence[Term]) -> Iterator[str]:
    """As one word with the particles before it: "van den Berg" may be stored as Vandenberg."""
    text, place = term.text, next(at for at, each in enumerate(terms) if each is term)
    for before in takewhile(lambda each: each.text in PARTICLES, reversed(terms[:place])):
        text = before.text + text
        yield search_form(text)


def _weight(uses: int) -> float:
    """How much a word with so many uses counts. A rare one says more about what is meant."""
    return min(1.0, max(0.45, 1.15 - 0.06 * math.log1p(uses)))


def _wanted(
    term: Term, following: Term | None, types: Sequence[str], corrections: Collection[str]
) -> Wanted:
    text = term.text
    forms = {text, term.with_u_for_v, *ABBREVIATIONS.get(text, ()), *ACRONYMS.get(text, ())[:1]}
    if len(text) == 2 and text.isdecimal():
        forms |= {century + text for century in CENTURIES}
    if term.is_year:
        forms |= {str(int(text) + step) for step in (-1, 0, 1)}
        forms |= {text[2:]} if len(text) == 4 and text[:2] in CENTURIES else set()
    if following and not is_unspaced(text):
        forms.add(text + following.text)
    words = {kind + form for kind in types for form in forms}
    words |= {kind + text for kind in _DETAIL_TYPES} | set(corrections)
    wanted = Wanted(words, set(), set(), set())
    if (
        term.is_minor
        or not text.isalpha()
        or is_unspaced(text)
        or (roman_value(text) and term.word.mark == ".")
    ):
        return wanted
    for kind in types:
        wanted.keys.add(rough_key(kind, text))
        if kind == "p" and len(text) > 3:
            wanted.words.update(kind + german for german in term.forename_forms[:1])
            stem = without_ending(text)
            wanted.keys.update(rough_key(kind, stem + ending) for ending in STORED_ENDINGS)
            wanted.keys.update(rough_key(kind, form) for form in _other_surname_forms(text))
        if term.is_open and (len(text) >= 3 or term.word.mark == "*"):
            wanted.starts.add(kind + text)
        if kind not in "pn" and len(text) >= MIN_COMPOUND_PART:
            wanted.tails.update(
                key for form in _with_singulars(text) for key in tail_keys(kind, form)
            )
            wanted.words.update(kind + part for part in _compound_parts(text))
    return wanted


def _other_surname_forms(text: str) -> Iterator[str]:
    """With another spelling key: Meier for Mayer, Morentius for Morenz, Moor for Demoor."""
    if text.endswith("z"):
        yield text[:-1] + "tius"
    if "eie" in text:
        yield text.replace("eie", "eye")
    elif "eie" in (key := spelling_key(text)):
        yield key
    if (particle := _JOINED_PARTICLE.match(text)) and not is_forename(text):
        yield text[particle.end() :]


def _with_singulars(text: str) -> list[str]:
    """The word, and what it is without the ending of a plural: "mühlen" ends Wassermühle."""
    shorter = (form for form in singulars_and_plurals(text) if text.startswith(form))
    return [text, *(form for form in shorter if len(form) >= MIN_COMPOUND_PART)]


def _compound_parts(text: str) -> list[str]:
    """Each beginning and each end that could be a word of its own."""
    cuts = range(MIN_COMPOUND_PART, len(text) - MIN_COMPOUND_PART + 1)
    return [part for cut in cuts for part in (text[:cut], text[cut:])]
