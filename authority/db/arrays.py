"""Passes many values to a query as one parameter."""

from collections.abc import Iterable

from django.db.models.expressions import RawSQL


def array_literal(values: Iterable[object]) -> str:
    """PostgreSQL's text for an array, which is far quicker to send than a list.

    Nothing is quoted, so the values must be numbers, or words without commas, braces or quotes.
    """
    return "{" + ",".join(map(str, values)) + "}"


def id_subquery(ids: Iterable[int]) -> RawSQL:
    """For a filter with `__in`, where the ORM would prepare each id of a list at some cost."""
    return RawSQL("SELECT unnest(%s::bigint[])", [array_literal(ids)])
