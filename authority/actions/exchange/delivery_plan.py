"""Decides what a delivery holds and in which order, or what stops it."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO

from authority.actions.guards import NotPossibleError
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import FORMATS
from authority.gnd.headings import heading_text
from authority.gnd.messages import Message, _
from authority.gnd.outgoing import outgoing, with_editorial_office
from authority.gnd.record import Link, Record
from authority.lookup.records.loading import target_of
from authority.lookup.records.pending import Pending, pending_by_id
from authority.lookup.records.standings import received_stamp, standing_of
from authority.models import Actor, AuthorityRecord, Installation, user_of, write_options


def plan_delivery(
    versions: Mapping[int, int], *, by: Actor, is_direct: bool = False
) -> list[Pending]:
    chosen = chosen_as_seen(versions)
    planner = DeliveryPlanner(chosen, by=by, is_direct=is_direct)
    plan = planner.with_targets(chosen)
    # A circle that is entered at a work puts its creator first, whose name its heading needs.
    return planner.with_targets(sorted(plan, key=lambda item: item.row.type != "u"))


def chosen_as_seen(versions: Mapping[int, int]) -> list[Pending]:
    """The records that a user chose, if they still have the versions that the user saw."""
    chosen = list(pending_by_id(versions).values())
    if not chosen:
        raise NotPossibleError(_("Choose at least one record that is not delivered yet."))
    for item in chosen:
        if item.row.version != versions[item.row.id]:
            raise RecordRefusedError(
                item.row, _("The record was changed meanwhile. Look at it again.")
            )
    return chosen


class DeliveryPlanner:
    """Orders the records of a delivery, and refuses one that cannot be delivered.

    `items` spares it reading those records again. `is_direct` is false for a delivery in a file.
    """

    def __init__(self, items: Iterable[Pending], *, by: Actor, is_direct: bool = False) -> None:
        self._loaded = {item.row.id: item for item in items}
        self._by, self._is_direct = by, is_direct
        self._requires_approval = Installation.current().requires_approval

    def with_targets(self, chosen: Iterable[Pending]) -> list[Pending]:
        """These records and the local ones that they link, each behind its targets.

        Of records that link one another in a circle, one comes before a target.
        """
        ordered: list[Pending] = []
        seen: set[int] = set()
        # A loop and no recursion, since a chain of new records may be long.
        path: list[Pending] = []
        remaining: list[Iterator[Pending]] = [iter(chosen)]
        while remaining:
            item = next(remaining[-1], None)
            if item is None:
                remaining.pop()
                ordered += [path.pop()] if path else []
            elif item.row.id not in seen:
                seen.add(item.row.id)
                if reason := self.obstacle(item):
                    if path:
                        raise RecordRefusedError(path[-1].row, _stopped_by(item, reason))
                    raise RecordRefusedError(item.row, reason)
                path.append(item)
                remaining.append(iter([self._target(item, link) for link in item.local_links]))
        return ordered

    def obstacle(self, item: Pending) -> Message | None:
        """What stops this record itself, whatever it links."""
        if item.is_unanswered:
            return _("It may have been created in the GND already. Find that out first.")
        if item.has_held_update:
            return _("The GND has a newer version. Decide on the held update first.")
        if self._is_direct and item.row.delivered_version and not item.has_number:
            return _("It was delivered in a file. Enter its GND number first.")
        if lock := lacking_right(item, self._by):
            return lock
        if self._requires_approval and item.sent_back:
            return _("It was sent back.")
        if self._requires_approval and not item.is_approved:
            return _("A second person must approve it first.")
        return None

    def _target(self, item: Pending, link: Link) -> Pending:
        row = target_of(link, item.targets)
        if row and row.id not in self._loaded:
            self._loaded |= pending_by_id([row.id])
        if row and row.id in self._loaded:
            return self._loaded[row.id]
        name = str(row) if row else heading_text(link.name) or link.number
        if row and standing_of(row).began_as_example:
            reason = _("It links to the example %(name)s. Examples are never delivered.", name=name)
        elif row and row.delivered_version:
            reason = _("It links to %(name)s, which still waits for its GND number.", name=name)
        else:
            reason = _(
                "It links to %(name)s, which has no GND number and does not wait for delivery.",
                name=name,
            )
        raise RecordRefusedError(item.row, reason)


class RecordRefusedError(NotPossibleError):
    """One record stops the delivery. `reason` is the message without the name of the record."""

    def __init__(self, row: AuthorityRecord, reason: Message) -> None:
        super().__init__(_("%(name)s: %(reason)s", name=str(row), reason=reason))
        self.row, self.reason = row, reason


def _stopped_by(target: Pending, reason: Message) -> Message:
    return _(
        "It links to %(name)s, which cannot be delivered. %(reason)s",
        name=str(target.row),
        reason=reason,
    )


def lacking_right(item: Pending, by: Actor) -> Message | None:
    """Why the actor may not deliver or approve the change. It takes the same rights as making it."""
    user = user_of(by)
    if user is None:
        return None
    locks = [user.rights.record_lock(item.record.level)]
    locks += [user.rights.field_lock(tag) for tag in item.changed_tags]
    if user.rights.is_below(item.known.level):
        locks.append(user.rights.record_lock(item.known.level))
    return next(filter(None, locks), None)


def as_delivered(items: Iterable[Pending]) -> dict[AuthorityRecord, Record]:
    installation, records = Installation.current(), {}
    for item in items:
        record = item.record
        if not item.has_number:
            record = with_editorial_office(record, installation.isil, installation.responsible_isil)
        records[item.row] = outgoing(record, received_stamp(item.row))
    return records


def marcxml_of(records: Mapping[AuthorityRecord, Record]) -> str:
    """The records as one MARCXML file, in decomposed Unicode (NFD) as DNB requires."""
    stream = BytesIO()
    output = Output(stream, FORMATS["marcxml"], write_options(decomposed=True))
    for row, record in records.items():
        if problem := output.write(record, row.number):
            raise RecordRefusedError(row, problem)
    output.finish()
    # Also the labels of relation codes, which the writer adds.
    return unicodedata.normalize("NFD", stream.getvalue().decode())
