"""Records that wait for delivery, as the pages show them."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.actions.exchange.approving import reason_not_to_approve
from authority.actions.exchange.delivery_plan import DeliveryPlanner, RecordRefusedError
from authority.dnb.update_target import can_write, target_system, update_host
from authority.gnd.messages import Message
from authority.gnd.rules import Severity, check_edit
from authority.gnd.standing import ADMINISTRATIVE_TAGS
from authority.lookup.records.context import rule_context
from authority.lookup.records.pending import Pending
from authority.models import AuthorityRecord, Installation, User, current_code_lists
from authority.views.record.comparing import Comparison, Side, compare_in
from authority.views.record.wording import ListedFinding, Wording


class DeliveryRow(NamedTuple):
    """A waiting record with its changes. `obstacle` says why the user cannot deliver the record now."""

    item: Pending
    comparison: Comparison
    findings: list[ListedFinding]
    brought_along: list[AuthorityRecord]
    obstacle: Message | None
    may_approve: bool

    @property
    def labels(self) -> list[str]:
        """The labels of the changed fields."""
        return list(dict.fromkeys(row.label or row.tag for row in self.comparison.rows))


def delivery_rows(items: Sequence[Pending], user: User) -> list[DeliveryRow]:
    planner, lists = DeliveryPlanner(items, by=user), current_code_lists()
    requires_approval = Installation.current().requires_approval
    rows = []
    wording = Wording.of(user, "p", lists)
    for item in items:
        wording = wording.for_type(item.row.type)
        try:
            plan, obstacle = planner.with_targets([item]), None
        except RecordRefusedError as error:
            plan, obstacle = [], error.reason if error.row == item.row else error.message
        context = rule_context(item.record, item.targets, lists, row=item.row, stored=item.record)
        findings = item.gnd_findings + check_edit(item.record, context)
        is_open_to_user = not item.is_approved and user not in item.approvers
        rows.append(
            DeliveryRow(
                item=item,
                comparison=compare_in(
                    wording,
                    Side(_("Before"), item.known.without(*ADMINISTRATIVE_TAGS)),
                    Side(_("After"), item.record.without(*ADMINISTRATIVE_TAGS)),
                ),
                findings=wording.listed(
                    (finding for finding in findings if finding.severity != Severity.HINT),
                    item.record,
                ),
                brought_along=[other.row for other in plan if other.row != item.row],
                obstacle=obstacle,
                may_approve=requires_approval
                and is_open_to_user
                and not reason_not_to_approve(item, user),
            )
        )
    return rows


def target_context() -> dict[str, str]:
    """For `exchange/delivery_target.html`. Empty while writing to the GND is off."""
    return {"system": target_system(), "host": update_host()} if can_write() else {}
