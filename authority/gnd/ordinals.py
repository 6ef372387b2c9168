"""Ordinal numbers as title pages write them, where the GND has digits."""

import re

from .folding import search_key

_GERMAN_STEMS = (
    "erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft dreizehnt vierzehnt "
    "fünfzehnt sechzehnt siebzehnt achtzehnt neunzehnt zwanzigst"
)
_GERMAN_ENDINGS = ("e", "er", "es", "en", "em")
_IN_ORDER = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
    "premier deuxième troisième quatrième cinquième sixième septième huitième neuvième dixième",
    *(" ".join(stem + ending for stem in _GERMAN_STEMS.split()) for ending in _GERMAN_ENDINGS),
)
_VALUES = {
    search_key(word): value
    for words in _IN_ORDER
    for value, word in enumerate(words.split(), start=1)
}
_WITH_ENDING = re.compile(r"(?P<number>[0-9]{1,3})(?:st|nd|rd|th|er|e|eme|s?te[rsnm]?)")


def ordinal_value(word: str) -> int | None:
    """The number that an ordinal in search form stands for, or None.

    >>> ordinal_value("dritter"), ordinal_value("second"), ordinal_value("12th")
    (3, 2, 12)
    """
    match = _WITH_ENDING.fullmatch(word)
    return int(match["number"]) if match else _VALUES.get(word)
