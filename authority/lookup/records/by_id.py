"""Reads the records of a page of hits."""

from collections.abc import Collection

from authority.db.model_rows import rows_where
from authority.models import AuthorityRecord


def records_by_id(ids: Collection[int]) -> dict[int, AuthorityRecord]:
    """Reads these records without their fields, by id."""
    array = "{" + ",".join(map(str, ids)) + "}"
    deferred = ("fields", "import_digests", "changed_at")
    rows = rows_where(AuthorityRecord, "id = ANY(%s::bigint[])", [array], deferred) if ids else []
    return {row.id: row for row in rows}
