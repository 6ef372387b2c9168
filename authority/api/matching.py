"""Answers one reconciliation query."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.directory import FIELDS
from authority.gnd.folding import search_words
from authority.gnd.headings import name_text, own_name
from authority.gnd.record import Name, Record
from authority.gnd.spelling import is_written_as
from authority.lookup.names.certainty import is_sure_number
from authority.lookup.names.search import EXACT, NUMBER, PREFIX, TYPO, WORDS, search
from authority.lookup.records.hits import Hit
from authority.lookup.records.loading import load_all
from authority.models import AuthorityRecord

from .comparing import verdict
from .given import Given, Verdict, given_values
from .properties import Property
from .types import CLASSES, class_names, local_name, scopes_of, type_json

MAX_CANDIDATES = 50
_SCORES = {EXACT: 70, PREFIX: 60, WORDS: 50, TYPO: 30}
_NUMBER_SCORE, _NAMED_SCORE, _WEAK_SCORE = 100, 90, 20
_PER_PROPERTY, _FOR_VARIANT = 10, -5


class _Condition(NamedTuple):
    property: Property
    values: list[Given]


class _Candidate(NamedTuple):
    """A record that a query may mean.

    `is_named` if the query is its number, or one of its names in the very spelling.
    """

    hit: Hit
    is_named: bool
    verdicts: list[Verdict]

    @property
    def score(self) -> int:
        agreement = _PER_PROPERTY * (self.verdicts.count(True) - self.verdicts.count(False))
        if self.hit.kind == NUMBER and self.is_named:
            return _NUMBER_SCORE + agreement
        by_name = _NAMED_SCORE if self.is_named else _SCORES.get(self.hit.kind, _WEAK_SCORE)
        return by_name + agreement + (_FOR_VARIANT if self.hit.is_variant else 0)


def hit_json(hit: Hit) -> dict[str, Any]:
    row = hit.record
    return {
        "id": row.number,
        "name": row.heading or row.number,
        "description": " · ".join(filter(None, [row.dates, *hit.details, *hit.use])),
        "type": [type_json(row.type)],
    }


def hits_of_types(text: str, types: object, limit: int) -> list[Hit]:
    hits = {hit.record.id: hit for scope in scopes_of(types) for hit in search(text, scope, limit)}
    return list(hits.values())


def candidates_for(query: dict[str, Any], known: dict[str, Property]) -> list[dict[str, Any]]:
    """Raises KeyError, TypeError or ValueError for a query of another shape than the protocol's."""
    limit = 10 if query.get("limit") is None else max(0, int(query["limit"]))
    conditions = [
        _Condition(known[name], values)
        for item in query.get("properties") or []
        if (name := local_name(item["pid"])) in known and (values := given_values(item.get("v")))
    ]
    numbers = [item.values[0].id for item in conditions if item.property.id == "gndIdentifier"]
    text = Given(query.get("query")).text or next(iter(numbers), "")
    candidates = _judged(hits_of_types(text, query.get("type"), MAX_CANDIDATES), text, conditions)
    match = _only_fit(candidates, text)
    # OpenRefine sorts by score, and looks for a match in the first candidate only.
    best_other = max((item.score for item in candidates if item is not match), default=0)
    results = [
        hit_json(item.hit)
        | {
            "score": max(item.score, best_other + 1) if item is match else item.score,
            "match": item is match,
        }
        for item in candidates
    ]
    return sorted(results, key=lambda result: -result["score"])[:limit]


def notices_for(query: dict[str, Any], known: dict[str, Property]) -> Iterator[str]:
    """Names each type and property of the query that the service does not have."""
    for name in class_names(query.get("type")):
        if name not in CLASSES:
            yield _("This service has no type “%(name)s”.") % {"name": Given(name).text}
    for item in query.get("properties") or []:
        if local_name(item["pid"]) not in known:
            yield unknown_property(item["pid"])


def unknown_property(name: object) -> str:
    return _("This service has no property “%(name)s”.") % {"name": Given(name).text}


def _judged(hits: list[Hit], text: str, conditions: list[_Condition]) -> list[_Candidate]:
    # The index has one of two variants that differ only in an accent, so exact hits are loaded.
    ids = [hit.record.id for hit in hits if conditions or hit.kind == EXACT]
    records = {
        row.id: record for row, record in load_all(AuthorityRecord.objects.filter(id__in=ids))
    }
    candidates = []
    for hit in hits:
        record = records.get(hit.record.id, Record(()))
        verdicts = [verdict(item.property, item.values, record) for item in conditions]
        candidates.append(_Candidate(hit, _is_named(hit, record, text), verdicts))
    return candidates


def _is_named(hit: Hit, record: Record, text: str) -> bool:
    """Whether the text is the record's number, one of its names, or its whole heading."""
    row, preferred = hit.record, hit.record.link.name
    if is_sure_number(hit, text):
        return True
    variants = (
        own_name(field)
        for field in record.fields
        if field.tag[0] in "47" and field.tag in FIELDS and FIELDS[field.tag].name_kind
    )
    names = [*map(name_text, variants), *(_heading_forms(preferred) if preferred else [])]
    return any(is_written_as(name, text, row.type) for name in names)


def _heading_forms(name: Name) -> Iterator[str]:
    text = name_text(name)
    yield text
    if name.dates:
        yield f"{text} ({name.dates})"
    if name.creator:
        surname, _comma, forename = name_text(name.creator).partition(", ")
        for creator in (name_text(name.creator), f"{forename} {surname}"):
            yield from (f"{creator}: {text}", f"{text} / {creator}")


def _only_fit(candidates: list[_Candidate], text: str) -> _Candidate | None:
    """The one candidate that has the name, unless another may be meant just as well."""
    fitting = [item for item in candidates if False not in item.verdicts]
    named = [item for item in fitting if item.is_named]
    # A namesake that lacks the property may still be the one, and so may one beyond the limit.
    is_cut_off = sum(item.hit.kind == EXACT for item in candidates) >= MAX_CANDIDATES
    if len(named) != 1 or is_cut_off or named[0].hit.use:
        return None
    [only] = named
    if only.hit.kind == NUMBER:
        return only
    rivals = (item for item in fitting if item is not only and _is_rival(item, only, text))
    return None if any(rivals) else only


def _is_rival(other: _Candidate, only: _Candidate, text: str) -> bool:
    """Whether a longer name that holds the text may be meant just as well.

    People leave out forenames, so "Anna Ott" may be "Ott, Anna Maria". In the other types the plain
    name is the usual meaning, unless the properties speak for the longer one.
    """
    typed, name = set(search_words(text)), other.hit.matched
    if not typed < set(search_words(name)):
        return False
    lead = only.verdicts.count(True) - other.verdicts.count(True)
    surname, _comma, _forename = name.partition(",")
    is_person = only.hit.record.type == other.hit.record.type == "p"
    return lead <= 0 if is_person and typed >= set(search_words(surname)) else lead < 0
