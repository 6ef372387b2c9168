"""Applies the worklist's proposals."""

from collections.abc import Collection, Mapping

from authority.actions.editing.reviewing import RefusedError
from authority.actions.editing.saving import update_record
from authority.actions.guards import require_cataloguer, sole_writer
from authority.gnd.messages import Message, _
from authority.gnd.rules import Severity, with_fixes
from authority.lookup.faults.worklist import Selection, work_items
from authority.lookup.records.loading import load
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    current_code_lists,
    user_of,
)

from .cleaning_turns import RECORDS_PER_TURN, save_independent

MAX_PER_BATCH = 200


def apply_proposals(
    row_id: int,
    names: Collection[str],
    selection: Selection,
    *,
    by: Actor,
    batch: Batch | None = None,
) -> Message | None:
    """Applies the named proposals to one record, or gives the reason why it cannot.

    A proposal's name is derived from its fix, so an outdated proposal is not found.
    """
    require_cataloguer(by)
    try:
        with sole_writer():
            items = list(
                work_items(
                    list(AuthorityRecord.objects.filter(id=row_id)), selection, current_code_lists()
                )
            )
            chosen = [
                proposal
                for item in items
                for proposal in item.proposals
                if proposal.finding.fix_name in names and (proposal.is_certain or batch is None)
            ]
            if not chosen:
                return _("The record was changed meanwhile. Look at it again.")
            row, record = items[0].checked.row, items[0].checked.record
            mended = with_fixes(record, (item.finding for item in chosen if not item.other))
            update_record(row, mended, version=row.version, by=by, batch=batch)
            for finding, _is_certain, other in chosen:
                if other and finding.fix and finding.fix.field:
                    other = AuthorityRecord.objects.get(id=other.id)
                    update_record(
                        other,
                        load(other).plus(finding.fix.field),
                        version=other.version,
                        by=by,
                        batch=batch,
                    )
    except RefusedError as refusal:
        return next(f.message for f in refusal.review.findings if f.severity == Severity.ERROR)
    return None


def apply_batch(
    names_by_record: Mapping[int, Collection[str]], selection: Selection, *, by: Actor
) -> tuple[Batch | None, dict[int, Message]]:
    """Applies unambiguous proposals. Gives the batch, and by record id why any was refused.

    Only a few records are saved in one transaction, so that others can save in between.
    """
    require_cataloguer(by)
    batch = Batch.objects.create(
        kind=Batch.Kind.CLEAN_UP, subject=" ".join(selection.filters.values()), by=user_of(by)
    )
    refusals = {}
    ids = list(names_by_record)[:MAX_PER_BATCH]
    for start in range(0, len(ids), RECORDS_PER_TURN):
        turn = {row_id: names_by_record[row_id] for row_id in ids[start : start + RECORDS_PER_TURN]}
        saved = save_independent(turn, selection, by, batch)
        for row_id, names in turn.items():
            if row_id not in saved and (
                reason := apply_proposals(row_id, names, selection, by=by, batch=batch)
            ):
                refusals[row_id] = reason
    if batch.revisions.exists():
        return batch, refusals
    batch.delete()
    return None, refusals
