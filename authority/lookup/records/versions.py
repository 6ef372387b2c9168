"""The earlier states of a record."""

from datetime import datetime
from typing import NamedTuple

from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.models import AuthorityRecord, Revision, TitleRecord


class Version(NamedTuple):
    """One version of a record. `at` is None for a first import, which makes no revision."""

    number: int
    kind: str
    at: datetime | None
    record: Record


def history_of(row: AuthorityRecord | TitleRecord) -> list[Version]:
    """Every version, oldest first."""
    revisions = {revision.version: revision for revision in row.revisions.order_by("version")}
    texts = {number - 1: r.earlier_fields for number, r in revisions.items() if r.earlier_fields}
    return [
        Version(
            number,
            revisions[number].kind if number in revisions else Revision.Kind.IMPORTED,
            revisions[number].at if number in revisions else None,
            record_from_json(text),
        )
        for number, text in (texts | {row.version: row.fields}).items()
    ]


def version_of(row: AuthorityRecord | TitleRecord, version: int) -> Record | None:
    if version == row.version:
        return row.as_saved()
    following = row.revisions.filter(version=version + 1).first() if version > 0 else None
    return record_from_json(following.earlier_fields) if following else None
