"""Compares names as they are really spelled, for whatever links, matches or refuses by itself.

The keys of `folding` find more than was typed: they make C# equal C++, and Masse equal Maße.
Here every letter, accent and sign counts. Case, blanks and the punctuation between words do not.
"""

import re
import unicodedata

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("’‘`´ʼ", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\ufeff\x98\x9c", "")
)
# A hyphen at the edge of a word counts, as in "1900-" and "C--", and so does the dot of ".NET".
_BETWEEN_WORDS = re.compile(
    r"""[\s,;:/()\[\]<>"„“”«»]+|(?<=[\w.])-(?=\w)|(?<=\s)-(?=\s)|(?<=\S)\."""
)
_SIGN_BETWEEN_DIGITS = re.compile(r"(?<=[0-9])(?:[,.](?=[0-9])| ?- ?(?=[0-9]))")
_MAX_ACRONYM_LENGTH = 5


def spelling_key(text: str) -> str:
    """Equal for "Weimar (Lahn)" and "weimar, Lahn". A name of punctuation alone is its own key.

    Concordances and titles store these keys, so a change needs a migration.
    """
    # Not casefold, which turns ß into ss.
    plain = unicodedata.normalize("NFC", text).translate(_TYPOGRAPHY).lower()
    return " ".join(_BETWEEN_WORDS.sub(" ", plain).split()) or text.strip()


def exact_key(text: str) -> str:
    """Like `spelling_key`, but an acronym keeps its capitals, so that MAN is not Man."""
    key = spelling_key(text)
    return key.upper() if _is_acronym(text.strip()) else key


def is_same_spelling(one: str, other: str) -> bool:
    """Like equal keys, but the acronym MAN is not the word Man, and 1,5 is not 1-5."""
    return (
        spelling_key(one) == spelling_key(other)
        and _signs_between_digits(one) == _signs_between_digits(other)
        and not are_acronym_and_word(one.strip(), other.strip())
    )


def _signs_between_digits(text: str) -> list[str]:
    return [sign.strip() for sign in _SIGN_BETWEEN_DIGITS.findall(text.translate(_TYPOGRAPHY))]


def are_acronym_and_word(one: str, other: str) -> bool:
    """Whether one is written like MAN, and the other like Man."""
    return (_is_acronym(one) and other.istitle()) or (_is_acronym(other) and one.istitle())


def _is_acronym(text: str) -> bool:
    return 1 < len(text) <= _MAX_ACRONYM_LENGTH and text.isalpha() and text.isupper()


def is_person_written_as(name: str, text: str) -> bool:
    """Whether the text is this "Surname, Forename", or the same with the forename first.

    A comma in the text says which part is the surname, so "Thomas, Paul" is not "Paul, Thomas".
    """
    main, bracket, addition = name.partition(" (")
    surname, comma, forename = main.partition(", ")
    if is_same_spelling(name, text):
        return True
    is_inverted = bool(re.match(r"[^(,]*,\s*[^\W\d]", text))
    return (
        bool(comma)
        and not is_inverted
        and is_same_spelling(f"{forename} {surname}{bracket}{addition}", text)
    )


def is_written_as(name: str, text: str, record_type: str) -> bool:
    """Whether the text spells this name of a record of that type."""
    return is_person_written_as(name, text) if record_type in "pn" else is_same_spelling(name, text)
