"""What a record's page says about its delivery."""

from typing import Any

from django import template

from authority.lookup.records.pending import pending_by_id
from authority.models import AuthorityRecord, User
from authority.views.record.wording import Wording

register = template.Library()


@register.inclusion_tag("exchange/record_notices.html")
def delivery_notices(row: AuthorityRecord, user: User) -> dict[str, Any]:
    """Tells cataloguers that the record was sent back, refused by DNB, or sent without an answer."""
    is_relevant = user.may_catalogue and row.edited_here
    item = pending_by_id([row.id]).get(row.id) if is_relevant else None
    if item is None or not item.gnd_findings:
        return {"item": item}
    refusals = Wording.of(user, row.type).listed(item.gnd_findings, item.record)
    return {"item": item, "refusals": refusals}
