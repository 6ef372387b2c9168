"""What a word says in a person's name: a rank, a forename, or a Latin ending. All in search form."""

import re
from pathlib import Path

from . import name_words
from .filing import roman_value
from .folding import search_key, search_words
from .name_words import Word
from .tables import read_table
from .word_forms import spelling_key

_DATA = Path(__file__).parent / "data"
# Latin and Italian endings, a genitive, and the "-in" that women's surnames once had.
_ENDING = re.compile(r"(?<=...)(?:ius|us|o|e)$|(?<=....)(?:s|in)$")
# Those of them that a stored name may have.
STORED_ENDINGS = ("", "us", "ius", "o", "e")


def _words_of(kind: str) -> frozenset[str]:
    rows = read_table(_DATA / "minor_words.tsv")
    return frozenset(
        word for row in rows if row["kind"] == kind for word in search_words(row["words"])
    )


SOVEREIGNS = _words_of("sovereign")
# Whoever has one of these is filed under the forename.
RANKS = _words_of("rank") | SOVEREIGNS
# As editions of letters and archives abbreviate them: "hz" has "herzog".
SHORT_RANKS = {
    short: search_key(row["rank"])
    for row in read_table(_DATA / "short_ranks.tsv")
    for short in search_words(row["short"])
}
# Sources call them by their family, which the GND leaves out.
PRELATES = frozenset(search_words("Bischof Erzbischof Fürstbischof Abt Äbtissin"))
# A surname stands before such a word, and another one after it.
BETWEEN_SURNAMES = _words_of("between-surnames")
# Some counts ruled, but most are filed under their surname.
LESSER_RANKS = frozenset(search_words("Graf Gräfin"))
TITLES = name_words.TITLES | RANKS | BETWEEN_SURNAMES

_FORMS = {
    form: tuple(forms)
    for row in read_table(_DATA / "forename_forms.tsv")
    for forms in [search_words(row["forms"])]
    for form in forms
}
# Of two rows with a form that sounds alike, the first counts.
_FORMS_BY_SOUND = {spelling_key(form): _FORMS[form] for form in reversed(_FORMS)}
_FORENAMES = _FORMS_BY_SOUND.keys() | {
    spelling_key(name)
    for row in read_table(_DATA / "forenames.tsv")
    for name in search_words(row["names"])
}


def is_forename(word: str) -> bool:
    """Whether it is a common one."""
    return spelling_key(word) in _FORENAMES


def forename_forms(word: str) -> tuple[str, ...]:
    """The forename in Latin and in other languages, the German form first."""
    return _FORMS.get(word) or _FORMS_BY_SOUND.get(spelling_key(word), ())


def without_ending(word: str) -> str:
    """ "Cramerus" without its Latin ending, and "Neuberin" without her "in"."""
    return _ENDING.sub("", word)


def is_numeral(word: Word) -> bool:
    """Whether it may be a ruler's number. "L." and "C." are initials."""
    is_written_so = bool(word.mark) or len(word.text) > 1
    return is_written_so and not word.text.strip("ivx") and bool(roman_value(word.text))
