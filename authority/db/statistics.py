"""Tells PostgreSQL's planner what the tables hold."""

from django.db import transaction

from .sql import execute


def analyze_roughly(*tables: str) -> None:
    """Reads a tenth of the usual sample, which is enough to choose between an index and a scan."""
    with transaction.atomic():
        execute("SET LOCAL default_statistics_target = 10")
        execute(f"ANALYZE {', '.join(tables)}")
        execute("SET LOCAL default_statistics_target TO DEFAULT")
