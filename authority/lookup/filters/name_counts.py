"""Tells from the word list how many names can have the words of a query."""

import math
from collections.abc import Collection, Sequence

from authority.lookup.names.words import uses_of, uses_of_beginning

from .listing import MAX_GATHERED

_MAX_COMPLETIONS = 10_000


def most_names_with(words: Sequence[str], types: Sequence[str]) -> float:
    """About how many names have the rarest of the words."""
    return min((_uses(word, types) for word in words), default=math.inf)


def most_names_with_begun(
    words: Sequence[str], begun: Collection[str], types: Sequence[str]
) -> float:
    """Infinite if a beginning is so common that the index would take long to gather its names."""
    uses = [uses_of_beginning(word, types, _MAX_COMPLETIONS) for word in begun]
    whole = [word for word in words if word not in begun]
    return math.inf if max(uses) > MAX_GATHERED else min(*uses, most_names_with(whole, types))


def _uses(word: str, types: Sequence[str]) -> int:
    return sum(uses_of({record_type + word for record_type in types}).values())
