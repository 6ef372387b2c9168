"""What cataloguers type, keystroke by keystroke."""

import random
from typing import NamedTuple

from .pairs import read_pairs
from .synthetic import name, type_of
from .vocabulary import FORENAMES, NOUNS, SURNAMES

TAGS = {"p": "500", "b": "510", "f": "511", "u": "530", "s": "550", "g": "551"}
_MAX_KEYSTROKES = 24
_PAIR_NAMES = 120
# Every made-up record is in Teilbestand f, and none in s.
FILTERS = {"all_pass": "f", "none_pass": "s"}


class Query(NamedTuple):
    """`kind` says how the name was typed. `subset` is the Teilbestand that F3 filters by."""

    tag: str
    text: str
    kind: str
    subset: str = ""


def _misspelt(text, generator):
    at = generator.randrange(1, min(len(text), _MAX_KEYSTROKES) - 1)
    return generator.choice(
        [
            text[:at] + text[at + 1 :],
            text[:at] + text[at + 1] + text[at] + text[at + 2 :],
            text[:at] + "x" + text[at + 1 :],
        ]
    )


def _typed_name(generator, size, turn):
    index = generator.randrange(size)
    text, kind = (
        name(index),
        ("plain", "plain", "plain", "reordered", "misspelt", "common")[turn % 6],
    )
    if kind == "reordered":
        text = " ".join(reversed(text.replace(",", "").split()))
    elif kind == "misspelt":
        text = _misspelt(text, generator)
    elif kind == "common" and turn % 4 == 1:
        return "510", " ".join(generator.sample(NOUNS[:8], 2)), kind
    elif kind == "common":
        return (
            "500",
            " ".join(
                generator.sample(
                    [generator.choice(SURNAMES[:8]), generator.choice(FORENAMES[:8])], 2
                )
            ),
            kind,
        )
    return TAGS[type_of(index)], text, kind


def keystrokes(size, names, seed):
    """Every beginning of each name, from its first letter on."""
    generator = random.Random(seed)
    typed = (_typed_name(generator, size, turn) for turn in range(names))
    return [
        Query(tag, text[:length], kind)
        for tag, text, kind in typed
        for length in range(1, min(len(text), _MAX_KEYSTROKES) + 1)
    ]


def keystroke_groups(size, pairs_file):
    """The made-up names, the same kind with each filter, and names that others have written."""
    groups = {"lookup": keystrokes(size, 120, seed=1)}
    for group, subset in FILTERS.items():
        groups[group] = [query._replace(subset=subset) for query in keystrokes(size, 30, seed=2)]
    if pairs_file:
        groups["pairs"] = _pair_keystrokes(pairs_file)
    return groups


def mixed(groups):
    """Each query with the name of its group, in a seeded order."""
    turns = [(group, query) for group, queries in groups.items() for query in queries]
    random.Random(7).shuffle(turns)
    return turns


def _pair_keystrokes(pairs_file):
    pairs = read_pairs(pairs_file)
    return [
        Query(TAGS[pair.type], pair.typed[:length], "pair")
        for pair in random.Random(8).sample(pairs, min(len(pairs), _PAIR_NAMES))
        for length in range(1, len(pair.typed) + 1)
    ]
