"""Decides what an import does with a record that is stored already."""

from typing import NamedTuple

from authority.actions.guards import NotPossibleError
from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.differences import differences
from authority.gnd.identifiers import former_numbers
from authority.gnd.messages import Message, _
from authority.gnd.record import Field, Record
from authority.gnd.record_json import record_from_json
from authority.gnd.standing import is_in_the_future, is_older
from authority.lookup.records.numbers import Claim, claimed_twice, obstacle_to_reviving
from authority.lookup.records.own_versions import (
    Origin,
    exported_version,
    is_export_of,
    is_reduced_copy,
)
from authority.lookup.records.standings import comparable, compare_with_update, standing_of
from authority.models import Actor, AuthorityRecord, user_of

from .import_items import Outcome
from .taking import (
    as_our_edit,
    as_their_version,
    joined_version,
    lacking_right,
    may_be_another_entity,
)


class Verdict(NamedTuple):
    outcome: Outcome
    reason: Message | None = None
    is_held: bool = False


class Join(NamedTuple):
    row: AuthorityRecord
    joined: Record
    update: RecordRows


class UpdatePlan:
    """Decides about the imported versions of stored records, and collects what is to be stored.

    `edits` and `held_exports` come from files that gndweb wrote itself.
    """

    def __init__(self, *, overwrite: bool, join: bool, by: Actor) -> None:
        self.changes: list[tuple[AuthorityRecord, RecordRows]] = []
        self.held: list[tuple[AuthorityRecord, RecordRows]] = []
        self.joins: list[Join] = []
        self.edits: list[tuple[AuthorityRecord, RecordRows]] = []
        self.held_exports: list[tuple[AuthorityRecord, RecordRows]] = []
        self._revived: dict[str, AuthorityRecord] = {}
        self._overwrite, self._join, self._by = overwrite, join, by

    def decide_export(self, row: AuthorityRecord, rows: RecordRows, origin: Origin) -> Verdict:
        export = record_from_json(rows.fields)
        if origin == Origin.EXPORT and (
            not self._overwrite or is_export_of(row.as_saved(), export)
        ):
            return own_export(row)
        edit = as_our_edit(row, exported_version(row, export) or export)
        record = record_from_json(edit.fields)
        if reason := lacking_right(row, record, self._by):
            return Verdict(Outcome.REJECTED, reason)
        if not self._overwrite:
            self.held_exports.append((row, rows))
            reason = _(
                "%(number)s was exported here and changed in the file. It is held for review.",
                number=row.number,
            )
            return Verdict(Outcome.SKIPPED, reason, is_held=True)
        if reason := self._obstacle_to_reviving(row, record):
            return Verdict(Outcome.REJECTED, reason)
        self.edits.append((row, edit))
        return Verdict(Outcome.UPDATED)

    def decide_update(self, row: AuthorityRecord, rows: RecordRows, number: str) -> Verdict:
        if row.import_digests[-1:] == [rows.digest] and not (self._overwrite and row.edited_here):
            return Verdict(Outcome.UNCHANGED)
        if not self._overwrite and rows.digest in row.import_digests:
            return Verdict(Outcome.UNCHANGED)
        if not self._overwrite and is_older(rows.stamp, row.import_stamp):
            reason = _("%(number)s is older than the stored version, which stays.", number=number)
            return Verdict(Outcome.UNCHANGED, reason)
        if not self._overwrite and _is_export_of_unedited(row, rows):
            return Verdict(Outcome.UNCHANGED)
        is_notice = not rows.type
        rows = _marked_as_deleted(row, rows) if is_notice else as_their_version(row, rows)
        if verdict := self._refusal(row, rows):
            return verdict
        if not self._overwrite and (row.edited_here or row.local_id):
            update = record_from_json(rows.fields)
            if may_be_another_entity(row, update) or (is_notice and row.edited_here):
                return self._hold(row, rows, number)
            if row.edited_here and (verdict := self._save_our_edits(row, rows, number)):
                return verdict
        self.changes.append((row, rows))
        return Verdict(Outcome.UPDATED)

    def _refusal(self, row: AuthorityRecord, rows: RecordRows) -> Verdict | None:
        reason = (
            lacking_right(row, record_from_json(rows.fields), self._by)
            if user_of(self._by)
            else None
        )
        if reason or is_in_the_future(rows.stamp):
            versions = comparable(row.as_saved(), record_from_json(rows.fields))
            if not any(differences(*versions)) and (reason or not row.edited_here):
                return Verdict(Outcome.UNCHANGED)
        if not reason and self._overwrite and row.change_code:
            reason = self._obstacle_to_reviving(row, record_from_json(rows.fields))
        return Verdict(Outcome.REJECTED, reason) if reason else None

    def _obstacle_to_reviving(self, row: AuthorityRecord, record: Record) -> Message | None:
        """Also minds the records that this batch revives, which are not stored yet."""
        if not row.change_code or record.change_code:
            return None
        numbers = row.numbers | former_numbers(record)
        if shared := numbers & self._revived.keys():
            return claimed_twice(Claim(min(shared), self._revived[min(shared)]))
        obstacle = obstacle_to_reviving(row, record)
        if obstacle is None:
            self._revived |= dict.fromkeys(numbers, row)
        return obstacle

    def _save_our_edits(
        self, row: AuthorityRecord, rows: RecordRows, number: str
    ) -> Verdict | None:
        """Joins or holds an update that lacks something that was changed here."""
        comparison = compare_with_update(row, record_from_json(rows.fields))
        if comparison.has_our_edits:
            return None
        if rows.stamp and rows.stamp == row.import_stamp and _is_received_version(row, rows):
            return Verdict(Outcome.UNCHANGED)
        if not self._join:
            return self._hold(row, rows, number)
        try:
            self.joins.append(Join(row, joined_version(row, comparison), rows))
        except NotPossibleError as error:
            held = self._hold(row, rows, number)
            reason = _("%(held)s %(reason)s", held=held.reason, reason=error.message)
            return held._replace(reason=reason)
        return Verdict(Outcome.UPDATED)

    def _hold(self, row: AuthorityRecord, rows: RecordRows, number: str) -> Verdict:
        self.held.append((row, rows))
        reason = _("%(number)s was edited here. The update is held for review.", number=number)
        return Verdict(Outcome.SKIPPED, reason, is_held=True)


def own_export(row: AuthorityRecord) -> Verdict:
    reason = _("%(number)s was exported here, and is no news from the GND.", number=row.number)
    return Verdict(Outcome.UNCHANGED, reason)


def _is_export_of_unedited(row: AuthorityRecord, rows: RecordRows) -> bool:
    """Whether this is only our own export of an unedited record, coming back.

    Taking it would drop from the record whatever the file's format cannot hold.
    """
    if row.edited_here or not rows.stamp or rows.stamp != row.import_stamp:
        return False
    return is_reduced_copy(row, record_from_json(rows.fields))


def _is_received_version(row: AuthorityRecord, rows: RecordRows) -> bool:
    received = standing_of(row).received_version()
    return received is not None and is_export_of(received, record_from_json(rows.fields))


def _marked_as_deleted(row: AuthorityRecord, notice: RecordRows) -> RecordRows:
    """The GND's version with the deletion mark added, since a notice of deletion has no fields."""
    received = standing_of(row).received_version() if row.edited_here else None
    marked = (received or row.as_saved()).without("010").plus(Field("010", (("a", "zd"),)))
    return as_their_version(
        row, record_rows(marked)._replace(digest=notice.digest, stamp=row.import_stamp)
    )
