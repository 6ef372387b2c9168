"""Imported versions of records that were edited here wait for a cataloguer's decision."""

from collections.abc import Sequence

from authority.actions.guards import (
    ConflictError,
    NotPossibleError,
    require_cataloguer,
    sole_writer,
)
from authority.actions.store import storage
from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.identifiers import is_local
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.models import AuthorityRecord, HeldUpdate, Revision, User


def hold(updates: Sequence[tuple[AuthorityRecord, RecordRows]]) -> None:
    for row, rows in updates:
        earlier = HeldUpdate.objects.filter(record=row).first()
        if earlier is None or (
            earlier.digest != rows.digest and not "" < rows.stamp < earlier.stamp
        ):
            HeldUpdate(record=row, fields=rows.fields, digest=rows.digest, stamp=rows.stamp).save()


def decide(row: AuthorityRecord, *, take: bool, version: int, digest: str, by: User) -> None:
    """Takes the imported version or keeps ours. `version` and `digest` are what the user saw."""
    require_cataloguer(by)
    with sole_writer():
        row = AuthorityRecord.objects.get(id=row.id)
        held = HeldUpdate.objects.filter(record=row).first()
        if held is None or (row.version, str(held.digest)) != (version, digest):
            raise ConflictError(row)
        # Keeping ours turns the same changes down, so it takes the same right.
        for finding in by.rights.violations(row.as_saved(), record_from_json(held.fields)):
            raise NotPossibleError(finding.message)
        if take:
            rows = record_rows(_with_own_numbers(record_from_json(held.fields), row))._replace(
                digest=held.digest, stamp=held.stamp
            )
            storage.replace([(row, rows)], by=by, kind=Revision.Kind.IMPORTED)
        else:
            # Noted as seen, so that the same version is not held again.
            seen = [*row.import_digests, held.digest]
            AuthorityRecord.objects.filter(id=row.id).update(
                import_digests=seen, import_stamp=held.stamp
            )
            held.delete()


def _with_own_numbers(imported: Record, row: AuthorityRecord) -> Record:
    stored = row.as_saved()
    if row.idn and is_local(imported.idn):
        imported = imported.without("797")
    return imported.plus(
        *(f for tag in ("006", "035", "797") if not imported.all(tag) for f in stored.all(tag))
    )
