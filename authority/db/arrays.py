"""Passes many values to a query as one parameter."""

import re
from collections.abc import Iterable

from django.db.models.expressions import RawSQL

# Without quotes, PostgreSQL takes this word for a missing value.
_NULL = re.compile("(?<=[{,])null(?=[,}])", re.IGNORECASE)


def array_literal(values: Iterable[object]) -> str:
    """PostgreSQL's text for an array, which is far quicker to send than a list.

    The values must be numbers, or words without commas, braces or quotes.
    """
    text = "{" + ",".join(map(str, values)) + "}"
    return _NULL.sub(r'"\g<0>"', text) if "null" in text.lower() else text


def id_subquery(ids: Iterable[int]) -> RawSQL:
    """For a filter with `__in`, where the ORM would prepare each id of a list at some cost."""
    return RawSQL("SELECT unnest(%s::bigint[])", [array_literal(ids)])
