"""The tiers of the search that find names by all the typed words, or by all but for a typo."""

from collections.abc import Collection, Iterator

from authority.gnd.folding import MAX_WORD_LENGTH, search_form, search_words

from .beginnings import by_beginnings
from .candidates import Candidate
from .scope import Scope
from .typos import one_typo_away
from .words import (
    by_rare_beginning,
    by_words,
    is_rare_beginning,
    uses_of,
    words_and_completions,
)

_MAX_COMPLETIONS = 30
_MAX_VARIANTS = 600
_MAX_TYPOS = 2
_MAX_SUSPECTS = 3
_MAX_USES_OF_SUSPECT = 200
# So many names are sifted in less time than it takes to find out whether a beginning is rare.
_QUICKLY_SIFTED = 1000
# How many names are read to find every completion. A rare filter leaves the page unfilled at each
# keystroke, so with a filter and no "*" it goes by the hits wanted.
_MAX_READ, _READ_PER_HIT = 20_000, 100


class WordTiers:
    """Finds names by their words. The last typed word may be only the beginning of one.

    `alternatives` has, for each typed word, the forms in which it is stored. With `may_lack_names`,
    a limit has kept the tiers so far from giving every name that has the words.
    """

    def __init__(self, typed_words: list[str], scope: Scope, limit: int) -> None:
        self.typed_words, self.scope, self.limit = typed_words, scope, limit
        self.words = [search_form(word)[:MAX_WORD_LENGTH] for word in typed_words]
        self.uses, self.completed = words_and_completions(self.words, scope, _MAX_COMPLETIONS)
        self.alternatives = [
            [word for word in self._in_all_types(typed) if word in self.uses]
            for typed in self.words
        ]
        self.corrections: dict[str, set[str]] = {}
        self.may_lack_names = False

    @property
    def has_unknown_word(self) -> bool:
        return not all(self.alternatives)

    def is_whole_name(self, name: Candidate) -> bool:
        return set(self.words).issuperset(search_words(name.text))

    def as_typed(self) -> Iterator[list[Candidate]]:
        self.may_lack_names = len(self.words) == 1 and len(self.completed) >= _MAX_COMPLETIONS
        for tier in self._with_last_word(self.alternatives[:-1]):
            self.may_lack_names |= len(tier) >= self.limit
            yield tier

    def with_every_completion(self, starred: Collection[str]) -> list[Candidate]:
        """What `as_typed` has left out. The starred words may be beginnings too."""
        if not (self.may_lack_names or any(word in starred for word in self.words[:-1])):
            return []
        begun = {word for word in self.words if word in starred} | {self.words[-1]}
        most_read = _MAX_READ
        if self.scope.facets and not starred:
            most_read = min(most_read, _READ_PER_HIT * self.limit)
        most = 3 * self.limit + _MAX_VARIANTS
        completed = by_beginnings(self.words, begun, self.scope, most, max(most_read, most))
        if len(completed.names) == most < _MAX_READ and _record_count(completed.names) < self.limit:
            completed = by_beginnings(self.words, begun, self.scope, _MAX_READ, _MAX_READ)
        self.may_lack_names = not completed.are_all
        return _in_order(completed.names, set(self.words))

    def with_typo(self, *, has_hits: bool) -> Iterator[list[Candidate]]:
        unknown = [at for at, stored in enumerate(self.alternatives) if not stored]
        last = len(self.words) - 1
        misspelt = [at for at in unknown if at != last]
        is_being_typed = last > 0 and bool(self.completed)
        if is_being_typed and 0 < len(misspelt) <= _MAX_TYPOS:
            yield from self._with_last_word(self._corrected(misspelt)[:-1])
        elif len(unknown) <= _MAX_TYPOS and not (has_hits and (is_being_typed or not unknown)):
            # A word that no name has must be the misspelt one; failing that, any uncommon one may be.
            suspects = unknown or self._longest_uncommon()
            yield self._by_words(self._corrected(suspects)) if suspects else []

    def _longest_uncommon(self) -> list[int]:
        uses = [sum(self.uses[word] for word in stored) for stored in self.alternatives]
        uncommon = [at for at, count in enumerate(uses) if count <= _MAX_USES_OF_SUSPECT]
        return sorted(uncommon, key=lambda at: -len(self.words[at]))[:_MAX_SUSPECTS]

    def _with_last_word(self, whole: list[list[str]]) -> Iterator[list[Candidate]]:
        """Searches with the last word as a whole word, and then as the beginning of one."""
        begun, last = self.words[-1], self.alternatives[-1]
        if not all(whole):
            return
        # A single letter is in millions of initials, which are found as a beginning too.
        is_initial = bool(whole) and len(begun) == 1
        if last and not is_initial:
            yield self._by_words([*whole, last])
        if whole and len(self.completed) >= _MAX_COMPLETIONS:
            yield self._by_words(whole, begun)
        elif is_initial or not set(self.completed) <= set(last):
            yield self._by_words([*whole, self.completed])

    def _corrected(self, suspects: list[int]) -> list[list[str]]:
        nearby = {
            at: {
                record_type + word
                for word in one_typo_away(self.typed_words[at])
                for record_type in self.scope.types
            }
            for at in suspects
        }
        known = uses_of(set().union(*nearby.values()))
        self.uses |= known
        self.corrections = {self.words[at]: nearby[at].intersection(known) for at in suspects}
        return [
            sorted({*stored, *self.corrections.get(word, ())})
            for word, stored in zip(self.words, self.alternatives, strict=True)
        ]

    def _in_all_types(self, word: str) -> list[str]:
        return [record_type + word for record_type in self.scope.types]

    def _by_words(self, alternatives: list[list[str]], begun: str = "") -> list[Candidate]:
        find = by_rare_beginning if self._is_better_not_sifted(alternatives, begun) else by_words
        most = 3 * self.limit
        found = find(alternatives, self.scope, most, begun)
        if len(found) == most and _record_count(found) < self.limit:
            # The variants of a few records have filled the list.
            found = find(alternatives, self.scope, most + _MAX_VARIANTS, begun)
        return _in_order(found, {word[1:] for words in alternatives for word in words} | {begun})

    def _is_better_not_sifted(self, alternatives: list[list[str]], begun: str) -> bool:
        if len(begun) < 2 or self.scope.facets:
            return False
        uses = (sum(self.uses[word] for word in words) for words in alternatives)
        return min(uses) >= _QUICKLY_SIFTED and is_rare_beginning(begun, self.scope)


def _record_count(names: list[Candidate]) -> int:
    return len({name.record_id for name in names})


def _in_order(names: list[Candidate], wanted_words: set[str]) -> list[Candidate]:
    def order(candidate: Candidate) -> tuple[object, ...]:
        is_whole_name = wanted_words.issuperset(search_words(candidate.text))
        return (not is_whole_name, -candidate.rank, len(candidate.text), candidate.filing)

    return sorted(names, key=order)
