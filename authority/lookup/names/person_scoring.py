"""What a person's name gains or loses by the roles of its words: surname, forename, or a ruler's."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from authority.gnd.name_words import Word
from authority.gnd.person_words import PRELATES, SOVEREIGNS, is_forename, is_numeral

from .persons import (
    StoredPerson,
    may_name_a_prelate,
    may_name_a_ruler,
    names_a_ruler,
    typed_forenames,
    typed_numeral,
    typed_surnames,
)
from .terms import Term

# What a word of the name costs if the query lacks it.
_MISSING_SURNAME = 0.9
_MISSING_SECOND_SURNAME = 0.3
_MISSING_FIRST_FORENAME = 0.3
_MISSING_FORENAME = 0.12
_MISSING_MINOR = 0.03
_MISSING_TERRITORY = 0.01
_MISSING_NUMERAL = 0.01
# "Hofrat Moor" says nothing against any forename, so these cost only this share.
_UNASKED_FORENAMES = 0.3

# What it costs if the query has something else in that place.
_OTHER_FORENAME = 0.25
_OTHER_FIRST_FORENAME = 0.15
_OTHER_SURNAME = 0.15
_OTHER_NUMERAL = 0.4
_OTHER_RULER_NAME = 0.4

_SURNAME_IN_PLACE = 0.2
_WHOLE_RULER_NAME = 0.2
# For a ruler, if the query has a rank or a numeral; and for the best-known of equal ones.
_RULER = 0.3
_SOVEREIGN = 0.03
# For a bishop or an abbot, if the query has a family that the name lacks.
_PRELATE = 0.3

# Old sources give more forenames than the GND, and these must not outweigh the surname.
_COMMON_FORENAME = 0.7
# A double surname or territory is one name. So its second part counts for this share, and
# costs this much less than another word if the name lacks it.
_SECOND_PART = 0.6
_EXTRA_PART_REFUND = 0.15


class Comparison(NamedTuple):
    """A name beside the query.

    `met` maps the places of its words to those of their terms. `fitting` are the places of all
    terms that it has.
    """

    words: Sequence[Word]
    person: StoredPerson
    met: dict[int, int]
    fitting: Collection[int]


class PersonScorer:
    """Reads the query as a person's name, and knows its terms by their places."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self._terms = terms
        places = {id(term): at for at, term in enumerate(terms)}
        self._surnames = typed_surnames(terms)
        self._forenames = [places[id(term)] for term in typed_forenames(terms)]
        self._numeral_at = places.get(id(typed_numeral(terms)))
        self._names_a_ruler, self._may_name_a_ruler = names_a_ruler(terms), may_name_a_ruler(terms)
        self._may_name_a_prelate = self._may_name_a_ruler and may_name_a_prelate(terms)
        common = {at for at, term in enumerate(terms) if is_forename(term.text)}
        self._second_parts = {at for at, term in enumerate(terms) if term.follows_hyphen} - common
        self._has_forenames = bool(common) or any(
            not term.is_minor and at not in self._surnames for at, term in enumerate(terms)
        )
        # The terms that count for less than their weight.
        self.shares = dict.fromkeys(self._second_parts, _SECOND_PART) | dict.fromkeys(
            common.intersection(self._forenames) - self._surnames, _COMMON_FORENAME
        )

    def score(self, name: Comparison) -> float:
        words, person, met, fitting = name
        main = [at for at in person.main if not is_numeral(words[at])] or person.main
        met_main = [met[at] for at in main if at in met and self._terms[met[at]].is_content]
        score = -self._forenames_cost(name)
        if met_main:
            score -= sum(_surname_cost(words[at]) for at in person.main if at not in met)
        elif not self._is_named_by_rank(name):
            score -= _MISSING_SURNAME
        unmet_others = len(words) - len({*met, *person.main, *person.forenames})
        score -= (_MISSING_TERRITORY if person.is_ruler else _MISSING_MINOR) * unmet_others
        score += _EXTRA_PART_REFUND * len(self._second_parts.difference(fitting))
        if self._lacks_surname(name):
            score -= _OTHER_SURNAME
        places = [met.get(at) for at in main]
        if self._surnames.intersection(met_main) or (person.is_ruler and self._starts_with(places)):
            score += _SURNAME_IN_PLACE
        if person.is_ruler and met_main:
            score += self._rank_score(name) + self._ruler_name_score(name, places)
        return score

    def words_needed(self, name: Comparison) -> int:
        """How many of the query's main words the name must have to be offered.

        A numeral and a territory may be all that two spellings of a ruler's name share.
        """
        has_main_word = not name.met.keys().isdisjoint(name.person.main)
        return 1 if has_main_word or self._is_named_by_rank(name) else 2

    def _is_named_by_rank(self, name: Comparison) -> bool:
        """As in "Herzog von Aue"."""
        if self._has_forenames or not name.person.is_ruler or self._lacks_surname(name):
            return False
        return any(self._terms[at].is_rank for at in name.fitting)

    def _lacks_surname(self, name: Comparison) -> bool:
        return bool(self._surnames) and self._surnames.isdisjoint(name.fitting)

    def _forenames_cost(self, name: Comparison) -> float:
        stored = name.person.forenames
        missing = [at for at in stored if at not in name.met]
        if not missing:
            return 0
        lacks_first = missing[0] == stored[0]
        cost = _MISSING_FIRST_FORENAME if lacks_first else _MISSING_FORENAME
        cost += _MISSING_FORENAME * (len(missing) - 1)
        if not self._has_forenames:
            return cost * _UNASKED_FORENAMES
        if missing == stored and self._has_other_name(name):
            return cost + _OTHER_FORENAME
        if lacks_first and self._meets_only_initials(name):
            return cost + _OTHER_FORENAME + _OTHER_FIRST_FORENAME
        if lacks_first and self._forenames and self._forenames[0] not in name.fitting:
            return cost + _OTHER_FIRST_FORENAME
        return cost

    def _meets_only_initials(self, name: Comparison) -> bool:
        """As "Hugo Moor" does in "Moor, Karl H."."""
        met = [at for at in name.person.forenames if at in name.met]
        return bool(met) and all(
            name.words[at].is_initial and not self._terms[name.met[at]].word.is_initial
            for at in met
        )

    def _has_other_name(self, name: Comparison) -> bool:
        return any(
            not (at in name.fitting or term.is_minor or term.word.is_bracketed)
            and term.text.isalpha()
            for at, term in enumerate(self._terms)
        )

    def _starts_with(self, places: list[int | None]) -> bool:
        """Whether these terms are the first forenames of a query that may be a ruler's name."""
        are_enough = len(places) >= min(2, len(self._forenames))
        return self._may_name_a_ruler and are_enough and places == self._forenames[: len(places)]

    def _rank_score(self, name: Comparison) -> float:
        score = _RULER if self._names_a_ruler else 0
        score += _SOVEREIGN if any(word.text in SOVEREIGNS for word in name.words) else 0
        if self._numeral_at is None or self._numeral_at in name.fitting:
            return score
        missing = (name.words[at] for at in name.person.main if at not in name.met)
        return score - _OTHER_NUMERAL if any(map(is_numeral, missing)) else score

    def _ruler_name_score(self, name: Comparison, places: list[int | None]) -> float:
        """A ruler's forenames are one name: Karl Otto is neither Otto nor Hans Otto."""
        if not (self._may_name_a_ruler and self._forenames):
            return 0
        if places[0] != self._forenames[0]:
            return -_OTHER_RULER_NAME
        score = _WHOLE_RULER_NAME if places == self._forenames else 0
        if self._may_name_a_prelate and self._starts_with(places) and self._lacks_surname(name):
            score += _PRELATE if any(word.text in PRELATES for word in name.words) else 0
        return score


def _surname_cost(word: Word) -> float:
    if is_numeral(word):
        return _MISSING_NUMERAL
    return _MISSING_FORENAME if word.is_abbreviated else _MISSING_SECOND_SURNAME
