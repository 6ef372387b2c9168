"""The different names around a point of the register, each with the number of its records."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from authority.db.sql import fetch
from authority.gnd.filing import register_key
from authority.gnd.folding import filing_key, search_key
from authority.lookup.names.entries import RANKS
from authority.lookup.records.harvest import IS_SERVED

from .matches import require_indexes, time_limit

_LINES_AT_ONCE = 300
_IS_LISTED = f"""(
    SELECT change_code NOT IN ('u', 'zu', 'd', 'zd') AND {IS_SERVED}
    FROM authority_authorityrecord record WHERE id = record_id
)"""
# A work's second line, under its creator, has no key.
_LINES = f"""
    SELECT name.* FROM unnest(%(types)s::text[]) AS wanted(type), LATERAL (
        SELECT filing, key, text FROM authority_indexedname
        WHERE type = wanted.type AND filing {{beyond}} %(filing)s AND filing > '' AND key <> ''
          AND {_IS_LISTED}
        ORDER BY filing {{order}} LIMIT {_LINES_AT_ONCE}
    ) AS name ORDER BY filing {{order}}, text LIMIT {_LINES_AT_ONCE}
"""
_COUNTS = f"""
    SELECT wanted.key, (
        SELECT count(DISTINCT record_id) FROM authority_indexedname
        WHERE type = ANY(%(types)s) AND rank = ANY(%(ranks)s) AND key = wanted.key AND {_IS_LISTED}
    ) FROM unnest(%(keys)s::text[]) AS wanted(key)
"""


class ScanTerm(NamedTuple):
    """A name, and the number of `records` that a search for it finds.

    `value` is the name as it files, without its article.
    """

    value: str
    text: str
    key: str
    records: int = 0


def terms_around(start: str, types: Iterable[str], position: int, most: int) -> list[ScanTerm]:
    """The start, or the name after it, has this position from 1. At 0 the list begins behind it."""
    require_indexes()
    filing, kinds = register_key(start), list(types)
    with time_limit():
        before = list(islice(_terms(filing, kinds, forwards=False), max(position - 1, 0)))
        after = _terms(filing, kinds, forwards=True)
        if position == 0:
            after = (term for term in after if register_key(term.value) != filing)
        terms = [*reversed(before), *islice(after, most - max(position - 1, 0))]
        keys = [term.key for term in terms]
        counts = dict(fetch(_COUNTS, {"types": kinds, "ranks": list(RANKS), "keys": keys}))
    return [term._replace(records=counts[term.key]) for term in terms]


def _terms(filing: str, types: list[str], *, forwards: bool) -> Iterator[ScanTerm]:
    """Namesakes file by their dates, and are one term."""
    seen = set()
    beyond, order = (">=", "ASC") if forwards else ("<", "DESC")
    while lines := fetch(
        _LINES.format(beyond=beyond, order=order), {"types": types, "filing": filing}
    ):
        for line_filing, key, text in lines:
            value, filing = _filed_part(text, key), line_filing
            if filing_key(value) not in seen:
                seen.add(filing_key(value))
                yield ScanTerm(value, text, key)
        beyond = beyond.removesuffix("=")


def _filed_part(text: str, key: str) -> str:
    endings = (text[start:] for start in range(len(text)))
    return next((ending.lstrip() for ending in endings if search_key(ending) == key), text)
