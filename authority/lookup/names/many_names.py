"""What `candidates.by_key` and `candidates.qualified` find for one name, for many in one query."""

from collections.abc import Sequence
from typing import NamedTuple

from authority.db.sql import fetch
from authority.gnd.filing import register_key
from authority.gnd.folding import filing_key, search_key

from .candidates import Candidate
from .entries import IS_INDEXED, RANKS

_BY_KEY = f"""
    SELECT wanted.position, found.*
    FROM unnest(%(keys)s::text[], %(types)s::text[]) WITH ORDINALITY AS wanted(key, types, position),
    LATERAL (
        SELECT name.record_id, probed_rank, name.filing, name.text, probe.type
        FROM unnest(%(ranks)s::smallint[]) AS probed_rank,
        unnest(string_to_array(wanted.types, NULL)) WITH ORDINALITY AS probe(type, position),
        LATERAL (
            SELECT record_id, filing, text, row_number() OVER (ORDER BY key) AS position
            FROM authority_indexedname
            WHERE type = probe.type AND rank = probed_rank AND key BETWEEN wanted.key AND wanted.key
            ORDER BY key LIMIT %(limit)s
        ) AS name
        ORDER BY probed_rank DESC, probe.position, name.position LIMIT %(limit)s
    ) AS found WHERE {IS_INDEXED}
"""
_QUALIFIED = f"""
    SELECT wanted.position, found.*
    FROM unnest(%(positions)s::int[], %(filings)s::text[], %(starts)s::text[], %(types)s::text[])
        AS wanted(position, filing, start, types),
    LATERAL (
        SELECT name.* FROM unnest(string_to_array(wanted.types, NULL)) AS probed_type, LATERAL (
            SELECT record_id, rank, filing, text, type FROM authority_indexedname
            WHERE type = probed_type AND starts_with(lower(text), wanted.start)
              AND filing >= wanted.filing || ' ' AND filing < wanted.filing || '!'
            ORDER BY filing LIMIT 10
        ) AS name ORDER BY name.type, name.filing LIMIT 10
    ) AS found WHERE {IS_INDEXED}
"""


class WantedText(NamedTuple):
    text: str
    types: str


def by_key_of_each(wanted: Sequence[WantedText], limit: int) -> list[list[Candidate]]:
    """For each text, the names with its key, best rank first."""
    parameters = {
        "keys": [search_key(each.text) for each in wanted],
        "types": [each.types for each in wanted],
        "ranks": list(RANKS),
        "limit": limit,
    }
    return _by_position(_BY_KEY, parameters, len(wanted))


def qualified_of_each(wanted: Sequence[WantedText]) -> list[list[Candidate]]:
    """For each text, the names that are this text with a qualifier."""
    probes = [
        (position, each, filing)
        for position, each in enumerate(wanted, start=1)
        for filing in _filings(each.text)
    ]
    parameters: dict[str, object] = {
        "positions": [position for position, _each, _filing in probes],
        "filings": [filing for _position, _each, filing in probes],
        "starts": [each.text.lower() + " (" for _position, each, _filing in probes],
        "types": [each.types for _position, each, _filing in probes],
    }
    return _by_position(_QUALIFIED, parameters, len(wanted))


def _filings(text: str) -> list[str]:
    """A name that waits for the rebuild has its numbers as they are written."""
    filing = filing_key(text)
    return list(dict.fromkeys([register_key(text, filing), filing]))


def _by_position(query: str, parameters: dict[str, object], count: int) -> list[list[Candidate]]:
    found: list[list[Candidate]] = [[] for _position in range(count)]
    for position, *columns in fetch(query, parameters) if count else ():
        found[position - 1].append(Candidate(*columns))
    return found
