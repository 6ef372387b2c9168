"""Tells in which script a name is written, and gives it the $T, $U and $L that follow from that."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache

from .directory import FIELDS
from .record import Field

LATIN, CYRILLIC, GREEK, HAN = "Latn", "Cyrl", "Grek", "Hani"
# Scripts of several languages, for which $L must say which.
NEEDS_LANGUAGE = {
    CYRILLIC: frozenset(
        {"rus", "ukr", "bel", "bul", "srp", "mac", "mon", "kaz", "kir", "tgk", "tat", "chu"}
    ),
    "Arab": frozenset({"ara", "per", "urd", "ota", "kur", "pus", "uig"}),
    "Deva": frozenset({"hin", "san", "mar", "nep"}),
}
# Languages that are written in Latin letters only, and some that have one other script.
_SCRIPTS_OF_LANGUAGES = {
    language: scripts
    for languages, scripts in (
        (
            "ger eng fre ita spa por cat dut swe dan nor ice fin est lav lit pol cze slo slv hun lat",
            set(),
        ),
        ("rus ukr bul srp mac", {CYRILLIC}),
        ("gre grc", {GREEK}),
        ("heb yid", {"Hebr"}),
        ("arm", {"Armn"}),
        ("geo", {"Geor"}),
        ("jpn", {HAN, "Hira", "Kana"}),
        ("kor", {HAN, "Hang"}),
    )
    for language in languages.split()
}
# The names of these countries can have the letters that tell Russian from its Slavic neighbours.
_LIKE_RUSSIAN = frozenset(
    {"bel", "mon", "kaz", "kir", "tgk", "tat", "uzb", "XA-BY", "XB-MN", "XB-KZ", "XB-KG"}
)
SCRIPT_CODES = ("T", "U", "L")

# By the first word of a letter's name in Unicode.
_SCRIPTS = {
    "LATIN": LATIN, "CYRILLIC": CYRILLIC, "GREEK": GREEK, "CJK": HAN, "HIRAGANA": "Hira",
    "KATAKANA": "Kana", "HANGUL": "Hang", "ARABIC": "Arab", "HEBREW": "Hebr", "ARMENIAN": "Armn",
    "GEORGIAN": "Geor", "DEVANAGARI": "Deva", "BENGALI": "Beng", "GUJARATI": "Gujr",
    "GURMUKHI": "Guru", "TAMIL": "Taml", "TELUGU": "Telu", "KANNADA": "Knda", "MALAYALAM": "Mlym",
    "ORIYA": "Orya", "SINHALA": "Sinh", "THAI": "Thai", "LAO": "Laoo", "TIBETAN": "Tibt",
    "MYANMAR": "Mymr", "KHMER": "Khmr", "ETHIOPIC": "Ethi", "SYRIAC": "Syrc", "THAANA": "Thaa",
    "MONGOLIAN": "Mong", "COPTIC": "Copt", "GLAGOLITIC": "Glag", "CHEROKEE": "Cher",
    "TIFINAGH": "Tfng", "RUNIC": "Runr", "BOPOMOFO": "Bopo",
}  # fmt: skip
# The codes that stand for a mixture or a style of scripts.
_COVERS = {
    "Jpan": {HAN, "Hira", "Kana"}, "Hrkt": {"Hira", "Kana"}, "Kore": {HAN, "Hang"},
    "Hans": {HAN}, "Hant": {HAN}, "Hanb": {HAN, "Bopo"}, "Cyrs": {CYRILLIC}, "Aran": {"Arab"},
    "Geok": {"Geor"}, "Syre": {"Syrc"}, "Syrj": {"Syrc"}, "Syrn": {"Syrc"},
}  # fmt: skip
_HAN_BY_ORIGIN = {
    "jpn": "Jpan", "XB-JP": "Jpan", "kor": "Kore", "XB-KR": "Kore", "XB-KP": "Kore",
    "XB-TW": "Hant",
}  # fmt: skip
# A language's alphabet, and the letters in it that its neighbours lack.
_CYRILLIC_ALPHABETS = {
    "rus": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя", "ыэё"),
    "ukr": ("абвгґдеєжзиіїйклмнопрстуфхцчшщьюя", "їєґ"),
    "bel": ("абвгдеёжзійклмнопрстуўфхцчшыьэюя", "ў"),
    "srp": ("абвгдђежзијклљмнњопрстћуфхцчџш", "ђћ"),
    "mac": ("абвгдѓежзѕијклљмнњопрстќуфхцчџш", "ѓќѕ"),
}
_CYRILLIC_AS_LATIN = dict(
    zip("АВЕКМНОРСТХЅІЈЁЇаеорсухѕіјёї", "ABEKMHOPCTXSIJËÏaeopcyxsijëï", strict=True)
)
_GREEK_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True))
_LOOKALIKES = {
    LATIN: _CYRILLIC_AS_LATIN | _GREEK_AS_LATIN,
    CYRILLIC: {latin: letter for letter, latin in _CYRILLIC_AS_LATIN.items()},
    GREEK: {latin: letter for letter, latin in _GREEK_AS_LATIN.items()},
}
_BEYOND_LATIN = re.compile("[\u0370-\u1dff\u1f00-\u1fff\u2c00-\U0003ffff]")
_WORD = re.compile(r"[^\W\d_]+")
# Greek letters that serve as symbols, as in αβ-T-Zelle, come alone or in pairs.
_MAX_SYMBOL_LENGTH = 2


@cache
def script_of(char: str) -> str:
    """The code of the character's script; empty for a sign that several scripts use."""
    if not char.isalpha() or unicodedata.category(char) == "Lm":
        return ""
    name = unicodedata.name(char, "").removeprefix("HALFWIDTH ").removeprefix("FULLWIDTH ")
    script, _blank, _letter = name.partition(" ")
    return _SCRIPTS.get(script, "")


def _scripts(text: str) -> set[str]:
    return set(map(script_of, text)) - {""}


def goes_beyond_latin(text: str) -> bool:
    """A quick test that every text with a letter of another script passes."""
    return not text.isascii() and bool(_BEYOND_LATIN.search(text))


def foreign_scripts(text: str) -> set[str]:
    """The non-Latin scripts in which words are written; the β of β-Carotin is no such word."""
    if not goes_beyond_latin(text):
        return set()
    found: set[str] = set()
    for word in _WORD.findall(without_lookalikes(text)):
        scripts = _scripts(word)
        if LATIN in scripts or (len(word) <= _MAX_SYMBOL_LENGTH and GREEK in scripts):
            scripts -= {CYRILLIC, GREEK}
        found |= scripts
    return found - {LATIN}


def covers(code: str, scripts: Collection[str]) -> bool:
    """Whether the code of ISO 15924 describes a name that has one of these scripts."""
    return not _COVERS.get(code, {code}).isdisjoint(scripts)


def fits_language(language: str, scripts: Collection[str]) -> bool:
    """Whether the language may be written in one of these non-Latin scripts."""
    own = _SCRIPTS_OF_LANGUAGES.get(language)
    return own is None or not own.isdisjoint(scripts)


def is_recognised(code: str) -> bool:
    return code in _COVERS or code in _SCRIPTS.values()


def mixed_words(text: str) -> list[str]:
    """The words that have Latin letters, and Cyrillic or Greek ones that look like such."""
    if not goes_beyond_latin(text):
        return []
    return [word for word in _WORD.findall(text) if _is_mixed(word, text)]


def _is_mixed(word: str, text: str) -> bool:
    scripts = _scripts(word)
    if scripts == {CYRILLIC} and len(word) == 1 and word in _CYRILLIC_AS_LATIN:
        return _scripts(text.replace(word, "")) == {LATIN}  # An initial.
    if LATIN not in scripts:
        return False
    if CYRILLIC in scripts:  # Transliterations keep the hard and the soft sign.
        letters = [script_of(char) for char in word if char not in "ъьЪЬәӘ"]
        return CYRILLIC in letters
    greek = [char for char in word if script_of(char) == GREEK]
    return 2 * len(greek) > len(word) > 3 or any(char in _GREEK_AS_LATIN for char in greek)


def without_lookalikes(text: str) -> str:
    """Writes each mixed word in one script, where its letters allow that."""
    mixed = set(mixed_words(text))
    return _WORD.sub(lambda word: _unmixed(word[0], text) if word[0] in mixed else word[0], text)


def _unmixed(word: str, text: str) -> str:
    letters = [script_of(char) for char in text]
    for script in sorted(_LOOKALIKES, key=lambda script: -letters.count(script)):
        respelt = word.translate(str.maketrans(_LOOKALIKES[script]))
        if _scripts(respelt) == {script}:
            return respelt
    return word


def script_code(text: str, origins: Collection[str] = ()) -> str:
    """The code for $U, or "" for Latin and in doubt. `origins` are language and country codes.

    >>> script_code("Лауэ, Макс"), script_code("杨立新"), script_code("β-Carotin")
    ('Cyrl', 'Hans', '')
    """
    scripts = foreign_scripts(text)
    if scripts & {"Hira", "Kana"}:
        return "Jpan"
    if "Hang" in scripts:
        return "Kore"
    if scripts == {HAN}:
        return _han_code(text, origins)
    return scripts.pop() if len(scripts) == 1 else ""


def _han_code(text: str, origins: Collection[str]) -> str:
    """The national character sets tell which of the languages has all of the characters."""
    letters = "".join(char for char in text if script_of(char) == HAN)
    encodings = {"Hans": "gb2312", "Hant": "big5", "Jpan": "shift_jis"}
    possible = [
        code for code, name in encodings.items() if b"?" not in letters.encode(name, "replace")
    ]
    stated = {_HAN_BY_ORIGIN[origin] for origin in origins if origin in _HAN_BY_ORIGIN}
    if len(possible) == 1 and "Kore" not in stated:
        return possible[0] if not stated - set(possible) or possible == ["Hans"] else ""
    if "chi" in origins or "XB-CN" in origins:
        stated |= set([code for code in possible if code != "Jpan"][:1])
    return stated.pop() if len(stated) == 1 else ""


def language_code(text: str, script: str, origins: Collection[str] = ()) -> str:
    """The code for $L, if the letters or else the record's own language leave one."""
    letters = {char for char in text.lower() if script_of(char) == CYRILLIC}
    possible = set(NEEDS_LANGUAGE.get(script, ()))
    for language, (alphabet, telling) in _CYRILLIC_ALPHABETS.items():
        if not letters <= set(alphabet):
            possible.discard(language)
        elif not letters.isdisjoint(telling):
            is_doubtful = language == "rus" and not _LIKE_RUSSIAN.isdisjoint(origins)
            return "" if is_doubtful else language
    stated = possible.intersection(origins)
    return min(stated) if len(stated) == 1 else ""


def name_letters(field: Field) -> str:
    """The name without its qualifier, which is German even in a name of another script."""
    codes = FIELDS[field.tag].name_codes - {"g", "l"}
    return " ".join(value for code, value in field.subfields if code in codes)


def with_script(field: Field, origins: Collection[str] = ()) -> Field:
    """A 4XX or 7XX with $T, $U and $L first, each added as far as it follows from the name."""
    text, language = name_letters(field), field.get("L")
    script = field.get("U") or script_code(text, [language] if language else origins)
    if not script:
        return field
    block = (
        ("T", field.get("T") or "01"),
        ("U", script),
        (
            "L",
            language or (script in NEEDS_LANGUAGE and language_code(text, script, origins)) or "",
        ),
    )
    rest = field.without(*SCRIPT_CODES).subfields
    return field.with_subfields([*((code, value) for code, value in block if value), *rest])
