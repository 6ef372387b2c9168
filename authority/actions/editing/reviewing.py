"""What saving an edit would do, and what speaks against it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from authority.gnd.codes import CodeLists
from authority.gnd.differences import differences
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.gnd.messages import _
from authority.gnd.record import Record, linked_numbers
from authority.gnd.rights import MARKING_TAGS
from authority.gnd.rules import Finding, check_edit, mend
from authority.gnd.spelling import exact_key
from authority.gnd.system_fields import with_change_code, with_edits
from authority.lookup.advice.namesakes import identical_headings
from authority.lookup.advice.ready_links import with_ready_link
from authority.lookup.records.context import rule_context
from authority.lookup.records.incoming import links_against_deletion
from authority.lookup.records.loading import Targets, link_targets, with_current_links
from authority.lookup.records.numbers import obstacle_to_reviving
from authority.lookup.records.pending import gnd_findings
from authority.models import (
    SYSTEM,
    Actor,
    AuthorityRecord,
    current_code_lists,
    user_of,
)

IDENTICAL_HEADING = "heading-identical"
NUMBER_CLAIMED = "number-claimed"


class Review(NamedTuple):
    """The result of checking an edit before it is saved.

    `record` is what would be saved; the findings' positions refer to it.
    """

    record: Record
    findings: list[Finding]
    is_changed: bool
    targets: Targets = {}


class RefusedError(Exception):
    def __init__(self, review: Review) -> None:
        super().__init__(
            "; ".join(f"{finding.tag}: {finding.message}" for finding in review.findings)
        )
        self.review = review


def heading_key(record: Record) -> str:
    """What a cataloguer confirms to be no duplicate."""
    return exact_key(heading_with_dates(preferred_name(record)))


def review_record(
    edited: Record,
    *,
    row: AuthorityRecord | None = None,
    excused: Collection[str] = (),
    by: Actor = SYSTEM,
    confirmed_heading: str = "",
    lists: CodeLists | None = None,
) -> Review:
    """Works out what a save would store, and what the rules and the user's rights say to it.

    `excused` are numbers that may be linked though they are not loaded.
    """
    saved = row.as_saved() if row else Record(())
    targets = link_targets(saved, edited)
    stored = with_current_links(saved, targets) if row else None
    record = with_current_links(with_edits(stored, edited), targets)
    if stored is None or any(record.all(tag) != stored.all(tag) for tag in MARKING_TAGS):
        record = with_change_code(record)
    already_linked = linked_numbers(saved.fields)
    context = rule_context(
        record,
        targets,
        lists or current_code_lists(),
        row=row,
        stored=stored,
        excused={*excused, *already_linked},
    )
    if stored is None or record.all("043") != stored.all("043"):
        record = mend(record, context, ["country-without-continent"])
    findings = [with_ready_link(finding, record) for finding in check_edit(record, context)]
    if row and record.change_code == "d" != row.change_code:
        findings += _still_linked(row)
    if row and (obstacle := obstacle_to_reviving(row, record)):
        findings.append(Finding(obstacle, tag="010", rule=NUMBER_CLAIMED))
    if row:
        findings += gnd_findings(row, record)
    if user := user_of(by):
        findings += user.rights.violations(stored, record)
        if stored and stored.change_code == record.change_code == "u":
            findings += _in_redirected(stored, record)
        if not record.change_code and heading_key(record) not in (
            confirmed_heading,
            stored and heading_key(stored),
        ):
            findings += _identical(record, row)
    return Review(record, findings, record != stored, targets)


def _still_linked(row: AuthorityRecord) -> Iterator[Finding]:
    if links := links_against_deletion(row):
        message = _(
            "A linked record cannot be deleted. Merge it into another, or remove these links:"
            " %(links)s",
            links="; ".join(map(str, links)),
        )
        yield Finding(message, tag="010", rule="deletion-of-linked-record")


def _in_redirected(stored: Record, record: Record) -> Iterator[Finding]:
    """Refuses changes to a redirected record, except to its marks and its notes 667 and 901."""
    tags = [
        item.tag
        for item in differences(stored, record)
        if item.tag not in (*MARKING_TAGS, "667", "901")
    ]
    if tags:
        message = _("The record is redirected. Make this change in the record that 682 names.")
        yield Finding(message, tag=tags[0], rule="edit-in-redirected-record")


def _identical(record: Record, row: AuthorityRecord | None) -> Iterator[Finding]:
    if record.heading_field and (twins := identical_headings(record, row.id if row else None)):
        message = _(
            "%(number)s has the same heading. Use that record, tell the two apart, or confirm that"
            " this is another entity.",
            number=twins[0].number,
        )
        position = record.fields.index(record.heading_field)
        yield Finding(
            message, tag=record.heading_field.tag, position=position, rule=IDENTICAL_HEADING
        )
