"""Ranks the names that resemble a text, where the quick tiers find little."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from authority.gnd.name_words import Word, name_words

from .candidates import Candidate
from .context import detail_words, may_be_detail, namesakes_with_detail
from .gathering import gather
from .scope import Scope
from .scoring import Match, Scorer
from .seniority import seniorities
from .shortlist import shortlist
from .stored_words import add_stored_words
from .terms import Term

# The details of this many of the best records are read.
_MAX_DETAILED = 40
# A similar name is shown if it scores at most this much less than the best name.
_MARGIN = 0.9
# If even the best name has a word more or less, the first few may be this far behind it.
_WIDE_MARGIN, _FIRST_FEW = 1.5, 5
_MAX_SIMILAR = 10
# Of this many of the best persons, the senior ones gain up to about what a forename is worth.
_MAX_WEIGHED, _SENIOR = 20, 0.15


def ranked_matches(
    terms: Sequence[Term],
    scope: Scope,
    known: Iterable[Candidate] = (),
    corrections: dict[str, set[str]] | None = None,
    spelled: Collection[str] = (),
    *,
    with_details: bool = True,
) -> list[Match]:
    """The best name of each record, best first. The `known` names are ranked with the others.

    `spelled` are the typed words with their umlauts, which decide between equals.
    """
    add_stored_words(terms, scope.types, corrections or {})
    scorer = Scorer(terms, spelled)
    matches = _scored([*known, *shortlist(gather(terms, scope), terms)], scorer)
    if with_details and matches and any(map(may_be_detail, scorer.unmet_terms(matches[0]))):
        detailed = _scored(namesakes_with_detail(terms, scope), scorer)
        _add_details([*matches[:_MAX_DETAILED], *detailed], scorer)
        matches = _best_of_each_record([*matches, *detailed])
    return _with_seniority(matches)


def _with_seniority(matches: list[Match]) -> list[Match]:
    seniority = seniorities(match.candidate for match in matches[:_MAX_WEIGHED])
    for match in matches:
        match.score += _SENIOR * seniority.get(match.candidate.record_id, 0)
    return sorted(matches, key=_order)


def worth_showing(
    matches: Sequence[Match], terms: Sequence[Term], found: Collection[int], limit: int
) -> list[Match]:
    """The records that are `found` already, and the similar ones that stand comparison with them."""
    best_found = next((match for match in matches if match.candidate.record_id in found), None)
    needed = {at for at, term in enumerate(terms) if not term.is_minor}
    plausible = [match for match in matches if match.is_plausible]
    similar = [
        match.candidate.record_id
        for match in _near_the_best(plausible, needed)
        if match.candidate.record_id not in found
        and (
            not best_found
            or match.score > best_found.score
            or needed <= match.fits.keys()
            or _is_whole_beside(match, best_found)
        )
    ]
    shown = {*found, *similar[: max(_MAX_SIMILAR, limit // 2)]}
    return [match for match in matches if match.candidate.record_id in shown]


def _is_whole_beside(match: Match, longer: Match) -> bool:
    """Whether it was typed in full, while the name with all the typed words has several more."""
    return not match.missing and len(match.fits) > 1 and len(longer.missing) > 1


def with_other_names(matches: Sequence[Match], others: Sequence[Candidate]) -> list[Candidate]:
    """Puts the `others` first. The best match stays before them if it is whole, and as full a name."""
    names = [match.candidate for match in matches]
    if not (names and others):
        return [*others, *names]
    is_as_full = len(name_words(names[0].text)) >= len(name_words(others[0].text))
    kept = 1 if is_as_full and not matches[0].missing else 0
    return [*names[:kept], *others, *names[kept:]]


def _near_the_best(matches: Sequence[Match], needed: set[int]) -> Iterator[Match]:
    for place, match in enumerate(matches):
        best = matches[0]
        is_open = place < _FIRST_FEW and (best.missing or not needed <= best.fits.keys())
        if match.score >= best.score - (_WIDE_MARGIN if is_open else _MARGIN):
            yield match


def _scored(candidates: Iterable[Candidate], scorer: Scorer) -> list[Match]:
    has_year = any(term.is_year for term in scorer.terms)
    matches = []
    for candidate in dict.fromkeys(candidates):
        match = scorer.match(candidate, of_person=candidate.type in "pn")
        if has_year and candidate.type == "p":
            scorer.add_life_years(match, _life_years(candidate))
        matches.append(match)
    return _best_of_each_record(matches)


def _life_years(candidate: Candidate) -> list[Word]:
    """The years of birth and death in the candidate's name.

    They end a person's filing form, each with four digits or a "v" before them.
    """
    numbers = (word.lstrip("v0") for word in candidate.filing.split()[1:])
    return [Word(year, "", True, True) for year in numbers if len(year) > 2 and year.isdecimal()]


def _add_details(matches: Sequence[Match], scorer: Scorer) -> None:
    words = detail_words(
        {match.candidate.record_id for match in matches},
        with_dates=any(term.is_year for term in scorer.terms),
    )
    for match in matches:
        scorer.add_details(match, words.get(match.candidate.record_id, ()))


def _best_of_each_record(matches: Iterable[Match]) -> list[Match]:
    best: dict[int, Match] = {}
    for match in sorted(matches, key=_order):
        best.setdefault(match.candidate.record_id, match)
    return list(best.values())


def _order(match: Match) -> tuple[object, ...]:
    name = match.candidate
    fame = (-name.rank, name.lacks_dates)
    return (-round(match.score, 3), *fame, len(name.text), name.filing, name.record_id)
