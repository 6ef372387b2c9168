"""Answers one reconciliation query."""

from typing import Any

from authority.gnd.folding import search_words
from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import parse_number
from authority.gnd.record import Record
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import EXACT, NUMBER, PREFIX, TYPO, WORDS, search
from authority.lookup.records.hits import Hit
from authority.lookup.records.loading import load_all
from authority.models import AuthorityRecord

from .properties import TYPE_IDS, Property, type_json

MAX_CANDIDATES = 50
_SCORES = {NUMBER: 100, EXACT: 90, PREFIX: 60, WORDS: 50, TYPO: 30}
_PER_PROPERTY = 10

Wanted = list[tuple[Property, list[str]]]


def scope_of(types: object) -> Scope:
    names = types if isinstance(types, list) else [types] if types else []
    return Scope(tuple(kind for kind, name in TYPE_IDS.items() if not names or name in names))


def described(hit: Hit) -> dict[str, Any]:
    row = hit.record
    return {
        "id": row.number,
        "name": row.heading or row.number,
        "description": " · ".join(filter(None, [row.dates, *hit.details, *hit.use])),
        "type": [type_json(row.type)],
    }


def candidates_for(query: dict[str, Any], known: dict[str, Property]) -> list[dict[str, Any]]:
    """Raises KeyError, TypeError or ValueError for a query of another shape than the protocol's."""
    scope, limit = scope_of(query.get("type")), max(0, int(query.get("limit", 10)))
    wanted = [
        (known[item["pid"]], texts)
        for item in query.get("properties", [])
        if item["pid"] in known and (texts := _texts(item["v"]))
    ]
    text = str(
        query.get("query")
        or next((texts[0] for item, texts in wanted if item.id == "gndIdentifier"), "")
    )
    hits = (
        search(text.encode(errors="replace").decode(), scope, MAX_CANDIDATES) if scope.types else []
    )
    rows = AuthorityRecord.objects.filter(id__in=[hit.record.id for hit in hits]) if wanted else []
    verdicts = {row.id: _verdicts(record, wanted) for row, record in load_all(rows)}
    named = [hit for hit in hits if _is_named(hit, text)]
    fitting = [hit for hit in named if -1 not in verdicts.get(hit.record.id, [])]
    # A namesake that lacks the property may still be the one, and so may one beyond the limit.
    only = (
        fitting[0]
        if len(fitting) == 1 and len(named) < MAX_CANDIDATES and not fitting[0].use
        else None
    )
    results = [
        described(hit)
        | {
            "score": _SCORES[EXACT if hit in named and hit.kind != NUMBER else hit.kind]
            - 5 * (hit.is_variant and hit.kind != NUMBER)
            + _PER_PROPERTY * sum(verdicts.get(hit.record.id, [])),
            "match": hit is only,
        }
        for hit in hits
    ]
    return sorted(results, key=lambda result: (not result["match"], -result["score"]))[:limit]


def _is_named(hit: Hit, text: str) -> bool:
    """By number, by any of its names, or by the whole heading with dates or creator."""
    return hit.kind in (NUMBER, EXACT) or sorted(search_words(text)) == sorted(
        search_words(heading_with_dates(hit.record.link.name))
    )


def _texts(value: Any) -> list[str]:
    items = value if isinstance(value, list) else [value]
    plain = (
        item["id"]
        if isinstance(item, dict)
        else int(item)
        if isinstance(item, float) and item.is_integer()
        else item
        for item in items
    )
    return [text for text in map(str, plain) if text.strip()]


def _verdicts(record: Record, wanted: Wanted) -> list[int]:
    """For each property: 1 if the record agrees, -1 if it says otherwise, and 0 if it is silent."""
    verdicts = []
    for item, texts in wanted:
        values = item.values(record)
        agrees = any(
            _agrees(text, own) for text in texts for value in values for own in value.values()
        )
        verdicts.append(1 if agrees else -1 if values else 0)
    return verdicts


def _agrees(text: str, own: str) -> bool:
    """A year agrees with a whole date in any order, and a name with that name and a qualifier."""
    words, own_words = set(search_words(parse_number(text) or text)), set(search_words(own))
    return bool(words and own_words) and (words <= own_words or own_words <= words)
