"""Reduces names and queries to keys, so that spellings which mean the same compare equal."""

import re
import unicodedata

# Longer keys would not fit a B-tree entry, and no two names differ only that late.
MAX_KEY_LENGTH = 200
MAX_WORD_LENGTH = 60

_SPELLED_OUT = {
    "ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "œ": "oe", "ø": "oe", "þ": "th",
    "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ŧ": "t", "ŋ": "n",
}  # fmt: skip
_APOSTROPHES = "'’‘`´ʼʻʾʿʹʺ"
# Any e after a, o or u. A pattern that starts with a letter is found far sooner.
_UMLAUT_SPELLING = re.compile(r"e(?<=[aou]e)e*")


class _Letters(dict[int, str]):
    """A table for str.translate that works out each character when it first meets it."""

    def __missing__(self, code_point: int) -> str:
        char = chr(code_point).casefold()
        if char not in _SPELLED_OUT and char not in _APOSTROPHES:
            char = unicodedata.normalize("NFKD", char).casefold()
        self[code_point] = "".join(map(self._fold, char))
        return self[code_point]

    @staticmethod
    def _fold(char: str) -> str:
        if char in _SPELLED_OUT:
            return _SPELLED_OUT[char]
        if char in _APOSTROPHES or unicodedata.category(char) in {"Mn", "Mc", "Me", "Cf"}:
            return ""
        return char if char.isalnum() else " "


_LETTERS = _Letters()


def folded_character(char: str) -> str:
    """Its letters; a blank if it parts words, and nothing if it is a mark or an apostrophe."""
    return _LETTERS[ord(char)]


def filing_words(text: str) -> list[str]:
    """Lower-case words without accents, with ä as ae, as German catalogues file them."""
    return unicodedata.normalize("NFC", text).translate(_LETTERS).split()


def filing_key(text: str) -> str:
    """Sorts word by word in collation "C". A name made of signs alone files under them."""
    return (" ".join(filing_words(text)) or text.strip())[:MAX_KEY_LENGTH]


def search_form(filing_word: str) -> str:
    """Böldl, Boeldl and Boldl all become boldl."""
    return _UMLAUT_SPELLING.sub("", filing_word)


def search_words(text: str) -> list[str]:
    return [search_form(word)[:MAX_WORD_LENGTH] for word in filing_words(text)]


def search_key(text: str) -> str:
    """The search form without word breaks, so that Notebook-Computer equals Notebookcomputer."""
    return search_form(filing_key(text).replace(" ", ""))
