"""A second person approves a record for delivery, or sends it back to its authors."""

from collections.abc import Mapping

from authority.actions.guards import NotPossibleError, require_cataloguer, sole_writer
from authority.gnd.messages import Message, _
from authority.lookup.records.pending import Pending
from authority.models import AuthorityRecord, DeliveryVerdict, User

from .delivery_plan import RecordRefusedError, chosen_as_seen, lacking_right


def approve(versions: Mapping[int, int], *, by: User) -> int:
    """Approves the records for delivery, and gives the number that were not approved yet.

    `versions` are those that the user saw, by record id.
    """
    require_cataloguer(by)
    with sole_writer():
        items = [item for item in chosen_as_seen(versions) if not item.is_approved]
        for item in items:
            if reason := reason_not_to_approve(item, by):
                raise RecordRefusedError(item.row, reason)
        DeliveryVerdict.objects.bulk_create(
            DeliveryVerdict(record=item.row, version=item.row.version, is_approval=True, by=by)
            for item in items
            if by not in item.approvers
        )
    return len(items)


def send_back(row: AuthorityRecord, *, version: int, remark: str, by: User) -> None:
    """Stores a remark that blocks delivery until this version or a later one is approved."""
    require_cataloguer(by)
    if not remark.strip():
        raise NotPossibleError(_("Say what should be changed."))
    with sole_writer():
        [item] = chosen_as_seen({row.id: version})
        if lock := lacking_right(item, by):
            raise RecordRefusedError(item.row, lock)
        DeliveryVerdict.objects.create(
            record=row, version=version, is_approval=False, remark=remark.strip(), by=by
        )


def reason_not_to_approve(item: Pending, by: User) -> Message | None:
    if item.authors == [by]:
        return _("You cannot approve your own changes.")
    return lacking_right(item, by)
