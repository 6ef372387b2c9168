"""The earlier states of a record."""

from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.models import AuthorityRecord, TitleRecord


def version_of(row: AuthorityRecord | TitleRecord, version: int) -> Record | None:
    if version == row.version:
        return row.as_saved()
    following = row.revisions.filter(version=version + 1).first() if version > 0 else None
    return record_from_json(following.earlier_fields) if following else None
