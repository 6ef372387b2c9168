"""Writes records straight to the GND. The write lock is never held while DNB is waited for."""

import time
from collections.abc import Collection, Mapping
from contextlib import suppress
from enum import StrEnum
from typing import NamedTuple

from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.dnb.update import UnknownOutcomeError, UpdateReply, write_record
from authority.dnb.update_target import can_write, read_url, update_host
from authority.dnb.web import ServiceError
from authority.gnd.agency_messages import finding_for
from authority.gnd.identifiers import is_valid, own_numbers
from authority.gnd.messages import Message, _
from authority.gnd.outgoing import is_local_link, without_local_identifiers
from authority.gnd.record import Record
from authority.gnd.record_json import record_to_json
from authority.lookup.records.loading import target_of
from authority.lookup.records.pending import Pending, pending_by_id
from authority.lookup.records.standings import received_stamp
from authority.models import SYSTEM, Actor, AuthorityRecord, Transmission, user_of

from .delivery_plan import as_delivered, marcxml_of, plan_delivery
from .gnd_replies import current_version, import_version, is_fuller, is_newer, store_success
from .receiving import hold_update

# No further record is begun after this, so that the page answers before a proxy gives up.
SECONDS = 20
# So many refusals in a row that name no field point to the login, which more might lock.
_MAX_GENERAL_REFUSALS = 3


class Status(StrEnum):
    STORED = "stored"
    # The GND has a newer or fuller version, which is now held for the join.
    OUTDATED = "outdated"
    REFUSED = "refused"
    SKIPPED = "skipped"
    # The service did not answer properly, which ends the run.
    FAILED = "failed"


class Sent(NamedTuple):
    row: AuthorityRecord
    status: Status
    messages: tuple[Message, ...] = ()
    names_no_field: bool = False


class Report(NamedTuple):
    """The result for each record that was tried, and how many are `left` untried."""

    results: list[Sent]
    left: int


def send(versions: Mapping[int, int], *, by: Actor) -> Report:
    """Writes the records to the GND one by one, and reports the result of each.

    `versions` are those that the user saw, by record id. Linked local records go first.
    """
    require_cataloguer(by)
    if not can_write():
        raise NotPossibleError(_("Writing to the GND is not set up."))
    plan = plan_delivery(versions, by=by, is_direct=True)
    deadline = time.monotonic() + SECONDS
    results: dict[int, Sent] = {}
    # Records that were created without their links to records that come later, by version.
    incomplete: dict[int, int] = {}
    later = {item.row.id for item in plan}
    for item in plan:
        if _must_stop(list(results.values())) or (results and time.monotonic() > deadline):
            break
        result = results[item.row.id] = _send_one(item.row, item.row.version, later, by)
        if result.status == Status.STORED and _local_target_ids(item) & later:
            # Storing the reply has made one version; any further one is an edit that nobody chose.
            incomplete[item.row.id] = item.row.version + 1
        later.remove(item.row.id)
    for record_id, version in incomplete.items():
        if not _must_stop(list(results.values())):
            results[record_id] = _send_one(results[record_id].row, version, (), by)
    return Report(list(results.values()), len(later))


def _must_stop(results: list[Sent]) -> bool:
    latest = results[-_MAX_GENERAL_REFUSALS:]
    return (
        any(result.status == Status.FAILED for result in results)
        or sum(result.names_no_field for result in latest) == _MAX_GENERAL_REFUSALS
    )


def _local_target_ids(item: Pending) -> set[int | None]:
    targets = [target_of(link, item.targets) for link in item.local_links]
    return {target.id if target else None for target in targets}


def _send_one(row: AuthorityRecord, version: int, later: Collection[int], by: Actor) -> Sent:
    """Sends one record, without its links to those in `later`, which have no number yet."""
    try:
        if (row.gnd_id or row.idn) and (result := _compare_with_gnd(row)):
            return result
        with sole_writer():
            item = _still_as_planned(row, version, later)
            marcxml = marcxml_of({item.row: without_local_identifiers(as_delivered([item])[row])})
            sent = Record.of(field for field in item.record.fields if not is_local_link(field.link))
            transmission = Transmission.objects.create(
                record=item.row,
                version=version,
                fields=record_to_json(sent),
                is_create=not item.has_number,
                host=update_host(),
                by=user_of(by),
            )
        reply = _transmit(transmission, marcxml)
        return _after_success(transmission, reply, by) if reply.is_stored else _refused(item, reply)
    except NotPossibleError as error:
        return Sent(row, Status.SKIPPED, (error.message,))
    except ServiceError as error:
        return Sent(row, Status.FAILED, (error.message,))


def _still_as_planned(row: AuthorityRecord, version: int, later: Collection[int]) -> Pending:
    item = pending_by_id([row.id]).get(row.id)
    if item is None or item.row.version != version or item.is_unanswered or item.has_held_update:
        raise NotPossibleError(_("The record was changed meanwhile. Look at it again."))
    if not _local_target_ids(item).issubset(later):
        raise NotPossibleError(_("It links to a record that the GND has not stored."))
    return item


def _transmit(transmission: Transmission, marcxml: str) -> UpdateReply:
    """Sends the record, and notes the result in the transmission.

    It does so at once and without the write lock, so that no number from DNB can be lost.
    """
    results = Transmission.Result
    try:
        reply = write_record(marcxml, transmission.record.gnd_id)
        numbers = [reply.record.gnd_id if reply.record else "", reply.number]
        transmission.number = next(filter(is_valid, numbers), "") if reply.is_stored else ""
        if reply.is_stored and transmission.is_create and not transmission.number:
            raise UnknownOutcomeError(_("The reply names no GND number."))
    except ServiceError as error:
        is_unknown = isinstance(error, UnknownOutcomeError)
        transmission.result = results.UNKNOWN if is_unknown else results.NOT_ARRIVED
        transmission.save()
        raise
    transmission.result = results.STORED if reply.is_stored else results.REFUSED
    transmission.messages = reply.messages
    transmission.save()
    return reply


def _after_success(transmission: Transmission, reply: UpdateReply, by: Actor) -> Sent:
    number = transmission.record.gnd_id or transmission.number
    stored = reply.record if reply.record and reply.record.gnd_id == number else None
    if stored is None and transmission.is_create:
        with suppress(ServiceError):
            stored = current_version(number)
    store_success(transmission, stored, by=by)
    row = AuthorityRecord.objects.get(id=transmission.record_id)
    return Sent(row, Status.STORED, _quoted(reply.messages))


def _refused(item: Pending, reply: UpdateReply) -> Sent:
    """Gives DNB's reasons for a refusal, or imports the GND's version if that is newer.

    How DNB says that 005 is stale is not known, so its version is looked at after any refusal.
    """
    row, theirs = item.row, reply.record
    if item.has_number:
        if theirs is None or row.number not in own_numbers(theirs) or not is_newer(theirs, row):
            theirs = None
            with suppress(ServiceError):
                theirs = current_version(row.number)
        if theirs and is_newer(theirs, row):
            row.transmissions.filter(result=Transmission.Result.REFUSED).update(messages=[])
            return _import_newer_version(row, theirs)
    messages = _quoted(reply.messages) or (_("DNB gives no reason."),)
    names_no_field = not any(finding_for(text, item.record).tag for text in reply.messages)
    return Sent(row, Status.REFUSED, messages, names_no_field)


def _compare_with_gnd(row: AuthorityRecord) -> Sent | None:
    """Fetches the GND's version. Gives a result if ours must not be sent over it, else None.

    A replace overwrites the whole record, so it must be based on all that the GND has now. If the
    search does not find the record, only DNB's own check of 005 guards against that.
    """
    theirs = current_version(row.number) if read_url() else None
    if theirs and is_newer(theirs, row):
        return _import_newer_version(row, theirs)
    if theirs and is_fuller(theirs, row):
        hold_update(row, theirs, by=SYSTEM)
        return Sent(row, Status.OUTDATED)
    if not (row.gnd_id and received_stamp(row)):
        raise NotPossibleError(
            _(
                "The GND's version of %(number)s was not found, so it cannot be replaced.",
                number=row.number,
            )
        )
    return None


def _import_newer_version(row: AuthorityRecord, theirs: Record) -> Sent:
    import_version(theirs)
    item = pending_by_id([row.id]).get(row.id)
    if item is None:  # The GND has our changes, as after a replace whose reply was lost.
        return Sent(row, Status.STORED)
    if item.has_held_update:
        return Sent(row, Status.OUTDATED)
    raise NotPossibleError(_("The record was changed meanwhile. Look at it again."))


def _quoted(texts: list[str]) -> tuple[Message, ...]:
    return tuple(_("DNB says: %(text)s", text=text) for text in texts)
