"""How well a stored word fits a typed one, from 0 to 1."""

from functools import lru_cache

from authority.gnd.filing import roman_value
from authority.gnd.name_words import Word, is_unspaced
from authority.gnd.ordinals import ordinal_value
from authority.gnd.person_words import forename_forms, without_ending
from authority.gnd.word_forms import (
    ABBREVIATIONS,
    SIMILAR_INITIALS,
    is_contraction,
    is_one_slip_apart,
    shared_start,
    spelling_key,
    stem_key,
)

from .terms import CENTURIES, Term
from .vocabulary import MIN_COMPOUND_PART, MIN_COMPOUND_START

EQUAL = 1.0
SAME_MEANING = 0.9
SAME_SOUND = 0.8
SAME_STEM = 0.75
ABBREVIATED = 0.7
OTHER_ENDING = 0.65
BEGUN = 0.6
INITIAL = 0.55
ONE_SLIP = 0.55
COMPOUND = 0.45
TRANSLATED = 0.4
RELATED = 0.35


def likeness(term: Term, word: Word, *, of_person: bool) -> float:
    typed, stored = term.text, word.text
    if typed == stored:
        return EQUAL
    if not typed.isalpha() or not stored.isalpha():
        return _as_numbers(term, stored)
    if stored == term.with_u_for_v:
        return SAME_SOUND
    if of_person and _are_far_apart(typed, stored):
        return (
            SAME_MEANING
            if stored in ABBREVIATIONS.get(typed, ())
            else _as_translation(term, stored)
        )
    if is_unspaced(typed) or is_unspaced(stored) or _are_numerals(term.word, word):
        return 0
    if term.word.is_initial or word.is_initial:
        return _as_initial(term, word, of_person=of_person)
    if stored in ABBREVIATIONS.get(typed, ()):
        return SAME_MEANING
    if term.is_minor and not term.is_open:
        return 0
    if of_person and not term.is_open and _are_other_forenames(term, stored):
        return 0
    return _as_spelling(typed, stored, of_person=of_person) or (
        _as_abbreviation(term, word) or _as_relative(term, stored, of_person=of_person)
    )


def _are_far_apart(typed: str, stored: str) -> bool:
    """Whether they neither start nor end alike. Most pairs of words are, so this is asked early."""
    if typed[0] == stored[0] or typed[-1] == stored[-1] or len(typed) == 1 or len(stored) == 1:
        return False
    return spelling_key(typed)[:1] != spelling_key(stored)[:1]


def _as_translation(term: Term, stored: str) -> float:
    forms = term.forename_forms
    return TRANSLATED if forms and forms == forename_forms(stored) else 0


def _are_other_forenames(term: Term, stored: str) -> bool:
    """Johanna is not Johann, however alike they are written."""
    forms = forename_forms(stored) if term.forename_forms else ()
    return bool(forms) and forms != term.forename_forms


def _are_numerals(typed: Word, stored: Word) -> bool:
    """Whether both are Roman ordinals, which must be equal: II. is no beginning of III."""
    is_marked = stored.mark == "." and (typed.mark == "." or typed.is_initial)
    return is_marked and all(map(roman_value, (typed.text, stored.text)))


def _as_numbers(term: Term, stored: str) -> float:
    typed_value, value = _value(term.text), _value(stored)
    if typed_value and typed_value == value:
        return SAME_MEANING
    if term.is_year and typed_value and value and abs(typed_value - value) == 1:
        return COMPOUND
    if _is_short_year(term.text, stored) or _is_short_year(stored, term.text):
        return ABBREVIATED
    return BEGUN if term.is_open and stored.startswith(term.text) else 0


def _is_short_year(short: str, year: str) -> bool:
    return len(short) == 2 and short.isdecimal() and year[:2] in CENTURIES and year[2:] == short


@lru_cache(maxsize=4096)
def _value(word: str) -> int | None:
    return int(word) if word.isdecimal() else roman_value(word) or ordinal_value(word)


def _as_initial(term: Term, word: Word, *, of_person: bool) -> float:
    if not (of_person or term.word.is_initial or word.mark) or (term.is_minor and of_person):
        return 0
    if term.text[0] == word.text[0]:
        return INITIAL
    return RELATED if word.text[0] in SIMILAR_INITIALS.get(term.text[0], "") else 0


def _as_spelling(typed: str, stored: str, *, of_person: bool) -> float:
    if spelling_key(typed) == spelling_key(stored):
        return SAME_SOUND
    if not of_person and stem_key(typed) == stem_key(stored):
        return SAME_STEM
    return _as_spelling_of_person(typed, stored) if of_person else 0


def _as_spelling_of_person(typed: str, stored: str) -> float:
    # The spelling key has the last "e" in Mayer, but not in Meier.
    if spelling_key(typed).replace("eie", "ei") == spelling_key(stored).replace("eie", "ei"):
        return SAME_SOUND
    if spelling_key(without_ending(typed)) == spelling_key(without_ending(stored)):
        return OTHER_ENDING
    if typed.endswith("z") and spelling_key(typed[:-1] + "tius") == spelling_key(stored):
        return OTHER_ENDING  # Morenz and Morentius.
    # "Of Aue" may be Auensis.
    is_from_there = stored.endswith("ensis") and shared_start(typed, stored) >= max(
        4, len(typed) - 2
    )
    return OTHER_ENDING if is_from_there else 0


def _as_abbreviation(term: Term, word: Word) -> float:
    typed, stored = term.text, word.text
    if term.is_open and stored.startswith(typed):
        return ABBREVIATED if term.word.mark else BEGUN
    if word.mark and typed.startswith(stored):
        return ABBREVIATED
    if term.word.mark == "." and is_contraction(typed, stored):
        return RELATED
    return RELATED if word.mark and is_contraction(stored, typed) else 0


def _as_relative(term: Term, stored: str, *, of_person: bool) -> float:
    typed = term.text
    short, long = (typed, stored) if len(typed) < len(stored) else (stored, typed)
    if len(short) < 3:
        return 0
    if len(long) > 4 and is_one_slip_apart(short, long):
        # Names that differ in their first letter are mostly other names.
        return COMPOUND if of_person and typed[0] != stored[0] else ONE_SLIP
    if of_person:
        if spelling_key(long).startswith(spelling_key(short)):  # Johann and Johannes.
            return COMPOUND
        return _as_translation(term, stored)
    if len(short) < MIN_COMPOUND_PART:
        return 0
    share = len(short) / len(long)
    if len(long) - len(short) >= MIN_COMPOUND_START and stem_key(long).endswith(stem_key(short)):
        return COMPOUND + share / 10
    if long.startswith(short):
        return RELATED + share / 5
    return RELATED if shared_start(short, long) >= max(6, 0.6 * len(long)) else 0
