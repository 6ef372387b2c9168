"""Tells from the word list how many names can have the words of a query."""

import math
from collections.abc import Collection, Sequence

from authority.db.sql import fetch
from authority.lookup.names.candidates import AFTER_ALL

from .listing import MAX_GATHERED

_MAX_COMPLETIONS = 10_000
_USES = """
    SELECT coalesce(sum(uses), 0), count(*) FROM (
        SELECT uses FROM unnest(%(words)s::text[]) AS start, LATERAL (
            SELECT uses FROM authority_indexedword WHERE word BETWEEN start AND start || %(after)s
            ORDER BY word LIMIT %(most)s
        ) AS of_one_type LIMIT %(most)s
    ) AS found
"""


def most_names_with(words: Sequence[str], types: Sequence[str]) -> float:
    """About how many names have the rarest of the words."""
    return min((_uses(word, types) for word in words), default=math.inf)


def most_names_with_begun(
    words: Sequence[str], begun: Collection[str], types: Sequence[str]
) -> float:
    """Infinite if a beginning is so common that the index would take long to gather its names."""
    uses = [_uses(word, types, after=AFTER_ALL) for word in begun]
    whole = [word for word in words if word not in begun]
    return math.inf if max(uses) > MAX_GATHERED else min(*uses, most_names_with(whole, types))


def _uses(word: str, types: Sequence[str], after: str = "") -> float:
    words = [record_type + word for record_type in types]
    [(uses, count)] = fetch(_USES, {"words": words, "after": after, "most": _MAX_COMPLETIONS})
    return int(uses) if count < _MAX_COMPLETIONS else math.inf
