"""Runs the queries that the ORM cannot express."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import connection

Parameters = Mapping[str, Any] | Sequence[Any] | None


def fetch(query: str, parameters: Parameters = None) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, parameters)
        rows: list[tuple[Any, ...]] = cursor.fetchall()
        return rows


def execute(query: str, parameters: Parameters = None) -> None:
    with connection.cursor() as cursor:
        cursor.execute(query, parameters)


def copy_lines(table: str, lines: list[str]) -> None:
    """Inserts rows that are written in COPY's text format."""
    if lines:
        with (
            connection.cursor() as cursor,
            connection.wrap_database_errors,
            cursor.copy(f"COPY {table} FROM STDIN") as copy,
        ):
            copy.write("\n".join(lines) + "\n")
