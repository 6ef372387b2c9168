"""The forms that one word takes: other spellings, plurals, and abbreviations. All in search form."""

import re
from collections import defaultdict
from functools import lru_cache
from pathlib import Path

from .folding import search_key, search_words
from .tables import read_table

_SAME_LETTERS = str.maketrans("cqzwvyjيىكةйыэі", "kkkffiiییکهииеи")
_SAME_SOUNDS = {
    "tsch": "k", "tch": "k", "sch": "s", "ph": "f", "tz": "k", "dt": "t", "x": "ks", "ie": "i",
    "ai": "ei", "ay": "ei", "ou": "u", "oje": "o", "oye": "o", "aje": "a", "aye": "a",
}  # fmt: skip
_SOUNDS = re.compile("|".join(_SAME_SOUNDS))
_SOFT_T = re.compile(r"(?<=.)t(?=i[aeo])")
_SILENT = re.compile(r"(?<=.)[hъь]")
_DOUBLED = re.compile(r"(?P<letter>\D)(?P=letter)+")
_ENDING = re.compile(r"(?<=...)(?:um|us|a|[ens]|e[rm])+$")
# The plural's ending, and the singular's. The search form has no umlauts, so they need no line.
_PLURALS = (
    ("e", ""), ("n", ""), ("en", ""), ("er", ""), ("s", ""), ("nen", ""), ("se", ""), ("ien", ""),
    ("e", "er"), ("en", "er"), ("en", "um"), ("en", "us"), ("en", "a"), ("a", "um"), ("ies", "y"),
    ("ka", "kon"), ("anten", "as"), ("ata", "a"), ("izes", "ex"), ("izen", "ix"), ("ora", "us"),
)  # fmt: skip
SIMILAR_INITIALS = {"c": "k", "k": "c", "i": "j", "j": "iy", "y": "j", "v": "w", "w": "v"}


def _read_abbreviations() -> dict[str, set[str]]:
    meanings = defaultdict(set)
    for row in read_table(Path(__file__).parent / "data" / "abbreviations.tsv"):
        for short in map(search_key, row["short"].split()):
            for long in map(search_key, row["long"].split()):
                meanings[short].add(long)
                meanings[long].add(short)
    return dict(meanings)


# Both ways: "st" has "sankt", and "sankt" has "st".
ABBREVIATIONS = _read_abbreviations()
# "th" has ("technische", "hochschule").
ACRONYMS = {
    search_key(row["short"]): tuple(search_words(row["phrase"]))
    for row in read_table(Path(__file__).parent / "data" / "acronyms.tsv")
}


@lru_cache(maxsize=1 << 15)
def spelling_key(word: str) -> str:
    """The same for Carl and Karl, Meyer and Maier, or Tschechow and Čechov.

    Stored keys are made by this, so a change needs a rebuild of the names.
    """
    key = _SOUNDS.sub(lambda match: _SAME_SOUNDS[match[0]], _SOFT_T.sub("z", word))
    key = _DOUBLED.sub(r"\g<letter>", _SILENT.sub("", key.translate(_SAME_LETTERS)))
    return _with_hard_end(key)


@lru_cache(maxsize=1 << 15)
def stem_key(word: str) -> str:
    """The spelling key without the endings of plural and case."""
    return _with_hard_end(_ENDING.sub("", spelling_key(word)))


def _with_hard_end(key: str) -> str:
    return key[:-1] + "t" if key.endswith("d") else key


def singulars_and_plurals(word: str) -> set[str]:
    """What its singular or its plural might be. Most of these are no words."""
    return {
        word.removesuffix(ending) + other
        for plural, singular in _PLURALS
        for ending, other in ((plural, singular), (singular, plural))
        if word.endswith(ending) and len(word) - len(ending) >= 3
    }


def feminine_forms(profession: str) -> list[str]:
    """What a woman of this profession might be called. Most of these are no words."""
    if profession.endswith("mann"):
        return [profession.removesuffix("mann") + "frau"]
    if profession.endswith("er"):  # Also Abgeordnete and Beamtin.
        return [profession + "in", profession[:-1], profession[:-2] + "in"]
    return [profession.removesuffix("e") + "in"]


def is_contraction(short: str, word: str) -> bool:
    """Whether `short` has the word's first letter and some of its others, as "Wm." has."""
    letters = iter(word)
    return short[0] == word[0] and all(letter in letters for letter in short)


def is_one_slip_apart(one: str, other: str) -> bool:
    """Whether they differ by a letter that is dropped, added, replaced, or swapped with the next."""
    if abs(len(one) - len(other)) > 1 or (one[0] != other[0] and one[-1] != other[-1]):
        return False
    same = shared_start(one, other)
    one, other = one[same:], other[same:]
    return (
        one[1:] in (other, other[1:])
        or other[1:] == one
        or (one[1::-1] == other[:2] and one[2:] == other[2:])
    )


def shared_start(one: str, other: str) -> int:
    """How many letters the two begin with alike."""
    for count, (own, others) in enumerate(zip(one, other, strict=False)):
        if own != others:
            return count
    return min(len(one), len(other))
