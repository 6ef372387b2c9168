"""What the form offers besides its findings: duplicates, reciprocals and suggested relations."""

from dataclasses import replace
from typing import NamedTuple

from authority.actions.editing.reviewing import IDENTICAL_HEADING, Review, heading_key
from authority.gnd.codes import CodeLists
from authority.gnd.messages import Message, _
from authority.gnd.released_tuples import unpacks_as_released
from authority.gnd.rules import Finding, Severity, without_switched_off
from authority.gnd.rules.copied_text import LIST_RULE
from authority.lookup.advice.likely_same import sharing_a_number
from authority.lookup.advice.namesakes import likely_duplicates
from authority.lookup.advice.places import place_hints
from authority.lookup.advice.qualifiers import qualifier_hints
from authority.lookup.advice.reciprocals import Reciprocal, missing_reciprocals
from authority.lookup.faults.findings import UNLINKED_RULES, field_proposals, unlinked_text
from authority.lookup.faults.worklist import Selection
from authority.lookup.records.hits import Hit
from authority.models import AuthorityRecord, User

_MAX_PROPOSED_FOR = 20


@unpacks_as_released(3)
class Offer(NamedTuple):
    """A reciprocal relation that the form offers to enter in the other record.

    `lock` says why the user may not change that record. `is_new` is true if the relation that it
    answers was added in this edit.
    """

    reciprocal: Reciprocal
    lock: Message | None
    is_new: bool
    # With plain labels, the name of the row that the other record gets.
    label: str = ""


class Advice(NamedTuple):
    duplicates: list[Hit] = []
    heading_key: str = ""
    needs_confirmation: bool = False
    offers: list[Offer] = []
    suggestions: list[Finding] = []


def reciprocal_offers(
    review: Review, row: AuthorityRecord | None, user: User, lists: CodeLists
) -> list[Offer]:
    own_id = row.id if row else None
    missing = missing_reciprocals([(own_id, review.record)], review.targets, lists).get(own_id, [])
    stored = set(row.relations.values_list("target_id", "code")) if row and missing else set()
    return [
        Offer(
            item,
            user.rights.record_lock(item.target.level)
            or user.rights.field_lock(item.tag, item.target.level),
            (item.target.id, review.record.fields[item.position].get("4")) not in stored,
        )
        for item in missing
    ]


def advice_for(review: Review, row: AuthorityRecord | None, user: User, lists: CodeLists) -> Advice:
    record, own_id = review.record, row.id if row else None
    if record.change_code:
        return Advice()
    key = heading_key(record)
    saved = row.as_saved() if row else None
    may_be_duplicate = (
        saved is None or key != heading_key(saved) or sharing_a_number(record, own_id)
    )
    return Advice(
        likely_duplicates(record, own_id) if may_be_duplicate else [],
        key,
        any(finding.rule == IDENTICAL_HEADING for finding in review.findings),
        reciprocal_offers(review, row, user, lists),
        list(qualifier_hints(record, own_id, lists)),
    )


def field_hints(
    review: Review, row: AuthorityRecord | None, lists: CodeLists, *, with_proposals: bool
) -> list[Finding]:
    """Hints about places, and links for newly typed text; `with_proposals` covers old faults too."""
    record = review.record
    hints = list(place_hints(record, review.targets))
    faults = [*review.findings, *unlinked_text(record, review.findings)]
    if not with_proposals:
        stored = set(row.as_saved().fields) if row else set()
        faults = [
            finding
            for finding in faults
            if finding.rule in UNLINKED_RULES and record.fields[finding.position or 0] not in stored
        ]
    # A link to the first of several places would drop the others.
    listing = {finding.position for finding in review.findings if finding.rule == LIST_RULE}
    unmended = [item for item in faults if not item.fix and item.position not in listing]
    for finding in unmended[:_MAX_PROPOSED_FOR]:
        hints += [
            replace(proposal.finding, severity=Severity.HINT, legacy=False, message=_("Proposal:"))
            for proposal in field_proposals(record, row.id if row else None, finding, lists)
        ]
    return without_switched_off(hints, lists)


def listed_faults(review: Review, selection: Selection) -> list[Finding]:
    return list(
        filter(selection.has, [*review.findings, *unlinked_text(review.record, review.findings)])
    )
