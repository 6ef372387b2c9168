"""The ranked search of F3: by kind of match, then preferred before variant, then by links."""

from collections.abc import Iterator

from authority.gnd.folding import (
    MAX_KEY_LENGTH,
    MAX_WORD_LENGTH,
    filing_key,
    search_form,
    search_key,
    search_words,
)
from authority.gnd.identifiers import parse_number
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import Hit, add_details
from authority.lookup.records.numbers import find_record

from . import candidates
from .candidates import Candidate
from .scope import Scope
from .typos import one_typo_away
from .words import by_words, completions, known_words

PAGE_SIZE = 20
NUMBER, EXACT, PREFIX, WORDS, TYPO = "number", "exact", "prefix", "words", "typo"

_MAX_WORDS = 12
_MAX_COMPLETIONS = 30
_MAX_VARIANTS = 600
# Corrections are tried only while a search has found fewer records than this.
_FEW = 5


def search(text: str, scope: Scope, limit: int = PAGE_SIZE) -> list[Hit]:
    text = text.replace("\0", " ").strip()[: 5 * MAX_KEY_LENGTH]
    hits = _by_number(text, scope) or (_NameSearch(text, scope, limit).hits() if text else [])
    add_details(hits)
    return hits


def _by_number(text: str, scope: Scope) -> list[Hit]:
    number = parse_number(text)
    row = find_record(number) if number else None
    offered = row and scope.offered(row)
    return [Hit(offered, number, NUMBER)] if number and offered else []


class _NameSearch:
    def __init__(self, text: str, scope: Scope, limit: int) -> None:
        self.scope, self.limit = scope, limit
        self.filing = filing_key(text)
        self.key = search_key(text)
        self.typed_words = [word for word in self.filing.split() if word.isalnum()][:_MAX_WORDS]
        self.words = [search_form(word)[:MAX_WORD_LENGTH] for word in self.typed_words]
        self.found: dict[int, tuple[str, str]] = {}

    def hits(self) -> list[Hit]:
        # A few more than asked for, since some may be redirected or deleted.
        enough = self.limit + _FEW
        for kind, tier in self._tiers():
            for candidate in tier:
                if len(self.found) < enough:
                    self.found.setdefault(candidate.record_id, (kind, candidate.text))
            if len(self.found) >= self.limit:
                break
        rows = records_by_id(self.found)
        hits: dict[int, Hit] = {}
        for record_id, (kind, text) in self.found.items():
            if record_id in rows and (row := self.scope.offered(rows[record_id])):
                hits.setdefault(row.id, Hit(row, text, kind))
        return list(hits.values())[: self.limit]

    def _tiers(self) -> Iterator[tuple[str, list[Candidate]]]:
        yield EXACT, self._by_key(self.key, self.filing, prefix=False)
        inverted = " ".join(self.typed_words[-1:] + self.typed_words[:-1])
        if len(self.words) > 1:  # "Mark Twain" is exactly "Twain, Mark".
            yield EXACT, self._by_key(search_key(inverted), inverted, prefix=False)
        yield PREFIX, self._by_key(self.key, self.filing, prefix=True)
        if not self.words:
            return
        yield from ((WORDS, tier) for tier in self._word_tiers())
        if len(self.found) < _FEW and len(self.key) > 3:
            yield TYPO, self._with_typo()

    def _by_key(self, key: str, typed: str, *, prefix: bool) -> list[Candidate]:
        typed_words = search_form(typed) + " "

        def order(candidate: Candidate) -> tuple[object, ...]:
            # Keys ignore umlauts and word breaks. Names that agree in those too come first.
            filing = (candidate.filing or filing_key(candidate.text)) + " "
            whole_words = search_form(filing).startswith(typed_words)
            return (not whole_words, not filing.startswith(typed), -candidate.rank, filing)

        return sorted(candidates.by_key(key, self.scope, 3 * self.limit, prefix=prefix), key=order)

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
        return self._by_words(
            [sorted(known & {*words, *nearby.get(index, ())}) for index, words in enumerate(typed)]
        )
