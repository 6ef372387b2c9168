"""What is wrong with stored records, and how it could be mended."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from authority.gnd.codes import ACTIVE, CodeLists, Fit
from authority.gnd.directory import FIELDS
from authority.gnd.headings import heading_with_dates, own_name
from authority.gnd.messages import _
from authority.gnd.record import Field, Record, linked_numbers
from authority.gnd.rules import Finding, Fix, Severity, check, without_switched_off
from authority.gnd.rules.across_records import RECIPROCAL_MISSING, TEXT_NOT_LINKED
from authority.gnd.rules.fixes import change_value
from authority.gnd.rules.registry import has_safe_fix
from authority.lookup.advice.namesakes import RecordsByName, WantedName, records_named
from authority.lookup.advice.ready_links import with_ready_link
from authority.lookup.advice.reciprocals import Reciprocal, missing_reciprocals
from authority.lookup.records.context import rule_context
from authority.lookup.records.loading import link_targets, with_current_links
from authority.models import AuthorityRecord

from .shared_numbers import holders_of_former_numbers, shared_numbers

UNLINKED_RULES = ("link-required", TEXT_NOT_LINKED)
_LINKING_RELATIONS = {tag for tag, spec in FIELDS.items() if spec.is_relation and spec.links_to}


class Checked(NamedTuple):
    row: AuthorityRecord
    record: Record
    findings: list[Finding]
    reciprocals: list[Reciprocal]


class Proposal(NamedTuple):
    """A finding with a fix. For a missing reciprocal, the fix is a field for the `other` record."""

    finding: Finding
    is_certain: bool
    other: AuthorityRecord | None = None


def check_stored(rows: Sequence[AuthorityRecord], lists: CodeLists) -> Iterator[Checked]:
    """Checks each record as a new entry, and for faults that involve other records."""
    saved = [row.as_saved() for row in rows]
    targets = link_targets(*saved)
    records = [with_current_links(record, targets) for record in saved]
    missing = missing_reciprocals(
        zip((row.id for row in rows), records, strict=True), targets, lists
    )
    holders = holders_of_former_numbers(records)
    for row, record in zip(rows, records, strict=True):
        numbers = linked_numbers(record.fields)
        own_targets = {number: targets[number] for number in numbers if number in targets}
        findings = check(record, rule_context(record, own_targets, lists, row=row))
        reciprocals = missing.get(row.id, [])
        findings += [
            *unlinked_text(record, findings),
            *shared_numbers(record, holders),
            *(_lacking(record, item) for item in reciprocals),
        ]
        yield Checked(row, record, without_switched_off(findings, lists), reciprocals)


def unlinked_text(record: Record, findings: list[Finding]) -> Iterator[Finding]:
    """Where text is allowed, the guides still want a link; but not for a degree (akad)."""
    reported = {finding.position for finding in findings if finding.rule == "link-required"}
    for position, field in enumerate(record.fields):
        is_text = field.tag in _LINKING_RELATIONS and not field.link and own_name(field).parts
        if (
            is_text
            and field.get("4") != "akad"
            and position not in reported
            and not record.change_code
        ):
            message = _("The relation is text. Link it if the record exists.")
            yield Finding(
                message, Severity.HINT, "9", None, (), field.tag, position, TEXT_NOT_LINKED
            )


def _lacking(record: Record, item: Reciprocal) -> Finding:
    message = _(
        "%(name)s lacks the reciprocal %(tag)s %(code)s.",
        name=item.target.heading,
        tag=item.tag,
        code=item.code,
    )
    tag = record.fields[item.position].tag
    return Finding(
        message, Severity.WARNING, "4", None, (item.key,), tag, item.position, RECIPROCAL_MISSING
    )


def is_listed(finding: Finding) -> bool:
    return finding.severity != Severity.HINT or finding.rule == TEXT_NOT_LINKED


def kind_of(finding: Finding) -> tuple[str, str, str]:
    """What the worklist counts the finding under: its rule, its tag and, for some rules, its code."""
    has_code = finding.rule in ("code-retired", "code-wrong-type")
    return finding.rule, finding.tag, str(finding.subject[0])[:16] if has_code else ""


def name_to_link(field: Field) -> WantedName:
    return WantedName(own_name(field), FIELDS[field.tag].links_to)


def proposals(
    checked: Checked, finding: Finding, lists: CodeLists, named: RecordsByName | None = None
) -> list[Proposal]:
    """`named` holds names that were looked up beforehand."""
    if finding.rule == RECIPROCAL_MISSING:
        [item] = [item for item in checked.reciprocals if item.position == finding.position]
        fix = Fix(_("Enter it in %(name)s", name=item.target.heading), item.field(checked.row.link))
        return [Proposal(replace(finding, fix=fix), True, item.target)]
    found = field_proposals(checked.record, checked.row.id, finding, lists, named)
    if finding.rule in UNLINKED_RULES and _has_wrong_code(checked, finding.position):
        # A changed field must be right, so the batch would refuse the record with all its links.
        return [proposal._replace(is_certain=False) for proposal in found]
    return found


def _has_wrong_code(checked: Checked, position: int | None) -> bool:
    return any(
        (finding.position, finding.subfield, finding.severity) == (position, "4", Severity.ERROR)
        for finding in checked.findings
    )


def field_proposals(
    record: Record,
    own_id: int | None,
    finding: Finding,
    lists: CodeLists,
    named: RecordsByName | None = None,
) -> list[Proposal]:
    finding = with_ready_link(finding, record)
    if finding.fix:
        is_safe = has_safe_fix(finding.rule) and not finding.other_fixes
        return [Proposal(choice, is_safe) for choice in finding.choices]
    if finding.position is None:
        return []
    field = record.fields[finding.position]
    if finding.rule in UNLINKED_RULES:
        wanted = name_to_link(field)
        rows, is_certain = (named or {}).get(wanted) or records_named(wanted.name, wanted.types)
        # The text can then mean only the first. The others merely resemble it.
        return [
            Proposal(replace(finding, fix=_link_to(row, field)), is_certain and row is rows[0])
            for row in rows
            if row.id != own_id
        ]
    if finding.rule == "code-retired" and finding.subfield == "4":
        fixes = _successors(field, record, lists)
        # Text with funk is often an old letter code, and no profession.
        is_certain = len(fixes) == 1 and field.link is not None
        return [Proposal(replace(finding, fix=fix), is_certain) for fix in fixes]
    return []


def _link_to(row: AuthorityRecord, field: Field) -> Fix:
    unnamed = field.without(*FIELDS[field.tag].name_codes)
    own = tuple((code, value) for code, value in unnamed.subfields if len(code) == 1)
    return Fix(
        _("Link to %(name)s", name=f"{heading_with_dates(row.link.name)} [{row.number}]"),
        Field(field.tag, own, row.link),
    )


def _successors(field: Field, record: Record, lists: CodeLists) -> list[Fix]:
    codes, retired = lists.codes("relation", field.tag), field.get("4")
    names = codes[retired].successors.split() if retired in codes else []
    return [
        change_value(field, field.subfields.index(("4", retired)), name)
        for name in names
        if name in codes
        and codes[name].status == ACTIVE
        and codes[name].fit(record.type, record.entity_codes) == Fit.ALLOWED
        # A person has one characteristic profession.
        and not (name == "berc" and name in record.values("550", "4"))
    ]
