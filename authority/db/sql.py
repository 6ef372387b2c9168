"""Runs the queries that the ORM cannot express."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

Parameters = Mapping[str, Any] | Sequence[Any] | None


def fetch(query: str, parameters: Parameters = None) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, parameters)
        rows: list[tuple[Any, ...]] = cursor.fetchall()
        return rows


def fetch_prepared(query: str, parameters: Parameters = None) -> list[tuple[Any, ...]]:
    """Runs the query as a prepared statement, for those that take longer to plan than to run.

    The plan is made once for all values, so it must not depend on them.
    """
    database = _open_database()
    raw = database.connection
    if raw.prepare_threshold is None:  # As Django leaves it. Its own cursors never prepare.
        with database.wrap_database_errors:
            raw.execute("SET plan_cache_mode = force_generic_plan")
        raw.prepare_threshold = 0
    return _run_with_server_binding(database, query, parameters).fetchall()


def execute_in_bulk(query: str, parameters: Parameters) -> None:
    """Sends the parameters beside the query, and those for `%b` in binary.

    `execute` writes them into it, and much text is slow to quote here and to parse there.
    The plan must not depend on them.
    """
    _run_with_server_binding(_open_database(), query, parameters)


def _open_database() -> BaseDatabaseWrapper:
    database = connections[DEFAULT_DB_ALIAS]
    database.close_if_health_check_failed()
    database.ensure_connection()
    return database


def _run_with_server_binding(
    database: BaseDatabaseWrapper, query: str, parameters: Parameters
) -> psycopg.Cursor[tuple[Any, ...]]:
    wrap = database.make_debug_cursor if database.queries_logged else database.make_cursor
    # Closing it would do no more than dropping it does, since its rows are all on this side.
    cursor: psycopg.Cursor[tuple[Any, ...]] = psycopg.Cursor(database.connection)
    wrap(cursor).execute(query, parameters)  # type: ignore[arg-type]
    return cursor


def execute(query: str, parameters: Parameters = None) -> None:
    with connection.cursor() as cursor:
        cursor.execute(query, parameters)


@contextmanager
def temporary_table(
    name: str, key: str, query: str, parameters: Parameters = None
) -> Iterator[None]:
    """Keeps the result of a large query across transactions, to be read in the order of `key`."""
    with transaction.atomic():
        execute("SET LOCAL work_mem = '256MB'")
        execute(f"DROP TABLE IF EXISTS pg_temp.{name}")  # Left by a run that failed.
        execute(f"CREATE TEMPORARY TABLE {name} AS {query} ORDER BY {key}", parameters)
        execute(f"CREATE INDEX ON {name} ({key}); ANALYZE {name}")
    yield
    execute(f"DROP TABLE {name}")
