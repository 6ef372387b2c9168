"""Counts the records that meet a criterion, and gives a page of them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import OperationalError, transaction
from psycopg.errors import QueryCanceled
from psycopg.sql import SQL, Composable, Literal

from authority.db.sql import execute, fetch
from authority.gnd.directory import TYPE_LABELS
from authority.lookup.records.harvest import IS_SERVED
from authority.models import AuthorityRecord, PendingIndex, Rebuild

from .criteria import Breadth, Criterion, words_query

# Less than another gndweb waits for an answer.
MAX_SECONDS = 8.0

_PAGE = SQL("""
    WITH candidates (id) AS MATERIALIZED ({candidates}), matches AS MATERIALIZED (
        SELECT id FROM authority_authorityrecord record
        WHERE id IN (SELECT id FROM candidates) AND {test} AND {is_served}
    )
    SELECT (SELECT count(*) FROM matches), ARRAY(
        SELECT id FROM matches {order} OFFSET {offset} LIMIT {limit}
    )
""")
# A preferred name that is just these words, then one that has them, then the most linked records.
_BY_RELEVANCE = SQL("""
    LEFT JOIN authority_indexedname name ON name.record_id = id AND name.position = 0
    ORDER BY name.key = {key} DESC NULLS LAST, name.words @@ {words}::tsquery DESC NULLS LAST,
        name.rank DESC, name.filing, id
""")


class NotIndexedError(Exception):
    """An index is still being built, so the answer would lack records."""


class TooSlowError(Exception):
    pass


class Matches(NamedTuple):
    total: int
    rows: list[AuthorityRecord]


def matches(criterion: Criterion, offset: int, limit: int) -> Matches:
    if criterion.breadth > Breadth.NUMBER or criterion.needs_terms:
        require_indexes(with_terms=criterion.needs_terms)
    query = _PAGE.format(
        candidates=criterion.candidates,
        test=criterion.test,
        is_served=SQL(IS_SERVED),
        order=_order(criterion),
        offset=Literal(offset),
        limit=Literal(limit),
    )
    with time_limit():
        [(total, ids)] = fetch(query.as_string())
    rows = AuthorityRecord.objects.in_bulk(ids)
    return Matches(total, [rows[record_id] for record_id in ids if record_id in rows])


def _order(criterion: Criterion) -> Composable:
    if not criterion.words:
        return SQL("ORDER BY id")
    return _BY_RELEVANCE.format(
        key=Literal("".join(word.text for word in criterion.words)),
        words=Literal(words_query(criterion.words, TYPE_LABELS)),
    )


def require_indexes(*, with_terms: bool = False) -> None:
    if PendingIndex.objects.exists() or (
        with_terms and Rebuild.objects.filter(name="terms").exists()
    ):
        raise NotIndexedError


@contextmanager
def time_limit() -> Iterator[None]:
    """A query inside the block that takes longer than MAX_SECONDS raises TooSlowError."""
    try:
        with transaction.atomic():
            # Compiling a query with many conditions takes longer than running it.
            execute(f"SET LOCAL jit = off; SET LOCAL statement_timeout = {MAX_SECONDS * 1000:.0f}")
            yield
            execute("SET LOCAL statement_timeout TO DEFAULT")
    except OperationalError as error:
        if isinstance(error.__cause__, QueryCanceled):
            raise TooSlowError from None
        raise
