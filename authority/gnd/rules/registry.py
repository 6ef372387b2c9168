"""Registers rules. A rule's docstring is its description in docs/rules.md."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypedDict, Unpack

from ..directory import FIELDS, TITLE_FIELDS, is_editable
from ..headings import own_name
from ..messages import Label
from ..record import Field, Record
from .context import Context
from .finding import Finding
from .shapes import ShapeTest

RecordCheck = Callable[[Record, Context], Iterable[Finding]]
FieldCheck = Callable[[Field, Record, Context], Iterable[Finding]]


class RuleOptions(TypedDict, total=False):
    """What a decorator may say about its rule; `Rule` explains each."""

    label: Label
    safe_fix: bool
    warns: bool
    if_shape: ShapeTest
    if_text: Callable[[str], object]
    if_repeated: bool


@dataclass(frozen=True, eq=False)
class Rule:
    """A named check.

    `always` holds even for a record that is marked for redirect or deletion. `label` names the
    fault on the worklist. With `safe_fix` the fix loses nothing, so that a batch may apply it
    unseen. A rule that `warns` gives warnings or hints, which an admin can switch off.

    The three conditions only save time, so each must hold wherever the check would find something.
    `if_shape` tests a field of a field rule. `if_text` tests all values of the record, with a | on
    both sides of each. With `if_repeated`, one of the `tags` must occur twice.
    """

    name: str
    source: str
    description: str
    check: RecordCheck
    always: bool = False
    label: Label | None = None
    safe_fix: bool = False
    warns: bool = False
    tags: frozenset[str] | None = None
    check_field: FieldCheck | None = None
    if_shape: ShapeTest | None = None
    if_text: Callable[[str], object] | None = None
    if_repeated: bool = False

    def findings(self, record: Record, context: Context) -> Iterator[Finding]:
        return (replace(finding, rule=self.name) for finding in self.check(record, context))


RULES: list[Rule] = []
TITLE_RULES: list[Rule] = []
# Their checks read other records from the database, and so are in authority.lookup.
LOOKUP_RULES: list[Rule] = []
LABELS: dict[str, Label] = {}


def register(rule: Rule, rules: list[Rule]) -> None:
    rules.append(rule)
    if rule.label:
        LABELS[rule.name] = rule.label


def switchable_rules() -> list[str]:
    return [rule.name for rule in (*RULES, *LOOKUP_RULES) if rule.warns]


def has_safe_fix(rule_name: str) -> bool:
    return any(rule.safe_fix for rule in RULES if rule.name == rule_name)


def record_rule(
    name: str,
    source: str,
    tags: str = "",
    *,
    always: bool = False,
    for_titles: bool = False,
    **options: Unpack[RuleOptions],
) -> Callable[[RecordCheck], RecordCheck]:
    """A rule about the whole record. It places its findings with `at` or `missing`.

    With a pattern in `tags`, it runs only for a record that has such a field.
    """
    wanted = frozenset(tag for tag in FIELDS if re.fullmatch(tags, tag)) if tags else None

    def decorate(check: RecordCheck) -> RecordCheck:
        rule = Rule(name, source, check.__doc__ or "", check, always, tags=wanted, **options)
        register(rule, TITLE_RULES if for_titles else RULES)
        return check

    return decorate


def field_rule(
    name: str,
    source: str,
    tags: str = "...",
    *,
    always: bool = False,
    for_titles: bool = False,
    **options: Unpack[RuleOptions],
) -> Callable[[FieldCheck], FieldCheck]:
    """A rule about each editable field of the directory whose tag matches the pattern."""
    wanted = frozenset(
        tag
        for tag in (TITLE_FIELDS if for_titles else FIELDS)
        if re.fullmatch(tags, tag) and is_editable(tag)
    )

    def decorate(check: FieldCheck) -> FieldCheck:
        def check_fields(record: Record, context: Context) -> Iterator[Finding]:
            for position, field in enumerate(record.fields):
                if field.tag in wanted:
                    for finding in check(field, record, context):
                        yield at(position, field, finding, context)

        rule = Rule(
            name,
            source,
            check.__doc__ or "",
            check_fields,
            always,
            tags=wanted,
            check_field=check,
            **options,
        )
        register(rule, TITLE_RULES if for_titles else RULES)
        return check

    return decorate


def at(position: int, field: Field, finding: Finding, context: Context) -> Finding:
    """Places a finding at a field, and adds the field's target to its subject.

    So a relation's old fault counts as new once the relation points somewhere else.
    """
    target: object = ""
    if field.link:
        target = context.identity(field.link)
    elif field.tag in FIELDS and FIELDS[field.tag].links_to:
        target = tuple(sorted(own_name(field).parts))
    return replace(finding, tag=field.tag, position=position, subject=(*finding.subject, target))


def missing(tag: str, finding: Finding) -> Finding:
    return replace(finding, tag=tag)


def positioned(record: Record, *tags: str) -> Iterator[tuple[int, Field]]:
    for position, field in enumerate(record.fields):
        if field.tag in tags:
            yield position, field


def is_blank(field: Field) -> bool:
    for _code, value in field.subfields:  # noqa: SIM110 (a generator takes longer)
        if value.strip():
            return False
    return True
