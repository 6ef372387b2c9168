"""Reads model rows without building an ORM query, which costs more than running it."""

from collections.abc import Collection
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS
from django.db.models import Model
from django.db.models.options import Options

from .sql import Parameters, fetch_prepared

M = TypeVar("M", bound=Model)


def rows_where(
    model: type[M], condition: str, parameters: Parameters, deferred: Collection[str] = ()
) -> list[M]:
    names = _columns(model._meta, tuple(deferred))
    query = f"SELECT {', '.join(names)} FROM {model._meta.db_table} WHERE {condition}"
    return [
        model.from_db(DEFAULT_DB_ALIAS, names, row) for row in fetch_prepared(query, parameters)
    ]


@cache
def _columns(table: "Options[Any]", deferred: tuple[str, ...]) -> list[str]:
    return [field.attname for field in table.concrete_fields if field.name not in deferred]
