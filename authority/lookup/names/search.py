"""The ranked search of F3: the quick tiers, and similar names where those give little."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from authority.gnd.filing import register_key
from authority.gnd.folding import (
    MAX_KEY_LENGTH,
    MAX_WORD_LENGTH,
    filing_key,
    search_form,
    search_key,
    search_words,
)
from authority.gnd.other_numbers import typed_numbers
from authority.gnd.word_forms import singulars_and_plurals
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import SIMILAR, TYPO, Hit, add_details

from . import candidates
from .by_number import holders_of
from .candidates import Candidate
from .entries import WITHOUT_QUALIFIER
from .scope import Scope
from .similar import ranked_matches, worth_showing
from .terms import read_terms
from .typos import one_typo_away
from .words import by_words, completions, known_words

__all__ = ["EXACT", "NUMBER", "PAGE_SIZE", "PREFIX", "SIMILAR", "TYPO", "WORDS", "search"]

PAGE_SIZE = 20
NUMBER, EXACT, PREFIX, WORDS = "number", "exact", "prefix", "words"

_MAX_WORDS = 12
_MAX_SURNAME_WORDS = 4
_MAX_COMPLETIONS = 30
_MAX_VARIANTS = 600
# Corrections and similar names are tried only while a search has found fewer records than this.
_FEW = 5
# A shorter text may be a year or a name such as "A380" as well as a number.
_MIN_SURE_NUMBER = 7


class _Found(NamedTuple):
    kind: str
    name: Candidate


def search(text: str, scope: Scope, limit: int = PAGE_SIZE) -> list[Hit]:
    text = unicodedata.normalize("NFC", text.replace("\0", " ").strip()[: 5 * MAX_KEY_LENGTH])
    hits = _by_number(text, scope)
    if text and not (hits and len(text) >= _MIN_SURE_NUMBER):
        named = _NameSearch(text, scope, limit).hits()
        exact = [hit for hit in named if hit.kind == EXACT]
        hits = _each_record_once([*exact, *hits, *named])
    hits = hits[:limit]
    add_details(hits)
    return hits


def _by_number(text: str, scope: Scope) -> list[Hit]:
    numbers = typed_numbers(text)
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
        self.filing = filing_key(text)
        self.key = search_key(text)
        self.typed_words = [word for word in self.filing.split() if word.isalnum()][:_MAX_WORDS]
        self.words = [search_form(word)[:MAX_WORD_LENGTH] for word in self.typed_words]
        self.found: dict[int, _Found] = {}
        self.corrections: dict[str, set[str]] = {}
        self.has_unknown_word = False

    def hits(self) -> list[Hit]:
        for kind, tier in self._tiers():
            # A few more than asked for, since some may be redirected or deleted.
            for candidate in tier:
                if len(self.found) < self.limit + _FEW:
                    self.found.setdefault(candidate.record_id, _Found(kind, candidate))
            if len(self.found) >= self.limit:
                break
        if self.words and self._wants_similar_names():
            self._add_similar_names()
        rows = records_by_id(self.found)
        return _each_record_once(
            Hit(row, found.name.text, found.kind)
            for record_id, found in self.found.items()
            if record_id in rows and (row := self.scope.offered(rows[record_id]))
        )

    def _tiers(self) -> Iterator[tuple[str, list[Candidate]]]:
        yield EXACT, self._exact()
        yield from self._nearly_exact()
        begun = candidates.by_key(self.key, self.scope, 3 * self.limit, prefix=True)
        yield PREFIX, self._in_order(begun)
        if not self.words:
            return
        yield from ((WORDS, tier) for tier in self._word_tiers())
        if len(self.found) < _FEW and len(self.key) > 3:
            yield TYPO, self._with_typo()

    def _exact(self) -> list[Candidate]:
        """As it is typed, or turned round: "Mark Twain" is exactly "Twain, Mark"."""
        words, limit = self.typed_words, 3 * self.limit
        most_turned = _MAX_SURNAME_WORDS if "p" in self.scope.types else 1
        turns = range(1, min(len(words), most_turned + 1))
        turned = [" ".join(words[-turn:] + words[:-turn]) for turn in turns]
        if not turned:
            return self._in_order(candidates.by_key(self.key, self.scope, limit, prefix=False))
        keys = [self.key, *map(search_key, turned)]
        return self._in_order(candidates.by_keys(keys, self.scope, limit), turned)

    def _nearly_exact(self) -> Iterator[tuple[str, list[Candidate]]]:
        """The name with a qualifier, and a subject's singular or plural, before longer names."""
        types = tuple(kind for kind in self.scope.types if kind not in "pn")
        if not types or not self.key.isalnum():
            return
        keys = {self.key + WITHOUT_QUALIFIER}
        if "s" in types and not self.found and len(self.key) > 3:
            forms = singulars_and_plurals(self.key)
            keys |= forms | {form + WITHOUT_QUALIFIER for form in forms}
        qualified, inflected = [], []
        for name in candidates.by_keys(keys, replace(self.scope, types=types), 3 * self.limit):
            if search_key(name.text.rpartition(" (")[0]).endswith(self.key):
                qualified.append(name)
            elif name.type == "s":
                inflected.append(name)
        yield PREFIX, self._in_order(qualified)
        for name in sorted(inflected, key=self._inflection_order):
            yield PREFIX if search_key(name.text).startswith(self.key) else SIMILAR, [name]

    def _inflection_order(self, name: Candidate) -> tuple[bool, int, int]:
        length = len(search_key(name.text))
        return (name.text.endswith(")"), -name.rank, abs(length - len(self.key)))

    def _in_order(self, names: list[Candidate], turned: Iterable[str] = ()) -> list[Candidate]:
        """Keys ignore signs, umlauts and word breaks. Names that agree in those too come first."""
        if len(names) < 2:
            return names
        spelling = self.text.lower()
        filings = (register_key(self.text, self.filing), *turned)
        whole_words = tuple(search_form(filing) + " " for filing in filings)

        def order(name: Candidate) -> tuple[object, ...]:
            filing = (name.filing or register_key(name.text)) + " "
            return (
                not search_form(filing).startswith(whole_words),
                not filing.startswith(filings),
                not _is_spelled(name, spelling),
                -name.rank,
                filing,
            )

        return sorted(names, key=order)

    def _wants_similar_names(self) -> bool:
        kinds = {found.kind for found in self.found.values()}
        if not kinds or (len(self.words) > 1 and any(sign in self.text for sign in ".*")):
            return sum(found.kind in (EXACT, PREFIX) for found in self.found.values()) < self.limit
        if len(self.found) >= _FEW or EXACT in kinds:
            return False
        if PREFIX in kinds:  # The compounds that end with the word follow those that start with it.
            return len(self.words) == 1 and "s" in self.scope.types
        return not (TYPO in kinds and self.has_unknown_word and len(self.words) > 1)

    def _add_similar_names(self) -> None:
        """Ranks them together with the names that have all the words, or all but for a typo."""
        loose = {id_: found for id_, found in self.found.items() if found.kind in (WORDS, TYPO)}
        close = {id_: found for id_, found in self.found.items() if id_ not in loose}
        terms = read_terms(self.text)
        known = [found.name for found in self.found.values()]
        matches = ranked_matches(terms, self.scope, known, self.corrections)
        for match in worth_showing(matches, terms, self.found.keys(), self.limit):
            record_id = match.candidate.record_id
            close.setdefault(record_id, loose.get(record_id) or _Found(SIMILAR, match.candidate))
        self.found = close

    def _in_all_types(self, word: str) -> list[str]:
        return [record_type + word for record_type in self.scope.types]

    def _by_words(self, alternatives: list[list[str]], begun: str = "") -> list[Candidate]:
        wanted = {word[1:] for words in alternatives for word in words} | {begun}

        def order(candidate: Candidate) -> tuple[object, ...]:
            is_whole_name = wanted.issuperset(search_words(candidate.text))
            return (not is_whole_name, -candidate.rank, len(candidate.text), candidate.filing)

        found = by_words(alternatives, self.scope, 3 * self.limit, begun)
        if len(found) == 3 * self.limit and len({name.record_id for name in found}) < self.limit:
            # The variants of a few records have filled the list.
            found = by_words(alternatives, self.scope, 3 * self.limit + _MAX_VARIANTS, begun)
        return sorted(found, key=order)

    def _word_tiers(self) -> Iterator[list[Candidate]]:
        """With the last word as it stands, and then as a beginning."""
        *whole, begun = self.words
        alternatives, last = [self._in_all_types(word) for word in whole], self._in_all_types(begun)
        completed = completions(begun, self.scope, _MAX_COMPLETIONS)
        # A single letter is in millions of initials, which are found as a beginning too.
        is_initial = bool(whole) and len(begun) == 1
        if not is_initial and not set(last).isdisjoint(completed):
            yield self._by_words([*alternatives, last])
        if whole and len(completed) >= _MAX_COMPLETIONS:
            yield self._by_words(alternatives, begun)
        elif is_initial or not set(completed) <= set(last):
            yield self._by_words([*alternatives, completed])

    def _with_typo(self) -> list[Candidate]:
        typed = [self._in_all_types(word) for word in self.words]
        known = known_words({word for words in typed for word in words})
        unknown = [index for index, words in enumerate(typed) if known.isdisjoint(words)]
        self.has_unknown_word = bool(unknown)
        # A word that no name has must be the misspelt one; failing that, any may be.
        suspects = (
            unknown or sorted(range(len(typed)), key=lambda index: -len(self.words[index]))[:3]
        )
        if len(unknown) > 2 or (self.found and not unknown):
            return []
        nearby = {
            index: {
                variant
                for word in one_typo_away(self.typed_words[index])
                for variant in self._in_all_types(word)
            }
            for index in suspects
        }
        known |= known_words(set().union(*nearby.values()))
        self.corrections = {self.words[index]: known & nearby[index] for index in suspects}
        return self._by_words(
            [sorted(known & {*words, *nearby.get(index, ())}) for index, words in enumerate(typed)]
        )


def _is_spelled(name: Candidate, spelling: str) -> bool:
    """Whether it starts with the very letters and signs that were typed, and no further sign."""
    text = name.text.lower()
    return text.startswith(spelling) and text[len(spelling) :][:1] not in ("+", "#")
