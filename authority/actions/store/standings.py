"""Keeps what the GND has and was sent, and derives each record's state from that, only here."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from authority.db.arrays import id_subquery
from authority.db.sql import execute
from authority.gnd.merging import relinked
from authority.gnd.record import Link, Record
from authority.gnd.record_json import record_from_json
from authority.gnd.standing import State, derive_state, is_older
from authority.lookup.records.loading import link_targets, with_current_links
from authority.lookup.records.versions import version_of
from authority.models import AuthorityRecord, HeldUpdate, Revision, Standing

from .record_rows import RecordRows


def note_created(ids: Sequence[int]) -> None:
    Standing.objects.bulk_create(Standing(record_id=id_, state=State.NEW) for id_ in ids)


def keep_received(ids: Sequence[int]) -> None:
    """Copies the GND's version of those records that are about to be changed for the first time."""
    execute(
        "INSERT INTO authority_standing (record_id, received, deliveries, began_as_example, state)"
        " SELECT id, fields, '{}', is_example, %s FROM authority_authorityrecord"
        " WHERE id = ANY(%s) ON CONFLICT DO NOTHING",
        [State.AS_IN_GND.value, list(ids)],
    )


def note_received(updates: Sequence[tuple[AuthorityRecord, RecordRows]]) -> list[int]:
    """Takes these as the GND's versions. Gives the ids of the records that have a standing.

    Each row still has the stamp and digests of the import before.
    """
    by_id = {row.id: (row, rows) for row, rows in updates}
    standings = Standing.objects.filter(record__in=id_subquery(by_id))
    touched = list(standings.values_list("pk", flat=True))
    for row, rows in map(by_id.__getitem__, touched):
        standing = Standing.objects.filter(record=row)
        standing.update(received=rows.fields, began_as_example=False)
        had_it = rows.digest in row.import_digests or "" != rows.stamp == row.import_stamp
        # A version that is no news says nothing about what was delivered since.
        if not (had_it or is_older(rows.stamp, row.import_stamp)):
            standing.update(deliveries=[])
    return touched


def drop_outdated_held_updates(updates: Sequence[tuple[AuthorityRecord, RecordRows]]) -> None:
    """Deletes the held updates that are not newer than these received versions."""
    stamps = {row.id: rows.stamp for row, rows in updates}
    held_updates = HeldUpdate.objects.filter(record__in=id_subquery(stamps), is_from_gnd=True)
    for held in held_updates.defer("fields"):
        if not is_older(stamps[held.pk], held.stamp):
            held.delete()


def withdraw_numbers(row: AuthorityRecord, numbers: set[str]) -> None:
    """Notes that the record had these by mistake, and forgets what was received under them."""
    standing = Standing.objects.get(record=row)
    standing.withdrawn_numbers = sorted({*standing.withdrawn_numbers, *numbers})
    received = standing.received_version()
    if received and received.gnd_id in numbers - {row.gnd_id}:
        standing.received = ""
        AuthorityRecord.objects.filter(id=row.id).update(import_digests=[], import_stamp="")
    standing.save()
    update_states([row.id])


def record_delivery(rows: Sequence[AuthorityRecord]) -> None:
    """Notes that the GND was sent these records, in the versions that the given rows hold.

    Call it as sole writer. A record that was edited after its row was read goes on waiting.
    """
    ids = [row.id for row in rows]
    keep_received(ids)
    for row in rows:
        execute(
            "UPDATE authority_standing SET deliveries = deliveries || %s::text WHERE record_id = %s",
            [row.fields, row.id],
        )
        AuthorityRecord.objects.filter(id=row.id).update(delivered_version=row.version)
    update_states(ids)


def update_states(ids: Collection[int]) -> None:
    """Derives `Standing.state`, and from it `edited_here`, for these records."""
    remaining = iter(ids)
    while part := list(islice(remaining, 500)):
        by_state = defaultdict(list)
        for record_id, state in derived_states(part).items():
            by_state[state].append(record_id)
        for state, record_ids in by_state.items():
            Standing.objects.filter(record__in=record_ids).update(state=state)
            is_edited = state != State.AS_IN_GND
            AuthorityRecord.objects.filter(id__in=record_ids, edited_here=not is_edited).update(
                edited_here=is_edited
            )


def derived_states(ids: Collection[int]) -> dict[int, State]:
    standings = list(Standing.objects.filter(record__in=ids).select_related("record"))
    ours = {standing.pk: standing.record.as_saved() for standing in standings}
    known = {
        standing.pk: record_from_json(text)
        for standing in standings
        if (text := standing.deliveries[-1] if standing.deliveries else standing.received)
    }
    targets = link_targets(*ours.values(), *known.values())
    merges = _merges_followed_by(ids)
    return {
        standing.pk: derive_state(
            with_current_links(ours[standing.pk], targets),
            [
                with_current_links(form, targets)
                for form in _forms(known.get(standing.pk), merges[standing.pk])
            ],
            is_delivered=bool(standing.deliveries),
            has_number=bool(standing.record.gnd_id or standing.record.idn),
        )
        for standing in standings
    }


class _Merge(NamedTuple):
    loser_numbers: set[str]
    winner: Link


def _forms(known: Record | None, merges: list[_Merge]) -> list[Record]:
    """The forms of a version that all count as unchanged.

    The GND's system moves the links of a merge by itself, so that is nothing to deliver.
    """
    forms = [known] if known else []
    for merge in merges if known else []:
        winner_type = merge.winner.type_code[1:2]
        forms.append(relinked(forms[-1], merge.loser_numbers, merge.winner, winner_type))
    return forms


def _merges_followed_by(ids: Collection[int]) -> dict[int, list[_Merge]]:
    """The merges, not undone, that have moved a link of these records, oldest first."""
    moves = Revision.objects.filter(
        record__in=ids, kind=Revision.Kind.RELINKED, batch__isnull=False, batch__undone_at=None
    )
    batches = list(moves.order_by("id").values_list("record_id", "batch_id"))
    merged = Revision.objects.filter(
        batch__in={batch_id for _record_id, batch_id in batches}, kind=Revision.Kind.MERGED
    )
    by_batch = {}
    for revision in merged.select_related("record"):
        row = revision.record
        version = version_of(row, revision.version)
        redirect = version and version.first("682")
        if redirect and redirect.link:
            by_batch[revision.batch_id] = _Merge(row.numbers | row.former_number_set, redirect.link)
    merges = defaultdict(list)
    for record_id, batch_id in batches:
        merges[record_id].append(by_batch[batch_id])
    return merges
