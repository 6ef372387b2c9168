"""Imported versions of records that were edited here wait for a cataloguer's decision."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from authority.actions.guards import (
    ConflictError,
    NotPossibleError,
    require_cataloguer,
    sole_writer,
)
from authority.actions.store import storage
from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.messages import Message, _
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.standing import is_older
from authority.lookup.records.numbers import obstacle_to_reviving
from authority.lookup.records.standings import compare_with_update
from authority.models import Actor, AuthorityRecord, HeldUpdate, Revision, User

from . import taking


class Seen(NamedTuple):
    """A record with its version and its held update's digest, as the user saw them."""

    row: AuthorityRecord
    version: int
    digest: str


def hold(
    updates: Sequence[tuple[AuthorityRecord, RecordRows]], *, is_from_gnd: bool = True
) -> None:
    """Keeps the newest version of each record. One from the GND goes before any file of ours."""
    for row, rows in updates:
        earlier = HeldUpdate.objects.filter(record=row).first()
        if earlier is None:
            is_wanted = True
        elif earlier.is_from_gnd != is_from_gnd:
            is_wanted = is_from_gnd
        else:
            is_wanted = earlier.digest != rows.digest and not is_older(rows.stamp, earlier.stamp)
        if is_wanted:
            HeldUpdate(
                record=row,
                fields=rows.fields,
                digest=rows.digest,
                stamp=rows.stamp,
                is_from_gnd=is_from_gnd,
            ).save()


def decide(row: AuthorityRecord, *, take: bool, version: int, digest: str, by: User) -> None:
    """Takes the imported version or keeps ours. `version` and `digest` are what the user saw."""
    require_cataloguer(by)
    with sole_writer():
        held = _locked(Seen(row, version, digest))
        row = held.record
        rows = _as_next_version(held)
        record = record_from_json(rows.fields)
        # Keeping ours turns the same changes down, so it takes the same right.
        _refuse(taking.lacking_right(row, record, by))
        if take:
            _refuse(obstacle_to_reviving(row, record))
            if row.type != record.type and taking.may_be_another_entity(row, record):
                raise NotPossibleError(taking.ANOTHER_ENTITY)
            kind = Revision.Kind.IMPORTED if held.is_from_gnd else Revision.Kind.EDITED
            storage.replace([(row, rows)], by=by, kind=kind)
        elif held.is_from_gnd:
            taking.note_as_received(row, rows)
        HeldUpdate.objects.filter(record=row).delete()


def join_held(seen: Seen, *, choices: Mapping[str, str] | None = None, by: Actor) -> None:
    """Keeps both sides' changes. `choices` settles the fields that both have changed."""
    require_cataloguer(by)
    with sole_writer():
        held = _locked(seen)
        taking.store_joined(held.record, _joined(held, choices, by), _as_next_version(held), by)


def obstacle_to_joining(held: HeldUpdate, *, by: Actor) -> Message | None:
    try:
        _joined(held, None, by)
    except NotPossibleError as error:
        return error.message
    return None


def _joined(held: HeldUpdate, choices: Mapping[str, str] | None, by: Actor) -> Record:
    if not held.is_from_gnd:
        raise NotPossibleError(
            _("This is our own export, changed in the file. Take it, or keep ours.")
        )
    comparison = compare_with_update(held.record, record_from_json(held.fields))
    joined = taking.joined_version(held.record, comparison, choices)
    _refuse(taking.lacking_right(held.record, joined, by))
    if choices:  # A choice may turn a change of theirs down.
        _refuse(taking.lacking_right(held.record, comparison.theirs, by))
    return joined


def join_all(updates: Sequence[Seen], *, by: Actor) -> dict[AuthorityRecord, Message]:
    """Joins the held updates, and gives those that stay held, each with the reason.

    Each is saved in its own transaction, so that others can save in between.
    """
    left = {}
    for seen in updates:
        try:
            join_held(seen, by=by)
        except NotPossibleError as error:
            left[seen.row] = error.message
        except ConflictError:
            left[seen.row] = _("The record was changed meanwhile. Look at it again.")
    return left


def _locked(seen: Seen) -> HeldUpdate:
    held = HeldUpdate.objects.filter(record=seen.row).select_related("record").first()
    if held is None or (held.record.version, str(held.digest)) != (seen.version, seen.digest):
        raise ConflictError(AuthorityRecord.objects.get(id=seen.row.id))
    return held


def _as_next_version(held: HeldUpdate) -> RecordRows:
    record = record_from_json(held.fields)
    if not held.is_from_gnd:
        return taking.as_our_edit(held.record, record)
    rows = record_rows(record)._replace(digest=held.digest, stamp=held.stamp)
    return taking.as_their_version(held.record, rows)


def _refuse(reason: Message | None) -> None:
    if reason:
        raise NotPossibleError(reason)
