"""Where a name stands in the register: as `filing_key` has it, but with numbers by their value."""

import re

from .folding import MAX_KEY_LENGTH, filing_key

_ROMAN_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_ROMAN = re.compile(r"(?=.)c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})")
_ROMAN_IN_TEXT = re.compile(r"(?<![\w'’.-])[IVXLC]+(?![\w'’])")
_HAS_ROMAN = re.compile(r"[IVXL]\b")
_AFTER_INITIAL = re.compile(r"(?<!\w)[^\W\d]\.\s*$")
_BEFORE_INITIAL = re.compile(r"\.\s*[^\W\d]\.")
_TYPED_ROMAN = re.compile(r"(?<=\s)(?:[ivx]{2,}\b|[ivx](?=\.))")
_DIGITS = re.compile(r"[0-9]+")
_IN_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?!\.?[0-9])")
# Years have this many digits, and so file as they are written.
_WIDTH = 4


def roman_value(word: str) -> int | None:
    """The value of a lower-case Roman numeral below 400. Larger ones are mostly abbreviations."""
    return sum_of_roman_letters(word) if _ROMAN.fullmatch(word) else None


def sum_of_roman_letters(numeral: str) -> int:
    """Adds up a well-formed numeral in lower case. A letter before a greater one is subtracted."""
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    following = [*values[1:], 0]
    return sum(-own if own < later else own for own, later in zip(values, following, strict=True))


def register_key(text: str, key: str | None = None) -> str:
    """Files 3. before 28. before 100., and V. before IX. `key` is the text's filing key, if known."""
    if "." in text and _IN_THOUSANDS.search(text):
        text, key = _IN_THOUSANDS.sub(lambda number: number[0].replace(".", ""), text), None
    if _HAS_ROMAN.search(text):
        key = filing_key(_ROMAN_IN_TEXT.sub(_in_digits, text))
    return with_sortable_numbers(filing_key(text) if key is None else key)


def typed_register_key(text: str) -> str:
    """Also takes "ludwig xiv" for a numeral."""
    return register_key(_TYPED_ROMAN.sub(lambda match: match[0].upper(), text))


def with_sortable_numbers(key: str) -> str:
    # Most names have no number, which this tells sooner than the pattern.
    is_only_words = key.replace(" ", "").isalpha()
    return (key if is_only_words else _DIGITS.sub(_sortable, key))[:MAX_KEY_LENGTH]


def _sortable(match: re.Match[str]) -> str:
    if len(match[0]) == _WIDTH:
        return match[0]
    digits = match[0].lstrip("0").zfill(_WIDTH)
    # A colon sorts after the digits, and before the letters.
    return ":" * (len(digits) - _WIDTH) + digits


def _in_digits(match: re.Match[str]) -> str:
    numeral, before, after = match[0], match.string[: match.start()], match.string[match.end() :]
    value = roman_value(numeral.lower())
    if len(numeral) == 1:
        _outside, _bracket, since_bracket = before.rpartition("(")
        is_initial = (
            "," in since_bracket or _AFTER_INITIAL.search(before) or _BEFORE_INITIAL.match(after)
        )
        ends_a_part = after[:1] in ("", ".", ",", ")") or after.startswith((" (", " :"))
        is_number = numeral in "IVX" and before and ends_a_part and not is_initial
    else:
        # At the start, and with L or C, the letters are mostly an acronym.
        is_number = after.startswith(".") or (before and "C" not in numeral and "L" not in numeral)
    return str(value) if value and is_number else numeral
