"""Decides what an import does with each record."""

from collections.abc import Sequence
from functools import cached_property

from authority.actions.store.record_rows import RecordRows
from authority.db.arrays import id_subquery
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.gnd.messages import _
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.system_fields import UNKNOWN_INSTITUTION
from authority.lookup.records.numbers import given_before
from authority.lookup.records.own_versions import Origin, comparing_many, origin_of
from authority.models import SYSTEM, Actor, AuthorityRecord, Standing, user_of

from .import_items import Item, Outcome, numbers_of
from .import_updates import UpdatePlan, Verdict, own_export
from .taking import lacking_right
from .title_plan import TitlePlan

# The start of field 002 as it is stored. Looking for it spares reading each record of a dump.
_DATED_HERE = f'["002",[["0","{UNKNOWN_INSTITUTION}:'
_CREATED = Verdict(Outcome.CREATED)


class Plan:
    """What importing the items would do, given what is stored now."""

    def __init__(
        self,
        items: Sequence[Item],
        *,
        overwrite: bool = False,
        by: Actor = SYSTEM,
        join: bool = False,
    ) -> None:
        self.updates = UpdatePlan(overwrite=overwrite, join=join, by=by)
        self.changes, self.held = self.updates.changes, self.updates.held
        self._by, self._user = by, user_of(by)
        self._awaiting: dict[tuple[str, str], list[AuthorityRecord]] = {}
        for row in AuthorityRecord.objects.awaiting_number().brief():
            self._awaiting.setdefault((row.type, row.heading), []).append(row)
        numbers = numbers_of(items)
        stored = AuthorityRecord.objects.numbered(numbers).brief() if numbers else ()
        self._stored = {number: row for row in stored for number in row.numbers}
        self._taken: set[str] = set()
        # Of several versions of one record, the newest counts; of equally new ones, the last.
        order = sorted(range(len(items)), key=lambda at: _stamp(items[at]))
        with comparing_many(self._versions_to_compare(items)):
            decided = {at: self._decide(items[at]) for at in reversed(order)}
        self.titles = TitlePlan(
            [decided[at] for at in range(len(items))], overwrite=overwrite, by=by
        )
        self.items = self.titles.items
        self.new = [
            item.rows for item in self.items if item.rows and item.outcome == Outcome.CREATED
        ]

    def ids_by_number(self, new_ids: Sequence[int]) -> dict[str, int]:
        """Of the records that were stored before, and of those in `new`, which got these ids."""
        created = {
            rows.gnd_id or rows.idn: id_ for rows, id_ in zip(self.new, new_ids, strict=True)
        }
        created.pop("", None)
        return {number: row.id for number, row in self._stored.items()} | created

    def _versions_to_compare(self, items: Sequence[Item]) -> list[Record]:
        """Both versions of the records that will be compared. Reads the stored ones at once.

        That is each changed record for a user's rights, and otherwise one that is dated the same.
        """
        changed: dict[int, AuthorityRecord] = {}
        versions = []
        stamps = {row.import_stamp for row in self._stored.values()}
        for rows in (item.rows for item in items if item.rows):
            if not self._user and rows.stamp not in stamps:
                continue
            for row in {self._stored[number] for number in rows.numbers & self._stored.keys()}:
                is_compared = self._user or "" != rows.stamp == row.import_stamp
                if is_compared and rows.digest not in row.import_digests:
                    changed[row.id] = row
                    versions.append(record_from_json(rows.fields))
        stored = AuthorityRecord.objects.filter(id__in=changed)
        for row_id, fields in stored.values_list("id", "fields"):
            changed[row_id].fields = fields
            versions.append(changed[row_id].as_saved())
        return versions

    def _decide(self, item: Item) -> Item:
        rows = item.rows
        if rows is None:
            return item
        outcome, reason, is_held = self._verdict(rows)
        return Item(item.place, rows, outcome, reason, None, is_held, item.fingerprint)

    def _verdict(self, rows: RecordRows) -> Verdict:
        if misnumbered := self._exported_under_wrong_number(rows):
            return own_export(misnumbered)
        number, numbers = rows.gnd_id or rows.idn or rows.local_id, rows.numbers
        matches = {self._stored[own] for own in numbers if own in self._stored}
        matches = matches or self._returning(rows)
        if not matches and self._taken.isdisjoint(numbers):
            self._taken |= numbers
            return self._create(rows, number)
        numbers = numbers.union(*(row.numbers for row in matches))
        if len(matches) > 1 or any(
            row.gnd_id and rows.gnd_id not in ("", row.gnd_id) for row in matches
        ):
            others = ", ".join(sorted(row.number for row in matches))
            reason = _(
                "The numbers of %(number)s belong to other records here: %(others)s.",
                number=number,
                others=others,
            )
            return Verdict(Outcome.REJECTED, reason)
        if not self._taken.isdisjoint(numbers):
            reason = _(
                "%(number)s is in the file more than once; the newest version counts.",
                number=number,
            )
            return Verdict(Outcome.UNCHANGED, reason)
        row = matches.pop()
        if (origin := self._origin(row, rows)) != Origin.GND:
            verdict = self.updates.decide_export(row, rows, origin)
            # Unless it is stored, our own file must not stand in the way of a real update.
            if verdict.outcome == Outcome.UPDATED:
                self._taken |= numbers
            return verdict
        gives_number = rows.gnd_id and not (row.gnd_id or row.idn or rows.change_code)
        if gives_number and (refusal := given_before({rows.gnd_id, rows.idn} - {""})):
            return Verdict(Outcome.REJECTED, refusal)
        self._taken |= numbers
        return self.updates.decide_update(row, rows, number)

    def _create(self, rows: RecordRows, number: str) -> Verdict:
        if not rows.type:
            reason = _("%(number)s is reported as deleted, and is not loaded here.", number=number)
            return Verdict(Outcome.SKIPPED, reason)
        if self._user and (lock := lacking_right(None, record_from_json(rows.fields), self._by)):
            return Verdict(Outcome.REJECTED, lock)
        return _CREATED

    def _origin(self, row: AuthorityRecord, rows: RecordRows) -> Origin:
        if rows.digest in row.import_digests or not rows.type or row.id not in self._touched:
            return Origin.GND
        return origin_of(row, record_from_json(rows.fields))

    @cached_property
    def _touched(self) -> set[int]:
        ids = [row.id for row in self._stored.values() if row.version > 1 or row.edited_here]
        standings = Standing.objects.filter(record__in=id_subquery(ids))
        return set(standings.values_list("pk", flat=True)) if ids else set()

    def _exported_under_wrong_number(self, rows: RecordRows) -> AuthorityRecord | None:
        if rows.stamp and _DATED_HERE not in rows.fields:
            return None
        for row in self._misnumbered.get(rows.gnd_id, []):
            record = record_from_json(rows.fields)
            if rows.gnd_id != row.gnd_id and origin_of(row, record) != Origin.GND:
                return row
        return None

    @cached_property
    def _misnumbered(self) -> dict[str, list[AuthorityRecord]]:
        by_number: dict[str, list[AuthorityRecord]] = {}
        for standing in Standing.objects.exclude(withdrawn_numbers=[]).select_related("record"):
            for number in standing.withdrawn_numbers:
                by_number.setdefault(number, []).append(standing.record)
        return by_number

    def _returning(self, rows: RecordRows) -> set[AuthorityRecord]:
        """The delivered record that comes back with a GND number, but without its local identifier."""
        candidates = self._awaiting.get((rows.type, rows.heading), []) if rows.gnd_id else []
        if not candidates:
            return set()
        identity = _identity(record_from_json(rows.fields))
        same = {row for row in candidates if identity[0] and _identity(row.as_saved()) == identity}
        return same if len(same) == 1 else set()


def _stamp(item: Item) -> str:
    return item.rows.stamp if item.rows else ""


def _identity(record: Record) -> tuple[str, str]:
    return record.get("903", "e"), heading_with_dates(preferred_name(record))
