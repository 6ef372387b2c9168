"""Decides what an import does with each record."""

from collections.abc import Sequence

from authority.actions.store.record_rows import RecordRows, record_rows
from authority.gnd.differences import differences
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.gnd.messages import Message, _
from authority.gnd.record import Field, Record
from authority.gnd.record_json import record_from_json
from authority.gnd.system_fields import editable_fields
from authority.lookup.records.loading import link_targets, with_current_links
from authority.models import SYSTEM, Actor, AuthorityRecord, user_of

from .import_items import Item, Outcome
from .title_plan import TitlePlan


class Plan:
    """What importing the items would do, given what is stored now."""

    def __init__(
        self, items: Sequence[Item], *, overwrite: bool = False, by: Actor = SYSTEM
    ) -> None:
        self.changes: list[tuple[AuthorityRecord, RecordRows]] = []
        self.held: list[tuple[AuthorityRecord, RecordRows]] = []
        self._overwrite, self._by = overwrite, by
        self._awaiting: dict[tuple[str, str], list[AuthorityRecord]] = {}
        for row in AuthorityRecord.objects.awaiting_number().brief():
            self._awaiting.setdefault((row.type, row.heading), []).append(row)
        numbers = {number for item in items if item.rows for number in item.rows.numbers}
        stored = AuthorityRecord.objects.numbered(numbers).brief() if numbers else ()
        self._stored = {number: row for row in stored for number in row.numbers}
        self._taken: set[str] = set()
        # Of several versions of one record, the newest counts; of equally new ones, the last.
        order = sorted(
            range(len(items)), key=lambda at: (rows.stamp if (rows := items[at].rows) else "", at)
        )
        decided = {at: self._decide(items[at]) for at in reversed(order)}
        self.titles = TitlePlan(
            [decided[at] for at in range(len(items))], overwrite=overwrite, by=by
        )
        self.items = self.titles.items
        self.new = [
            item.rows for item in self.items if item.rows and item.outcome == Outcome.CREATED
        ]

    def _decide(self, item: Item) -> Item:
        rows = item.rows
        if rows is None:
            return item
        held_before = len(self.held)
        outcome, reason = self._outcome(rows)
        return Item(item.place, rows, outcome, reason, is_held=len(self.held) > held_before)

    def _outcome(self, rows: RecordRows) -> tuple[Outcome, Message | None]:
        number = rows.gnd_id or rows.idn or rows.local_id
        matches = {self._stored[own] for own in rows.numbers if own in self._stored}
        matches = matches or self._returning(rows)
        numbers = rows.numbers.union(*(row.numbers for row in matches))
        if len(matches) > 1 or any(
            row.gnd_id and rows.gnd_id not in ("", row.gnd_id) for row in matches
        ):
            others = ", ".join(sorted(row.number for row in matches))
            return Outcome.REJECTED, _(
                "The numbers of %(number)s belong to other records here: %(others)s.",
                number=number,
                others=others,
            )
        if not self._taken.isdisjoint(numbers):
            return Outcome.UNCHANGED, _(
                "%(number)s is in the file more than once; the newest version counts.",
                number=number,
            )
        self._taken |= numbers
        if not matches:
            if not rows.type:
                return Outcome.SKIPPED, _(
                    "%(number)s is reported as deleted, and is not loaded here.", number=number
                )
            if reason := self._lacking_right(None, rows):
                return Outcome.REJECTED, reason
            return Outcome.CREATED, None
        return self._update(matches.pop(), rows, number)

    def _update(
        self, row: AuthorityRecord, rows: RecordRows, number: str
    ) -> tuple[Outcome, Message | None]:
        if row.import_digests[-1:] == [rows.digest] and not (self._overwrite and row.edited_here):
            return Outcome.UNCHANGED, None
        if not self._overwrite and rows.digest in row.import_digests:
            return Outcome.UNCHANGED, None
        if not self._overwrite and "" < rows.stamp < row.import_stamp:
            return Outcome.UNCHANGED, _(
                "%(number)s is older than the stored version, which stays.", number=number
            )
        if not rows.type:  # A bare notice of deletion marks the record and takes nothing from it.
            marked = row.as_saved().without("010").plus(Field("010", (("a", "zd"),)))
            rows = record_rows(marked)._replace(digest=rows.digest, stamp=row.import_stamp)
        if reason := self._lacking_right(row, rows):
            return Outcome.REJECTED, reason
        if not self._overwrite and row.edited_here and not _has_our_edit(row, rows):
            self.held.append((row, rows))
            return Outcome.SKIPPED, _(
                "%(number)s was edited here. The update is held for review.", number=number
            )
        self.changes.append((row, rows))
        return Outcome.UPDATED, None

    def _returning(self, rows: RecordRows) -> set[AuthorityRecord]:
        """The delivered record that comes back with a GND number, but without its local identifier."""
        candidates = self._awaiting.get((rows.type, rows.heading), []) if rows.gnd_id else []
        if not candidates:
            return set()
        identity = _identity(record_from_json(rows.fields))
        same = {row for row in candidates if identity[0] and _identity(row.as_saved()) == identity}
        return same if len(same) == 1 else set()

    def _lacking_right(self, row: AuthorityRecord | None, rows: RecordRows) -> Message | None:
        user = user_of(self._by)
        if user is None:
            return None
        findings = user.rights.violations(
            row.as_saved() if row else None, record_from_json(rows.fields)
        )
        return findings[0].message if findings else None


def _identity(record: Record) -> tuple[str, str]:
    return record.get("903", "e"), heading_with_dates(preferred_name(record))


def _has_our_edit(row: AuthorityRecord, rows: RecordRows) -> bool:
    """Whether the imported version says all that ours does, and no more."""
    versions = [row.as_saved(), record_from_json(rows.fields)]
    targets = link_targets(*versions)
    ours, theirs = (
        Record(tuple(editable_fields(with_current_links(v, targets)))) for v in versions
    )
    return not any(differences(ours, theirs))
