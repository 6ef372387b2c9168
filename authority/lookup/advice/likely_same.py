"""Signs that a stored record describes the same entity: a shared number, or a similar name."""

from collections.abc import Sequence

from authority.gnd.headings import name_text
from authority.gnd.name_words import Word
from authority.gnd.other_numbers import other_numbers
from authority.gnd.record import Name, Record
from authority.lookup.names.by_number import holders_of
from authority.lookup.names.candidates import Candidate
from authority.lookup.names.likeness import COMPOUND, ONE_SLIP
from authority.lookup.names.scope import Scope
from authority.lookup.names.scoring import Match
from authority.lookup.names.similar import ranked_matches
from authority.lookup.names.terms import Term, read_terms
from authority.lookup.records.hits import Hit


def sharing_a_number(record: Record, own_id: int | None) -> list[Hit]:
    """The records of any type that have one of its numbers of field 024 or 039."""
    # Without its system, a number may be any institution's own.
    numbers = sorted(each for each in other_numbers(record) if each.system)
    hits = {
        holder.record.id: Hit(holder.record, holder.label)
        for holder in (holders_of(numbers) if numbers else ())
        if holder.record.takes_links and holder.record.id != own_id
    }
    return list(hits.values())


def with_similar_name(name: Name, scope: Scope) -> list[Candidate]:
    """The records whose name is like this one's, the best first, as the search ranks them."""
    terms = read_terms(name_text(name), is_complete=True)
    matches = ranked_matches(terms, scope, with_details=False) if terms else []
    return [match.candidate for match in matches if _could_be_meant(match, terms, name)]


def _could_be_meant(match: Match, terms: Sequence[Term], name: Name) -> bool:
    """Whether the names fit: one may say more than the other, but not something else."""
    # "Johannes" may be "Johann", but a compound is not its last part.
    least = COMPOUND if name.kind == "p" else ONE_SLIP
    if not match.is_plausible or any(fit < least for fit in match.fits.values()):
        return False
    extra = [
        term.word for at, term in enumerate(terms) if at not in match.fits and not term.is_minor
    ]
    missing = match.missing
    if name.kind == "b":
        extra, missing = _without_legal_form(extra), _without_legal_form(missing)
    if extra and missing:
        return False
    surplus = [word for word in extra + missing if not word.is_bracketed]
    if not surplus:
        return True
    if len(match.fits) < 2:
        return False
    # A person may have further forenames, and a creator's work further details such as a key.
    if name.kind == "p" or name.creator:
        return True
    return name.kind in ("b", "f") and len(surplus) == 1


def _without_legal_form(words: list[Word]) -> list[Word]:
    """Drops a legal form such as "e.V." or "S.A.", whose letters would count as words."""
    letters = [word for word in words if word.is_initial and word.mark]
    return [word for word in words if word not in letters] if len(letters) > 1 else words
