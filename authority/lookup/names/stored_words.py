"""Gives each word of a query the words of the index that it may mean."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile

from authority.gnd.filing import roman_value
from authority.gnd.folding import search_form
from authority.gnd.name_words import PARTICLES, is_unspaced
from authority.gnd.person_words import (
    STORED_ENDINGS,
    is_forename,
    without_ending,
)
from authority.gnd.word_forms import ABBREVIATIONS, ACRONYMS, singulars_and_plurals, spelling_key

from .compounds import acronyms, spelled_out, turned_compounds, with_number_words
from .terms import CENTURIES, Term
from .vocabulary import MIN_COMPOUND_PART, Wanted, look_up, rough_key, tail_keys

_JOINED_PARTICLE = re.compile(r"(?:de|du|van|von|la|le)(?=.{3})")
# Taken for a word that is listed, but that a rebuild has not counted yet.
_UNCOUNTED_USES = 100
# The types of the professions and places that tell namesakes apart.
_DETAIL_TYPES = "sg"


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
