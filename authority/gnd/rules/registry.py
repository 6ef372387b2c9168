"""Registers rules. A rule's docstring is its description in docs/rules.md."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from ..directory import FIELDS, TITLE_FIELDS, is_editable
from ..headings import own_name
from ..record import Field, Record
from .context import Context
from .finding import Finding

RecordCheck = Callable[[Record, Context], Iterable[Finding]]
FieldCheck = Callable[[Field, Record, Context], Iterable[Finding]]


@dataclass(frozen=True)
class Rule:
    """`always` holds even for a record that is marked for redirect or deletion."""

    name: str
    source: str
    description: str
    check: RecordCheck
    always: bool = False

    def findings(self, record: Record, context: Context) -> Iterator[Finding]:
        return (replace(finding, rule=self.name) for finding in self.check(record, context))


RULES: list[Rule] = []
TITLE_RULES: list[Rule] = []


def record_rule(
    name: str, source: str, *, always: bool = False, for_titles: bool = False
) -> Callable[[RecordCheck], RecordCheck]:
    """A rule about the whole record. It places its findings with `at` or `missing`."""

    def register(check: RecordCheck) -> RecordCheck:
        (TITLE_RULES if for_titles else RULES).append(
            Rule(name, source, check.__doc__ or "", check, always)
        )
        return check

    return register


def field_rule(
    name: str, source: str, tags: str = "...", *, always: bool = False, for_titles: bool = False
) -> Callable[[FieldCheck], FieldCheck]:
    """A rule about each editable field of the directory whose tag matches the pattern."""
    wanted = {
        tag
        for tag in (TITLE_FIELDS if for_titles else FIELDS)
        if re.fullmatch(tags, tag) and is_editable(tag)
    }

    def register(check: FieldCheck) -> FieldCheck:
        def check_fields(record: Record, context: Context) -> Iterator[Finding]:
            for position, field in enumerate(record.fields):
                if field.tag in wanted:
                    for finding in check(field, record, context):
                        yield at(position, field, finding, context)

        (TITLE_RULES if for_titles else RULES).append(
            Rule(name, source, check.__doc__ or "", check_fields, always)
        )
        return check

    return register


def at(position: int, field: Field, finding: Finding, context: Context) -> Finding:
    """An old fault of a relation is new once the relation points somewhere else."""
    target: object = ""
    if field.link:
        target = context.identity(field.link)
    elif field.tag in FIELDS and FIELDS[field.tag].links_to:
        target = tuple(sorted(own_name(field).parts))
    return replace(finding, tag=field.tag, position=position, subject=(*finding.subject, target))


def missing(tag: str, finding: Finding) -> Finding:
    return replace(finding, tag=tag)


def positioned(record: Record, *tags: str) -> Iterator[tuple[int, Field]]:
    return ((position, field) for position, field in enumerate(record.fields) if field.tag in tags)
