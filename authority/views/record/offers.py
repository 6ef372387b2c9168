"""Which buttons a user gets for a record. The actions ask the same `Rights` again."""

from typing import NamedTuple

from authority.gnd.record import HEADING_TAGS
from authority.models import AuthorityRecord, User


class Offers(NamedTuple):
    edit: bool = False
    copy: bool = False
    number: bool = False
    merge: bool = False
    delete: bool = False


def offers(user: User, row: AuthorityRecord) -> Offers:
    if not user.may_catalogue:
        return Offers()
    rights, heading_tag = user.rights, HEADING_TAGS.get(row.type, "100")
    may_edit = not rights.record_lock(row.level)

    def may_change(*tags: str) -> bool:
        is_locked = any(rights.field_lock(tag, row.level) for tag in tags)
        return may_edit and not is_locked and not row.change_code

    return Offers(
        edit=may_edit,
        copy=not rights.field_lock(heading_tag),
        number=may_change("035") and row.takes_number,
        merge=may_change("682", heading_tag),
        delete=may_change("010", heading_tag),
    )
