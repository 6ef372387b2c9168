"""The ranked search of F3: the quick tiers, and similar names where those give little."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from authority.gnd.folding import (
    MAX_KEY_LENGTH,
    filing_key,
    filing_words,
    search_form,
    search_key,
    search_words,
)
from authority.gnd.other_numbers import is_only_a_number
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import SIMILAR, TYPO, Hit, add_details

from .by_number import holders_of, numbers_in
from .candidates import Candidate, surely_none_passes
from .key_tiers import KeyTiers
from .other_names import under_other_names
from .pasted import pasted_name, without_lost_letters
from .scope import Scope
from .similar import ranked_matches, with_other_names, worth_showing
from .terms import read_terms, starred_words, words_in_capitals
from .word_tiers import WordTiers

__all__ = ["EXACT", "NUMBER", "PAGE_SIZE", "PREFIX", "SIMILAR", "TYPO", "WORDS", "search"]

PAGE_SIZE = 20
NUMBER, EXACT, PREFIX, WORDS = "number", "exact", "prefix", "words"

_MAX_WORDS = 12
_MAX_TYPO_HITS = 10
# Corrections and similar names are tried only while a search has found fewer records than this.
_FEW = 5
# A shorter text may be a year or a name such as "A380" as well as a number.
_MIN_SURE_NUMBER = 7


class _Found(NamedTuple):
    kind: str
    name: Candidate


class Searched(NamedTuple):
    """The hits, and the two reasons why there may be more.

    With `is_full`, a higher limit may give more; there can still be fewer hits than the limit, since
    redirected records drop out. With `gave_up`, too many names would have had to be read.
    """

    hits: list[Hit]
    is_full: bool
    gave_up: bool

    @property
    def may_lack_hits(self) -> bool:
        return self.is_full or self.gave_up


def search(text: str, scope: Scope, limit: int = PAGE_SIZE) -> list[Hit]:
    return searched(text, scope, limit).hits


def searched(text: str, scope: Scope, limit: int) -> Searched:
    text = text.replace("\0", " ").strip()[: 5 * MAX_KEY_LENGTH]
    hits, is_full, gave_up = _by_number(text, scope), False, False
    text = unicodedata.normalize("NFC", without_lost_letters(pasted_name(text)))
    if text and not (hits and len(text) >= _MIN_SURE_NUMBER) and not surely_none_passes(scope):
        by_name = _NameSearch(text, scope, limit)
        named = by_name.hits()
        is_full, gave_up = by_name.is_full, by_name.gave_up
        if any(hit.is_weak for hit in named) and is_only_a_number(text):
            named = [hit for hit in named if not hit.is_weak]
        exact = [hit for hit in named if hit.kind == EXACT]
        hits = _each_record_once([*exact, *hits, *named])
    hits = hits[:limit]
    add_details(hits)
    return Searched(hits, is_full or len(hits) == limit, gave_up)


def _by_number(text: str, scope: Scope) -> list[Hit]:
    numbers = numbers_in(text)
    return _each_record_once(
        Hit(offered, holder.label, SIMILAR if text.isdigit() and len(text) < 5 else NUMBER)
        for holder in (holders_of(numbers) if numbers else ())
        if (offered := scope.offered(holder.record))
    )


def _each_record_once(hits: Iterable[Hit]) -> list[Hit]:
    first: dict[int, Hit] = {}
    for hit in hits:
        first.setdefault(hit.record.id, hit)
    return list(first.values())


class _NameSearch:
    def __init__(self, text: str, scope: Scope, limit: int) -> None:
        self.text, self.scope, self.limit = text, scope, limit
        self.words = [word for word in filing_key(text).split() if word.isalnum()][:_MAX_WORDS]
        self.starred = starred_words(text)
        self.found: dict[int, _Found] = {}
        self.is_full = self.gave_up = False

    @cached_property
    def _by_words(self) -> WordTiers:
        return WordTiers(self.words, self.scope, self.limit)

    def hits(self) -> list[Hit]:
        for kind, tier in self._tiers():
            # A few more than asked for, since some may be redirected or deleted.
            room = max(_MAX_TYPO_HITS, self.limit // 2) if kind == TYPO else self.limit + _FEW
            for candidate in tier:
                if len(self.found) < room:
                    self.found.setdefault(candidate.record_id, _Found(kind, candidate))
            if len(self.found) >= min(self.limit, room):
                break
        self.is_full = len(self.found) >= self.limit
        if self.words and self._wants_similar_names():
            self._add_similar_names()
        rows = records_by_id(self.found)
        return _each_record_once(
            Hit(row, found.name.text, found.kind)
            for record_id, found in self.found.items()
            if record_id in rows and (row := self.scope.offered(rows[record_id]))
        )

    def _tiers(self) -> Iterator[tuple[str, list[Candidate]]]:
        by_key = KeyTiers(self.text, self.words, self.scope, 3 * self.limit)
        yield EXACT, self._with_starred_words(by_key.exact())
        for name in self._with_starred_words(by_key.nearly_exact(with_inflected=not self.found)):
            yield PREFIX if by_key.key in search_key(name.text) else SIMILAR, [name]
        yield PREFIX, self._with_starred_words(by_key.begun())
        if not self.words:
            return
        yield from ((WORDS, tier) for tier in self._by_words.as_typed())
        yield from ((WORDS, tier) for tier in self._with_starred_word_last())
        yield WORDS, self._by_words.with_every_completion(self.starred)
        self.gave_up = self._by_words.may_lack_names
        if len(self.found) < _FEW and len(by_key.key) > 3:
            yield from (
                (TYPO, tier) for tier in self._by_words.with_typo(has_hits=bool(self.found))
            )

    def _with_starred_words(self, names: list[Candidate]) -> list[Candidate]:
        """Keys have no blanks, but "Wal* Lau*" does not mean Wallau."""
        inner = self.starred.intersection(map(search_form, self.words[:-1]))
        if not inner:
            return names
        return [name for name in names if inner.issubset(search_words(name.text))]

    def _with_starred_word_last(self) -> Iterator[list[Candidate]]:
        """The quick word tiers take only the last word as begun, and the order of words is free."""
        for at, word in enumerate(self.words[:-1]):
            if search_form(word) in self.starred:
                words = [*self.words[:at], *self.words[at + 1 :], word]
                yield from WordTiers(words, self.scope, self.limit).as_typed()
                return

    def _wants_similar_names(self) -> bool:
        kinds = [found.kind for found in self.found.values()]
        has_several_words = len(self.words) > 1
        if not kinds or (has_several_words and any(sign in self.text for sign in ".*")):
            return sum(kind in (EXACT, PREFIX) for kind in kinds) < self.limit
        if has_several_words and set(kinds) == {TYPO} and not self._by_words.has_unknown_word:
            return True  # Every word exists, so a word too many is as likely as a typo.
        if set(kinds) == {TYPO} and words_in_capitals(self.text):
            return True  # "HJ" is rather two initials than a typo for "H".
        if len(kinds) >= min(_FEW, self.limit) or EXACT in kinds:
            return False
        if not has_several_words:  # Compounds that end with it follow those that start with it.
            return PREFIX not in kinds or "s" in self.scope.types
        if PREFIX in kinds or self._by_words.has_unknown_word:
            # The hits explain the text as a name that is being typed, or that has a typo.
            return False
        return not any(self._by_words.is_whole_name(found.name) for found in self.found.values())

    def _is_loose(self, found: _Found) -> bool:
        """Keys have no blanks, so "Gero I." begins "Geroina" too."""
        if found.kind == PREFIX and self.text.endswith("."):
            return search_form(self.words[0]) not in search_words(found.name.text)
        return found.kind in (WORDS, TYPO)

    def _add_similar_names(self) -> None:
        """Ranks them together with the names that have all the words, or all but for a typo."""
        loose = {id_: found for id_, found in self.found.items() if self._is_loose(found)}
        close = {id_: found for id_, found in self.found.items() if id_ not in loose}
        terms = read_terms(self.text, as_edited="p" in self.scope.types)
        known = [found.name for found in self.found.values()]
        matches = ranked_matches(
            terms, self.scope, known, self._by_words.corrections, filing_words(self.text)
        )
        shown = worth_showing(matches, terms, self.found.keys(), self.limit)
        for name in with_other_names(shown, under_other_names(self.text, terms, self.scope)):
            close.setdefault(name.record_id, loose.get(name.record_id) or _Found(SIMILAR, name))
        self.found = close
