"""Reads the records of a page of hits."""

from collections.abc import Collection

from authority.db.arrays import array_literal
from authority.db.model_rows import rows_where
from authority.models import AuthorityRecord


def records_by_id(ids: Collection[int]) -> dict[int, AuthorityRecord]:
    """Reads these records without their fields, by id."""
    deferred = ("fields", "import_digests", "changed_at")
    condition = "id = ANY(%s::bigint[])"
    rows = rows_where(AuthorityRecord, condition, [array_literal(ids)], deferred) if ids else []
    return {row.id: row for row in rows}
