"""Reads from their history how the records of an earlier release stand to the GND."""

from itertools import takewhile

from authority.actions.exchange.numbering import detach_held_update, store_number
from authority.actions.guards import sole_writer
from authority.actions.store import standings
from authority.actions.store.record_rows import import_digest
from authority.gnd.formats.reading import RecordFile
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json, record_to_json
from authority.gnd.standing import says_the_same
from authority.gnd.system_fields import last_change
from authority.lookup.records.own_versions import (
    Origin,
    is_export_of,
    origin_among,
    origin_of,
)
from authority.lookup.records.versions import Version, history_of
from authority.models import SYSTEM, AuthorityRecord, HeldUpdate, Revision, Standing

from .examples import EXAMPLE_FILE

_RECORDS_PER_TURN = 100


def derive_missing_standings() -> None:
    """Derives the standings that a migration has left empty from the records' histories.

    Each turn is a transaction, so a run that is interrupted goes on at the next start.
    """
    missing = Standing.objects.filter(state="").select_related("record").order_by("pk")
    if not missing.exists():
        return
    with EXAMPLE_FILE.open("rb") as stream:
        records = [entry.record for entry in RecordFile(stream) if entry.record]
    examples = {record.gnd_id or record.idn: record for record in records}
    while missing.exists():
        with sole_writer():
            part = list(missing[:_RECORDS_PER_TURN])
            for standing in part:
                _read_history(standing)
                received = standing.received_version()
                example = received and examples.get(received.gnd_id or received.idn)
                standing.began_as_example = bool(
                    received and example and says_the_same(received, example)
                )
                standing.save()
            standings.update_states([standing.pk for standing in part])
            for standing in part:
                _mend(AuthorityRecord.objects.get(id=standing.pk))


def _read_history(standing: Standing) -> None:
    row = standing.record
    history = history_of(row)
    received = _last_received(history, row.delivered_version)
    standing.received = record_to_json(received.record) if received else ""
    standing.deliveries = [
        record_to_json(_as_read_back(version, history))
        for version in history
        if version.number == row.delivered_version > (received.number if received else 0)
    ]
    given = {v.record.gnd_id for v in history if v.kind == Revision.Kind.NUMBERED}
    standing.withdrawn_numbers = sorted(given - {row.gnd_id})
    our_stamps = {last_change(v.record) for v in history if v.kind != Revision.Kind.IMPORTED}
    if row.import_stamp in our_stamps - {""}:  # An export of ours was taken for the GND's word.
        AuthorityRecord.objects.filter(id=row.id).update(
            import_stamp=last_change(received.record) if received else "",
            import_digests=[import_digest(standing.received)] if received else [],
        )


def _as_read_back(delivered: Version, history: list[Version]) -> Record:
    """Importing the delivery file dropped what MARC cannot hold, and that is nothing to deliver."""
    following = [version for version in history if version.number > delivered.number]
    copies = takewhile(
        lambda v: v.kind == Revision.Kind.IMPORTED and is_export_of(delivered.record, v.record),
        following,
    )
    return [delivered, *copies][-1].record


def _last_received(history: list[Version], delivered_version: int) -> Version | None:
    received = None
    for position, version in enumerate(history):
        if version.kind == Revision.Kind.IMPORTED:
            stamp = last_change(received.record) if received else ""
            origin = origin_among(history[:position], version.record, stamp, delivered_version)
            received = version if origin == Origin.GND else received
    return received


def _mend(row: AuthorityRecord) -> None:
    """Sets right what the import of an export, or the correction of a number, has left behind."""
    if row.gnd_id and not row.as_saved().gnd_id:
        store_number(row, row.gnd_id, row.idn, SYSTEM)
    detach_held_update(row)
    held = HeldUpdate.objects.filter(record=row).first()
    if held and origin_of(row, record_from_json(held.fields)) != Origin.GND:
        HeldUpdate.objects.filter(record=row).update(is_from_gnd=False)
