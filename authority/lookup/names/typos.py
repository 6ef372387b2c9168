"""The words that one slip of the finger turns into the typed one."""

import string
import unicodedata

from authority.gnd.folding import search_form

_ALPHABETS = {
    "CYRILLIC": "абвгдежзиклмнопрстуфхцчшщъыьэюяієјљњћџ",
    "GREEK": "αβγδεζηθικλμνξοπρστυφχψω",
}
_LONGEST = 40


def one_typo_away(word: str) -> set[str]:
    """In search form: a letter dropped, added, replaced, or swapped with its neighbour."""
    if word.isdigit() or not 2 <= len(word) <= _LONGEST:
        return set()
    script, _blank, _letter = unicodedata.name(word[0], "").partition(" ")
    letters = _ALPHABETS.get(script, string.ascii_lowercase)
    found = set()
    for at in range(len(word) + 1):
        start, end = word[:at], word[at:]
        found.add(start + end[1:])
        found.add(start + end[1:2] + end[:1] + end[2:])
        found.update([start + letter + rest for letter in letters for rest in (end, end[1:])])
        if end[:2] in ("ae", "oe", "ue", "ss"):  # The slip was an umlaut or ß, which files as two.
            found.update([start + letter + end[2:] for letter in letters])
        found.update([start + "ss" + end, start + "ss" + end[1:]])
    return set(search_form(" ".join(found)).split())
