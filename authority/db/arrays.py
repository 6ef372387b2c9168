"""Passes many values to a query as one parameter."""

from collections.abc import Iterable


def array_literal(values: Iterable[object]) -> str:
    """PostgreSQL's text for an array, which is far quicker to send than a list.

    Nothing is quoted, so the values must be numbers, or words without commas, braces or quotes.
    """
    return "{" + ",".join(map(str, values)) + "}"
