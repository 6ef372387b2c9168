"""Cuts a name or a query into words, and keeps what the signs around each word say about it."""

import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

from opencc import OpenCC

from .folding import MAX_WORD_LENGTH, folded_character, search_form, search_words
from .tables import read_table

# Thai, Lao, Myanmar, Khmer, kana, Chinese characters and Hangul.
_UNSPACED = re.compile(
    "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
    "\uf900-\ufaff\uff66-\uff9d\U00020000-\U0003ffff]"
)
# Each says that a word goes on.
STARS = "*?…"
_SIGNS = {
    **dict.fromkeys("([<（", "("), **dict.fromkeys(")]>）", ")"), **dict.fromkeys(",，،", ","),
    **dict.fromkeys("'’‘`´ʼ", "'"), **dict.fromkeys("-‐‑", "-"), **dict.fromkeys(STARS, "*"),
    ".": ".",
}  # fmt: skip
_PIECES = re.compile(r"(?P<word>[^\s(),'*.-]+)(?P<mark>[.*]?)|(?P<sign>[(),])")
_JOINED = re.compile(r"[^\s(),*.]+['-][^\s(),*.]+")
_HIDES_WORDS = re.compile(f"['’‘`´ʼ‐‑-]|{_UNSPACED.pattern}")


def _minor_words(kind: str) -> frozenset[str]:
    rows = read_table(Path(__file__).parent / "data" / "minor_words.tsv")
    return frozenset(
        word for row in rows if row["kind"] == kind for word in search_words(row["words"])
    )


PARTICLES = _minor_words("particle")
TITLES = _minor_words("title")


class Word(NamedTuple):
    """A word of a name or a query.

    `text` is in search form. `mark` is the "." or "*" that ends an abbreviated word.
    """

    text: str
    mark: str
    is_bracketed: bool
    follows_comma: bool

    @property
    def is_initial(self) -> bool:
        return len(self.text) == 1 and self.text.isalpha() and not is_unspaced(self.text)

    @property
    def is_abbreviated(self) -> bool:
        return self.is_initial or (bool(self.mark) and not self.text.isdigit())


class _Characters(dict[int, str]):
    """A table for str.translate that folds letters, and keeps the signs that `name_words` reads.

    It puts blanks around each character of a script that is written without them.
    """

    def __missing__(self, code_point: int) -> str:
        char = chr(code_point)
        if char in _SIGNS:
            folded = _SIGNS[char]
        elif is_unspaced(char) and char.isalnum():
            folded = f" {_simplified(unicodedata.normalize('NFKC', char)[0])} "
        else:
            folded = folded_character(char)
        self[code_point] = folded
        return folded


_CHARACTERS = _Characters()


def is_unspaced(word: str) -> bool:
    """Whether it is of a script without blanks, where each character counts as a word."""
    return word >= "\u0e00" and bool(_UNSPACED.match(word))


@cache
def _converter(name: str) -> OpenCC:
    return OpenCC(name)


def _simplified(char: str) -> str:
    """One form for a character's traditional, Japanese and simplified ones."""
    return _converter("t2s").convert(_converter("jp2t").convert(char))


def _folded(text: str) -> str:
    return search_form(unicodedata.normalize("NFC", text).translate(_CHARACTERS))


def name_words(text: str) -> list[Word]:
    words, depth, follows_comma = [], 0, False
    for piece in _PIECES.finditer(_folded(text)):
        if word := piece["word"]:
            if word.isalnum():
                words.append(Word(word[:MAX_WORD_LENGTH], piece["mark"], depth > 0, follows_comma))
        elif piece["sign"] == ",":
            follows_comma = follows_comma or not depth
        else:
            depth = depth + 1 if piece["sign"] == "(" else max(0, depth - 1)
    return words


def hidden_words(text: str, *, join_hyphens: bool) -> list[str]:
    """The words that cutting at blanks and hyphens does not give.

    These are the parts around an apostrophe, the characters of a script without blanks, and
    hyphenated words as one.
    """
    if not _HIDES_WORDS.search(text):
        return []
    folded = _folded(text)
    words = [word for word in folded.split() if len(word) == 1 and is_unspaced(word)]
    for joined in _JOINED.findall(folded):
        if "'" in joined:
            words += [part for part in re.split("['-]", joined) if len(part) > 1]
        if join_hyphens:
            words.append(search_form(re.sub("['-]", "", joined)))
    return words
