"""Gives a local record the GND number that DNB has minted for it."""

from authority.actions.editing.saving import stamped_rows
from authority.actions.editorial.relinking import links_to, move_links
from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.actions.store import storage
from authority.actions.store.record_rows import record_rows
from authority.gnd.identifiers import GND_URI, is_local, is_valid
from authority.gnd.messages import _, excerpt
from authority.gnd.record import Field
from authority.gnd.record_json import record_from_json
from authority.models import Actor, AuthorityRecord, HeldUpdate, Revision, user_of


def give_number(row: AuthorityRecord, *, gnd_id: str, idn: str = "", by: Actor) -> None:
    """Links follow by themselves, and the local identifier goes on leading to the record."""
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
        if twin := AuthorityRecord.objects.numbered({gnd_id, idn}).exclude(id=row.id).first():
            raise NotPossibleError(
                _(
                    "%(name)s has the number %(number)s already. If it is the same entity, merge"
                    " the two records.",
                    name=str(twin),
                    number=twin.number,
                )
            )
        if not row.gnd_id:
            store_number(row, gnd_id, idn, by)
            return
        # A correction. Links that were saved meanwhile hold the wrong number.
        links = links_to(row)
        AuthorityRecord.objects.filter(id=row.id).update(idn="")
        row.idn = ""
        store_number(row, gnd_id, idn, by)
        move_links(links, AuthorityRecord.objects.get(id=row.id), by=by)


def detach_held_update(row: AuthorityRecord) -> None:
    """An update that was held under a wrong number is another entity's, and becomes its record."""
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
    former = [item for field in record.all("006") for item in field.subfields if item[0] != "a"]
    record = record.without("006").plus(
        Field("006", (("a", GND_URI + gnd_id), *former)),
        Field("035", (("a", "gnd"), ("0", gnd_id))),
        Field("797", (("0", idn),)),
    )
    storage.replace([(row, stamped_rows(record, row))], by=by, kind=Revision.Kind.NUMBERED)
