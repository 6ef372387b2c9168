"""Scores a name against a query. A word too many or too few costs, and rules nothing out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from authority.gnd.folding import search_form
from authority.gnd.name_words import PARTICLES, Word, is_unspaced, name_words
from authority.gnd.person_words import TITLES, is_forename
from authority.gnd.word_forms import ACRONYMS, spelling_key, stem_key

from .candidates import Candidate
from .compounds import acronyms, spelled_out, turned_compounds, with_number_words
from .entries import PREFERRED
from .likeness import COMPOUND, EQUAL, SAME_MEANING, likeness
from .person_scoring import Comparison, PersonScorer
from .persons import is_particle, read_person
from .terms import Term
from .vocabulary import MIN_COMPOUND_PART

# What a word of the name costs if the query lacks it.
_MISSING_WORD = 0.3
_MISSING_MINOR = 0.03
# Each further missing word of a long name costs this share of the one before.
_DECAY = 0.6
# What a word of the query costs if the record lacks it.
_EXTRA_WORD = 0.3
_EXTRA_FORENAME = 0.18
_EXTRA_INITIAL = 0.1
_EXTRA_MINOR = 0.02
_OTHER_YEAR = 0.35

_IN_ORDER = 0.04
_PREFERRED_NAME = 0.02
_AS_SPELLED = 0.01
# A bracketed word, a year or a detail counts for this share of a word of the name.
_ASIDE = 0.5


@dataclass
class Match:
    """A name with its score.

    `fits` maps the position of each query term that the record has to how closely it has it.
    """

    candidate: Candidate
    score: float = 0
    fits: dict[int, float] = field(default_factory=dict)
    # Whether the name's main words are met well enough to offer it at all.
    is_plausible: bool = False
    # The words of the name that the query lacks, but for particles.
    missing: list[Word] = field(default_factory=list)


class _Pair(NamedTuple):
    likeness: float
    term_at: int
    word_at: int


class Scorer:
    def __init__(self, terms: Sequence[Term], spelled: Iterable[str] = ()) -> None:
        self.terms, self._spelled = terms, set(spelled)
        self._texts = {term.text: at for at, term in enumerate(terms)}
        self._joined: dict[str, Sequence[int]] = {
            search_form("".join(terms[at].text for at in run)): run
            for length in (2, 3)
            for run in (range(start, start + length) for start in range(len(terms) - length + 1))
            if not any(terms[at].is_starred for at in run[:-1])
        }
        words = [term.word for term in terms]
        self._joined |= dict([*acronyms(words), *spelled_out(words), *with_number_words(words)])
        self._compounds = {stem_key(word): parts for word, parts in turned_compounds(words)}
        self._has_acronym = any(term.text in ACRONYMS for term in terms)
        content = {at for at, term in enumerate(terms) if term.is_content}
        # A shared year makes no name similar, unless the query has nothing but numbers.
        self._naming = {at for at in content if not terms[at].text.isdecimal()} or content
        self._long_keys = {
            spelling_key(term.text): at
            for at, term in enumerate(terms)
            if len(term.text) >= 2 * MIN_COMPOUND_PART
        }
        self._details: dict[tuple[int, Word], float] = {}
        self._alike: dict[tuple[str, str, bool], list[tuple[float, int]]] = {}

    @cached_property
    def _as_person(self) -> PersonScorer:
        return PersonScorer(self.terms)

    def match(self, candidate: Candidate, *, of_person: bool) -> Match:
        words = name_words(candidate.text)
        match, met = Match(candidate), dict[int, int]()
        # A ruler's territory stands in brackets, and does what a surname does for others.
        person = read_person(words) if of_person else None
        is_personal_name = person is not None and not person.forenames
        for pair in self._pairs(words, of_person=of_person):
            if pair.likeness == SAME_MEANING or (
                pair.term_at not in match.fits and pair.word_at not in met
            ):
                if pair.word_at not in met or not self.terms[met[pair.word_at]].is_content:
                    met[pair.word_at] = pair.term_at
                is_aside = words[pair.word_at].is_bracketed and not is_personal_name
                self._credit(match, pair, is_aside, of_person)
        unmet_words = (word for at, word in enumerate(words) if at not in met)
        match.missing = [word for word in unmet_words if not is_particle(word)]
        if person:
            name = Comparison(words, person, met, match.fits)
            match.score += self._as_person.score(name)
            match.is_plausible = self._content_count(match) >= self._as_person.words_needed(name)
        else:
            self._judge_other(match, words, met)
        in_order = sum(met.get(at + 1) == term_at + 1 for at, term_at in met.items())
        match.score += _IN_ORDER * in_order
        match.score += _AS_SPELLED * len(self._spelled.intersection(candidate.filing.split()))
        match.score += _PREFERRED_NAME if candidate.rank >= PREFERRED else 0
        match.score -= sum(map(_extra_cost, self.unmet_terms(match, with_minor=True)))
        return match

    def unmet_terms(self, match: Match, *, with_minor: bool = False) -> list[Term]:
        return [
            term
            for at, term in enumerate(self.terms)
            if at not in match.fits and (with_minor or term.is_content)
        ]

    def add_details(self, match: Match, words: Collection[Word]) -> None:
        """Credits the terms that are among the record's dates, professions, places and the like."""
        for at, term in enumerate(self.terms):
            if at in match.fits or not term.is_content:
                continue
            value = max((self._likeness_of_detail(at, word) for word in words), default=0)
            if value >= COMPOUND:
                match.fits[at] = value
                match.score += _extra_cost(term) + _ASIDE * value * term.weight

    def _likeness_of_detail(self, term_at: int, word: Word) -> float:
        if (term_at, word) not in self._details:
            self._details[term_at, word] = likeness(self.terms[term_at], word, of_person=False)
        return self._details[term_at, word]

    def _credit(self, match: Match, pair: _Pair, is_aside: bool, of_person: bool) -> None:
        if pair.term_at not in match.fits:
            term = self.terms[pair.term_at]
            share = _ASIDE if is_aside or term.word.is_bracketed else 1
            if of_person:
                share *= self._as_person.shares.get(pair.term_at, 1)
            match.fits[pair.term_at] = pair.likeness
            match.score += pair.likeness * term.weight * share

    def _alike_terms(self, word: Word, *, of_person: bool) -> list[tuple[float, int]]:
        key = (word.text, word.mark, of_person)
        if key not in self._alike:
            self._alike[key] = [
                (value, at)
                for at, term in enumerate(self.terms)
                if (value := likeness(term, word, of_person=of_person))
            ]
        return self._alike[key]

    def _pairs(self, words: list[Word], *, of_person: bool) -> list[_Pair]:
        """The best first. Words that are one on the other side, as in "JRR", make a pair each."""
        pairs = []
        for word_at, word in enumerate(words):
            alike = self._alike_terms(word, of_person=of_person)
            pairs += [_Pair(value, term_at, word_at) for value, term_at in alike]
            pairs += [_Pair(SAME_MEANING, at, word_at) for at in self._joined.get(word.text, ())]
            if self._compounds and not of_person:
                parts = self._compounds.get(stem_key(word.text), ())
                pairs += [_Pair(SAME_MEANING, at, word_at) for at in parts]
            if (
                word_at
                and (at := self._as_one_term(words[word_at - 1], word, of_person)) is not None
            ):
                pairs += [_Pair(SAME_MEANING, at, word_at - step) for step in (0, 1)]
        for joined, places in (
            *(acronyms(words) if self._has_acronym else ()),
            *spelled_out(words),
        ):
            if (at := self._texts.get(joined)) is not None:
                pairs += [_Pair(SAME_MEANING, at, word_at) for word_at in places]
        # "Demoor" is filed as "Moor, Karl de".
        if of_person and words and words[-1].text in PARTICLES:
            at = self._texts.get(words[-1].text + words[0].text)
            pairs += [] if at is None else [_Pair(SAME_MEANING, at, 0)]
        forenames = [at for at, word in enumerate(words) if of_person and word.follows_comma]
        initials = "".join(words[at].text[0] for at in forenames)
        if len(initials) > 1 and (at := self._texts.get(initials)) is not None:
            pairs += [_Pair(SAME_MEANING, at, word_at) for word_at in forenames]
        return sorted(pairs, key=self._pair_order)

    def _as_one_term(self, first: Word, second: Word, of_person: bool) -> int | None:
        """The place of the term that joins the two words, as Fotozelle does Photo-Zelle."""
        joined = first.text + second.text
        if joined in self._texts or of_person or not self._long_keys:
            return self._texts.get(joined)
        return self._long_keys.get(spelling_key(joined))

    def _pair_order(self, pair: _Pair) -> tuple[float, bool, int]:
        # An initial stands for a forename rather than for the surname, which a name starts with.
        is_initial = self.terms[pair.term_at].word.is_abbreviated and pair.likeness < EQUAL
        return (-pair.likeness, is_initial and pair.word_at == 0, pair.word_at)

    def _judge_other(self, match: Match, words: list[Word], met: dict[int, int]) -> None:
        missing = [word for at, word in enumerate(words) if at not in met]
        main_count = sum(not (word.is_bracketed or _is_minor(word)) for word in missing)
        match.score -= _MISSING_WORD * (1 - _DECAY**main_count) / (1 - _DECAY)
        match.score -= _MISSING_MINOR * (len(missing) - main_count)
        match.is_plausible = not self._naming.isdisjoint(match.fits)

    def _content_count(self, match: Match) -> int:
        return sum(self.terms[at].is_content for at in match.fits)

    def add_life_years(self, match: Match, years: Sequence[Word]) -> None:
        """Years that the record has, and that contradict the typed ones, cost more than none."""
        typed = [at for at, term in enumerate(self.terms) if term.is_year]
        self.add_details(match, years)
        if years and typed and match.fits.keys().isdisjoint(typed):
            match.score -= _OTHER_YEAR


def _is_minor(word: Word) -> bool:
    return word.text in PARTICLES or word.is_initial or (word.text in TITLES and bool(word.mark))


def _extra_cost(term: Term) -> float:
    if term.is_minor or term.word.is_bracketed or term.text.isdecimal():
        return _EXTRA_MINOR
    if term.word.is_initial or is_unspaced(term.text):
        return _EXTRA_INITIAL
    return _EXTRA_FORENAME if is_forename(term.text) else _EXTRA_WORD
