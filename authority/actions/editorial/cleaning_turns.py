"""Saves those proposals of a clean-up together that cannot affect one another."""

from collections.abc import Collection, Mapping

from authority.actions.editing.reviewing import Review, review_record
from authority.actions.editing.saving import stamped_rows
from authority.actions.guards import sole_writer
from authority.actions.store import storage
from authority.actions.store.record_rows import RecordRows
from authority.gnd.codes import CodeLists
from authority.gnd.headings import preferred_name
from authority.gnd.identifiers import former_numbers, own_numbers
from authority.gnd.record import Record
from authority.gnd.rules import has_error, with_fixes
from authority.lookup.faults.findings import Checked, Proposal
from authority.lookup.faults.worklist import Selection, work_items
from authority.lookup.records.loading import reading_targets_ahead
from authority.models import Actor, AuthorityRecord, Batch, Revision, current_code_lists

# Someone else's save waits for at most this many records.
RECORDS_PER_TURN = 20


def save_independent(
    names_by_record: Mapping[int, Collection[str]], selection: Selection, by: Actor, batch: Batch
) -> set[int]:
    """Applies unambiguous proposals in one transaction, and gives the ids of the saved records.

    It leaves out each record that is refused, or whose change the rules must see in the database
    before they judge the next. Those are to be saved one by one.
    """
    with sole_writer():
        lists = current_code_lists()
        rows = list(AuthorityRecord.objects.filter(id__in=names_by_record).order_by("id"))
        checked: dict[int, Checked] = {}
        chosen: dict[int, list[Proposal]] = {}
        for item in work_items(rows, selection, lists):
            row_id = item.checked.row.id
            for proposal in item.proposals:
                if proposal.is_certain and proposal.finding.fix_name in names_by_record[row_id]:
                    checked[row_id] = item.checked
                    chosen.setdefault(row_id, []).append(proposal)
        mended = {
            row_id: with_fixes(checked[row_id].record, (each.finding for each in proposals))
            for row_id, proposals in chosen.items()
            if not any(each.other for each in proposals)
        }
        changes: dict[AuthorityRecord, RecordRows] = {}
        with reading_targets_ahead(mended.values()):
            for row_id, record in mended.items():
                row = checked[row_id].row
                review = review_record(record, row=row, by=by, lists=lists)
                links_to_unsaved = any(target in changes for target in review.targets.values())
                if not links_to_unsaved and _can_wait(checked[row_id].record, review, lists):
                    changes[row] = stamped_rows(review.record, row)
        storage.replace(list(changes.items()), by=by, kind=Revision.Kind.EDITED, batch=batch)
    return {row.id for row in changes}


def _can_wait(before: Record, review: Review, lists: CodeLists) -> bool:
    """Whether the edit is allowed, and makes no duplicate or cycle together with another."""
    after = review.record
    return (
        review.is_changed
        and not has_error(review.findings)
        and _identity(before) == _identity(after)
        and _broader_links(after, lists) <= _broader_links(before, lists)
    )


def _identity(record: Record) -> tuple[object, ...]:
    numbers = own_numbers(record) | former_numbers(record)
    return record.type, record.change_code, preferred_name(record), numbers


def _broader_links(record: Record, lists: CodeLists) -> set[str]:
    return {
        number
        for field in record.fields
        if field.link
        and (code := lists.get("relation", field.get("4"), field.tag))
        and code.broader
        for number in field.link.numbers
    }
