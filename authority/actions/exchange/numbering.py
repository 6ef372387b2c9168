"""Gives a local record the GND number that DNB has minted for it."""

from authority.actions.editing.saving import stamped_rows
from authority.actions.editorial.relinking import correct_links
from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.actions.store import standings, storage
from authority.actions.store.record_rows import record_rows
from authority.gnd.identifiers import GND_URI, is_local, is_valid
from authority.gnd.messages import Message, _, excerpt
from authority.gnd.record import Field
from authority.gnd.record_json import record_from_json
from authority.lookup.records.numbers import given_before
from authority.lookup.records.wrong_numbers import doubts_about, mistakes_of
from authority.models import Actor, AuthorityRecord, HeldUpdate, Revision, user_of


def give_number(row: AuthorityRecord, *, gnd_id: str, idn: str = "", by: Actor) -> list[Message]:
    """Enters or corrects a record's GND number, and gives any warnings for the user.

    Links follow by themselves, and the local identifier goes on leading to the record.

    Gives a warning for each of the first waiting links that seem to mean another entity.
    """
    require_cataloguer(by)
    for number in (gnd_id, *filter(None, [idn])):
        if not is_valid(number) or is_local(number):
            raise NotPossibleError(
                _("“%(number)s” is not a valid number. Check its digits.", number=excerpt(number))
            )
    if "-" in idn:
        raise NotPossibleError(_("An IDN has no hyphen."))
    with sole_writer():
        row = AuthorityRecord.objects.get(id=row.id)
        check_numberable(row, by)
        numbers = {gnd_id, idn} - {""}
        _check_unclaimed(row, numbers)
        warnings = doubts_about(row, numbers)
        if row.gnd_id:
            _correct_number(row, gnd_id, idn, by)
        else:
            store_number(row, gnd_id, idn, by)
    return warnings


def _check_unclaimed(row: AuthorityRecord, numbers: set[str]) -> None:
    if twin := AuthorityRecord.objects.numbered(numbers).exclude(id=row.id).first():
        raise NotPossibleError(
            _(
                "%(name)s has the number %(number)s already. If it is the same entity, merge"
                " the two records.",
                name=str(twin),
                number=twin.number,
            )
        )
    if reason := given_before(numbers):
        raise NotPossibleError(reason)


def _correct_number(row: AuthorityRecord, gnd_id: str, idn: str, by: Actor) -> None:
    if row.change_code == "u":
        raise NotPossibleError(_("The record is redirected. Undo that first."))
    earlier_numbers = row.numbers
    AuthorityRecord.objects.filter(id=row.id).update(idn="")
    row.idn = ""
    store_number(row, gnd_id, idn, by)
    row = AuthorityRecord.objects.get(id=row.id)
    if wrong_numbers := earlier_numbers - row.numbers:
        standings.withdraw_numbers(row, wrong_numbers)
        *_earlier, mistake = mistakes_of(row)
        correct_links(mistake, by=by)
        detach_held_update(row)


def detach_held_update(row: AuthorityRecord) -> None:
    """Stores an update that was held under a wrong number as a record of its own."""
    held = HeldUpdate.objects.filter(record=row).first()
    if held is None:
        return
    update = record_rows(record_from_json(held.fields))
    if update.gnd_id in ("", row.gnd_id):
        return
    held.delete()
    if held.is_from_gnd and not AuthorityRecord.objects.numbered(update.numbers).exists():
        storage.insert([update])


def check_numberable(row: AuthorityRecord, by: Actor) -> None:
    if not row.takes_number:
        raise NotPossibleError(
            _("The record has the GND number %(number)s already.", number=row.gnd_id)
        )
    user = user_of(by)
    if user and (
        lock := user.rights.record_lock(row.level) or user.rights.field_lock("035", row.level)
    ):
        raise NotPossibleError(lock)


def store_number(row: AuthorityRecord, gnd_id: str, idn: str, by: Actor) -> None:
    # A GND number without a hyphen is the IDN too.
    idn = idn or row.idn or (row.local_id if "-" in gnd_id else gnd_id)
    record = row.as_saved().without("035", "797")
    former = [item for field in record.all("006") for item in field.without("a").subfields]
    record = record.without("006").plus(
        Field("006", (("a", GND_URI + gnd_id), *former)),
        Field("035", (("a", "gnd"), ("0", gnd_id))),
        Field("797", (("0", idn),)),
    )
    storage.replace([(row, stamped_rows(record, row))], by=by, kind=Revision.Kind.NUMBERED)
