"""Finds names by words of which any may be only begun, with every completion of those."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from .candidates import Candidate
from .scope import Scope
from .words import sift, uses_of_beginning

# In the time that reading one name takes, the index gathers about so many.
_GATHERED_PER_READ = 10


class Completed(NamedTuple):
    """The names that were found, and whether no other has the words."""

    names: list[Candidate]
    are_all: bool


def by_beginnings(
    words: Sequence[str], begun: Collection[str], scope: Scope, limit: int, most_read: int
) -> Completed:
    """Up to `limit` names with all the words, which are in search form. It reads `most_read` names.

    The index is asked for the whole words and the rare beginnings. It would take long to gather the
    names of a common beginning, so that is tested on the names that the others give.
    """
    uses = {word: uses_of_beginning(word, scope.types, most_read // 2) for word in begun}
    asked = [word for word in words if uses.get(word, 0) <= _GATHERED_PER_READ * most_read]
    if not asked and len(words) == 1:
        return Completed([], are_all=False)
    # Where all are common, the small indexes of linked names mostly give enough.
    asked = asked or [min(words, key=lambda word: (uses[word], -len(word)))]
    all_words = " | ".join(queries_by_type(words, begun, scope.types))
    sifted = sift(queries_by_type(asked, begun, scope.types), all_words, scope, limit, most_read)
    return Completed(sifted.names, len(sifted.names) < limit and not sifted.ran_out)


def queries_by_type(
    words: Sequence[str], begun: Collection[str], types: Sequence[str]
) -> list[str]:
    """Text search queries for names with all the words. The index has each behind a record's type.

    >>> queries_by_type(["hans", "sch"], {"sch"}, "pb")
    ["'phans' & 'psch':*", "'bhans' & 'bsch':*"]
    """
    endings = {word: ":*" if word in begun else "" for word in words}
    return [" & ".join(f"'{kind}{word}'{endings[word]}" for word in words) for kind in types]
