"""Gathers the names that are worth scoring, with a few bounded index queries.

A rare word brings all its names. Common words bring theirs only in combination, and through the
keys that the query would have with a word or two left out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.sql import fetch_prepared
from authority.gnd.folding import search_form
from authority.gnd.person_words import RANKS
from authority.gnd.word_forms import SIMILAR_INITIALS

from .candidates import AFTER_ALL, Candidate, by_keys, probe_parameters
from .entries import IS_INDEXED, WITHOUT_QUALIFIER
from .persons import may_name_a_ruler, typed_forenames, typed_numeral
from .scope import Scope
from .terms import Term, surname_place
from .words import names_with_words

RARE_USES = 40
_PER_COMBINATION = 20
_MAX_COMBINED = 4
_MAX_PROBES = 14
_MAX_BY_KEY = 40
_MAX_KEYS = 40
_MAX_JOINED_INITIALS = 3
_MAX_TRANSLATIONS = 4
# The index weighs every word of a query for each name that it goes through.
_MAX_FORMS_OF_COMMON = 10
_MAX_SIFTED = 600
_MAX_SIFTED_BY_WORDS = 2400
# To find the names with several words, the index goes through all that have the rarest of them,
# and no limit stops it. So a search has a budget of such names, which only its first combination
# may exceed, up to MAX_INTERSECTED.
_INTERSECTED_IN_ALL = 6000
MAX_INTERSECTED = 20_000
# The index gathers all names with a word before it gives the first. A few of so many tell nothing.
_MAX_USES_ALONE = 100_000
_ANY_RANK = " | ".join(f"'p{rank}'" for rank in sorted(RANKS))
_ANY_RANK_COST = 3  # A query of so many words takes this much longer for each name.

_BY_WORDS = f"""
    SELECT name.* FROM unnest(%(queries)s::tsquery[], %(limits)s::int[]) AS probe(query, most),
    LATERAL (
        SELECT record_id, rank, filing, text, type FROM (
            SELECT * FROM {names_with_words("ARRAY[probe.query]")} LIMIT %(most_read)s
        ) AS read WHERE true {{facets}} LIMIT probe.most
    ) AS name
"""
_BY_SURNAME_AND_INITIALS = f"""
    SELECT name.record_id, probe.rank, name.filing, name.text, 'p'
    FROM unnest(%(ranks)s::smallint[]) AS probe(rank), LATERAL (
        SELECT record_id, filing, text FROM (
            SELECT record_id, filing, text, facets, words FROM authority_indexedname
            WHERE type = 'p' AND rank = probe.rank AND key BETWEEN %(low)s AND %(high)s
            ORDER BY key LIMIT {_MAX_SIFTED}
        ) AS read WHERE words @@ %(sieve)s::tsquery {{facets}} LIMIT {_MAX_BY_KEY}
    ) AS name
    WHERE {IS_INDEXED} LIMIT {_MAX_BY_KEY}
"""
# A ruler's name is followed by a territory, so it is only the beginning of a key.
_RULERS_BY_START = f"""
    SELECT name.record_id, probe.rank, name.filing, name.text, 'p'
    FROM unnest(%(ranks)s::smallint[]) AS probe(rank), unnest(%(starts)s::text[]) AS start,
    LATERAL (
        SELECT record_id, filing, text, facets FROM authority_indexedname
        WHERE type = 'p' AND rank = probe.rank AND key BETWEEN start AND start || %(after)s
        ORDER BY key LIMIT {_MAX_BY_KEY}
    ) AS name
    WHERE {IS_INDEXED} {{facets}} LIMIT {2 * _MAX_BY_KEY}
"""


class Choice(NamedTuple):
    """A term's stored words of one record type, as a text search query."""

    query: str
    uses: int


class _Probe(NamedTuple):
    """`intersected` is how many names the index goes through to combine the words."""

    query: str
    limit: int
    intersected: int = 0


def choice_of(term: Term, record_type: str) -> Choice | None:
    words = [word for word in term.likeliest if word[0] == record_type]
    if sum(term.stored[word] for word in words) > RARE_USES:
        words = words[:_MAX_FORMS_OF_COMMON]
    query = " | ".join(f"'{word}'" for word in words)
    return Choice(f"({query})", sum(term.stored[word] for word in words)) if words else None


def gather(terms: Sequence[Term], scope: Scope) -> list[Candidate]:
    content = [term for term in terms if term.is_content and term.stored]
    if not content:
        return []
    probes = [probe for kind in scope.types for probe in _word_probes(content, kind)]
    if "p" in scope.types:
        probes += _ruler_probes(terms)
    found = _by_words(_affordable(probes), scope)
    if any(sum(term.stored.values()) > RARE_USES or scope.facets for term in content):
        others = tuple(kind for kind in scope.types if kind != "p")
        if others:
            found += by_keys(_part_keys(terms), replace(scope, types=others), _MAX_BY_KEY)
        if "p" in scope.types:
            persons = replace(scope, types=("p",))
            found += _persons_by_key(terms, persons) + _rulers_by_key(terms, persons)
    surname = surname_place(content)
    if not found and surname and "p" in scope.types and (choice := choice_of(surname, "p")):
        found = _by_words(_alone(choice, _PER_COMBINATION), scope)
    return found


def _affordable(probes: Sequence[_Probe]) -> list[_Probe]:
    """Drops the combinations of the commonest words. The keys still find such a name."""
    kept, spent = [], 0
    for probe in sorted(probes, key=lambda probe: probe.intersected):
        if spent + probe.intersected > (_INTERSECTED_IN_ALL if spent else MAX_INTERSECTED):
            break
        kept.append(probe)
        spent += probe.intersected
    return kept


def _by_words(probes: Sequence[_Probe], scope: Scope) -> list[Candidate]:
    if not probes:
        return []
    parameters = scope.parameters | {
        "queries": [probe.query for probe in probes],
        "limits": array_literal(probe.limit for probe in probes),
        "most_read": min(_MAX_SIFTED, max(RARE_USES, _MAX_SIFTED_BY_WORDS // len(probes))),
    }
    query = _BY_WORDS.format(facets=scope.facet_condition)
    return [Candidate(*row) for row in fetch_prepared(query, parameters)]


def _word_probes(content: Sequence[Term], record_type: str) -> list[_Probe]:
    choices = [choice for term in content if (choice := choice_of(term, record_type))]
    choices.sort(key=lambda choice: choice.uses)
    probes = [_Probe(choice.query, RARE_USES) for choice in choices if choice.uses <= RARE_USES]
    common = [choice for choice in choices if choice.uses > RARE_USES]
    if len(common) > _MAX_COMBINED:
        probes.append(_combined(common))
    common = common[:_MAX_COMBINED]
    for size in range(len(common), 1, -1):
        probes += map(_combined, combinations(common, size))
    # The word as it was typed must not be crowded out by its compounds and other spellings.
    probes += [
        _Probe(f"'{word}'", RARE_USES)
        for term in content
        if term.stored.get(word := record_type + term.text, RARE_USES + 1) <= RARE_USES
        and sum(term.stored.values()) > RARE_USES
    ]
    if common and (len(choices) == 1 or (record_type != "p" and len(common) == len(choices))):
        probes += _alone(common[0], 2 * _PER_COMBINATION)
    return probes[:_MAX_PROBES]


def _ruler_probes(terms: Sequence[Term]) -> list[_Probe]:
    """The first forename with the typed rank, and with any, since a prince may have become king."""
    forenames = typed_forenames(terms) if may_name_a_ruler(terms) else []
    name = choice_of(forenames[0], "p") if forenames else None
    if not name or name.uses <= RARE_USES:
        return []
    ranks = [choice for term in terms if term.is_rank and (choice := choice_of(term, "p"))]
    probes = [_combined([name, rank]) for rank in ranks[:1]]
    return [*probes, _Probe(f"{name.query} & ({_ANY_RANK})", RARE_USES, _ANY_RANK_COST * name.uses)]


def _alone(choice: Choice, limit: int) -> list[_Probe]:
    return [_Probe(choice.query, limit)] if choice.uses <= _MAX_USES_ALONE else []


def _combined(choices: Sequence[Choice]) -> _Probe:
    query = " & ".join(choice.query for choice in choices)
    return _Probe(query, _PER_COMBINATION, min(choice.uses for choice in choices))


def _forms(term: Term, record_types: str, most: int) -> list[str]:
    """The typed word, and the likeliest of the stored words that it may mean."""
    others = [word[1:] for word in term.likeliest if word[0] in record_types]
    return list(dict.fromkeys([term.text, *others]))[:most]


def _part_keys(terms: Sequence[Term]) -> list[str]:
    """The search key of each run of the query's words, longest first.

    Runs are made both with and without the minor words.
    """
    keys = []
    for words in (terms, [term for term in terms if term.is_content]):
        for start, end in combinations(range(len(words) + 1), 2):
            *before, last = words[start:end]
            if words[start].is_content and last.is_content:
                head = "".join(term.text for term in before)
                keys += [search_form(head + form) for form in _forms(last, "bfugs", 3)]
    longest = sorted(set(keys), key=lambda key: (-len(key), key))[:_MAX_KEYS]
    return [*longest, *(key + WITHOUT_QUALIFIER for key in longest)]


def _persons_by_key(terms: Sequence[Term], scope: Scope) -> list[Candidate]:
    plain = [
        term
        for term in terms
        if term.text.isalpha() and not (term.is_minor or term.word.is_bracketed)
    ]
    # The likeliest surname first. Any other word may be it too, as when a profession follows.
    likeliest = surname_place(plain)
    surnames = [term for term in plain if term.stored and term.word.mark != "."]
    surnames.sort(key=lambda term: term is not likeliest)
    keys = [key for term in surnames[:_MAX_COMBINED] for key in _person_keys(term, plain)]
    found = by_keys(list(dict.fromkeys(keys))[:_MAX_KEYS], scope, _MAX_BY_KEY)
    for surname in surnames[:2]:
        if sum(surname.stored.values()) > RARE_USES or scope.facets:
            found += _by_begun_forenames(surname, terms, plain, scope)
    return found


def _rulers_by_key(terms: Sequence[Term], scope: Scope) -> list[Candidate]:
    """By the first two forenames, or by the first one and the numeral."""
    forenames, numeral = typed_forenames(terms), typed_numeral(terms)
    seconds = [term for term in forenames[1:2] if term.is_content] + ([numeral] if numeral else [])
    if not (forenames and seconds and may_name_a_ruler(terms)):
        return []
    firsts = _forms(forenames[0], "p", 3)
    starts = {search_form(first + second.text) for first in firsts for second in seconds}
    if numeral:
        starts |= {search_form(form + numeral.text) for form in forenames[0].forename_forms}
    parameters = probe_parameters(scope) | {
        "starts": array_literal(sorted(starts)),
        "after": AFTER_ALL,
    }
    rows = fetch_prepared(_RULERS_BY_START.format(facets=scope.facet_condition), parameters)
    return [Candidate(*row) for row in rows]


def _person_keys(surname: Term, plain: Sequence[Term]) -> Iterator[str]:
    """The surname with each forename, with the first two, and with initials."""
    forenames = [term for term in plain if term is not surname]
    initials = "".join(term.text[0] for term in forenames)
    endings = [form for term in forenames for form in _forms(term, "p", 2)]
    if forenames:
        first_two = "".join(term.text for term in forenames[:2])
        endings += [initials, initials[0], first_two, forenames[0].text + initials[1:]]
        endings += forenames[0].forename_forms[:_MAX_TRANSLATIONS]
    for ending in ("", *endings):
        for form in _forms(surname, "p", 2):
            yield search_form(form + ending)


def _by_begun_forenames(
    surname: Term, terms: Sequence[Term], plain: Sequence[Term], scope: Scope
) -> list[Candidate]:
    """Finds persons by a surname and the beginnings of forenames.

    For "Th. Mann" and "Bach, J. S.", whose forenames the index of words cannot give quickly.
    """
    forenames = [term for term in plain if term is not surname]
    starts = [term.text for term in forenames if term is forenames[0] or term.word.is_abbreviated]
    if not forenames:
        return []
    if forenames[0].is_in_capitals:
        starts = list(starts[0])
    elif not forenames[0].is_open:
        if len(starts[0]) > _MAX_JOINED_INITIALS or "p" + starts[0] in forenames[0].stored:
            return []
        starts = list(starts[0])  # As in "JRR Tolkien".
    first, *others = starts
    strict = [f"'p{start}':*" for start in others]
    strict += [year.query for term in terms if term.is_year and (year := choice_of(term, "p"))]
    query = _BY_SURNAME_AND_INITIALS.format(facets=scope.facet_condition)
    spellings = (first, *SIMILAR_INITIALS.get(first, ""))
    for more in (strict, []) if strict else ([],):
        for start in spellings:
            low = search_form(surname.text + start)
            sieve = " & ".join([f"'p{surname.text}'", f"'p{start}':*", *more])
            parameters = {"low": low, "high": low + AFTER_ALL, "sieve": sieve}
            if rows := fetch_prepared(query, probe_parameters(scope) | parameters):
                return [Candidate(*row) for row in rows]
    return []
