"""Made-up words with the skew of real names: a few very common, and a long tail."""

from functools import lru_cache

SURNAMES = """Müller Schmidt Schneider Fischer Weber Meyer Wagner Becker Schulz Hoffmann Wang Li Zhang Smith
Koch Bauer Richter Klein Wolf Schröder Neumann Schwarz Braun Martin Krüger Hartmann García Lange""".split()  # noqa: SIM905
FORENAMES = """Johann Michael Peter Hans Thomas Karl Maria Anna Friedrich Wilhelm Georg Paul Heinrich Andreas
Christian David John Wolfgang Josef Martin Elisabeth Robert Jürgen Ludwig""".split()  # noqa: SIM905
NOUNS = """Institut Universität Gesellschaft Verein International Conference Deutsche Museum Verlag Schule
Geschichte Kirche University Symposium Congress Amt Stiftung Tagung Forschung Bibliothek""".split()  # noqa: SIM905
JOINTS = ["für", "der", "und", "of", "on", "de"]

_STARTS = "b br ch d f g gr h j k kl l m n p r s sch st t tr v w z".split()  # noqa: SIM905
_MIDDLES = "a e i o u ei au ar er in ol an ö ü el".split()  # noqa: SIM905
_ENDS = ["", "n", "r", "s", "l", "mann", "berg", "t", "ng", "ck", "ski", "ch"]
_SYLLABLES = [start + middle for middle in _MIDDLES for start in _STARTS]


def mix(number):
    """A well-scattered 64-bit number, so that any record can be made without those before it."""
    number = (number + 1) * 0x9E3779B97F4A7C15 & 0xFFFFFFFFFFFFFFFF
    number = (number ^ number >> 30) * 0xBF58476D1CE4E5B9 & 0xFFFFFFFFFFFFFFFF
    return number ^ number >> 31


def skewed(bits, size, flatness=10):
    """A rank below `size` by Zipf's law, from the lowest 20 bits."""
    return min(
        size - 1, int(flatness * (size / flatness + 1) ** ((bits & 0xFFFFF) / 0x100000)) - flatness
    )


@lru_cache(maxsize=1 << 18)
def _coined(rank):
    bits = mix(rank)
    text = _SYLLABLES[bits % 360] + _SYLLABLES[(bits >> 10) % 360]
    if rank > 100_000 and bits >> 40 & 1:
        text += _SYLLABLES[(bits >> 20) % 360]
    return (text + _ENDS[(bits >> 30) % 12]).capitalize()


def surname(bits):
    rank = skewed(bits, 1_500_000, 20)
    return SURNAMES[rank] if rank < len(SURNAMES) else _coined(rank)


def forename(bits):
    rank = skewed(bits, 30_000, 5)
    return FORENAMES[rank] if rank < len(FORENAMES) else _coined(rank * 3)


def noun(bits):
    rank = skewed(bits, 300_000, 4)
    return NOUNS[rank] if rank < len(NOUNS) else _coined(rank + 50_000)


def rare_word(bits):
    return _coined(bits % 2_000_000)
