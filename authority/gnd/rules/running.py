"""Runs the rules on a record, and leaves out those that can find nothing in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from ..record import Record
from .context import Context
from .finding import Finding
from .registry import FieldCheck, Rule, at
from .shapes import Shape

_MAX_SHAPES = 5000


def run_rules(rules: Sequence[Rule], record: Record, context: Context) -> list[Finding]:
    """The findings by tag and position, and then in the order of the rules."""
    plan = _plan(tuple(rules))
    found = [*plan.record_findings(record, context), *plan.field_findings(record, context)]

    def order(pair: tuple[Rule, Finding]) -> tuple[str, int, int]:
        rule, finding = pair
        return finding.tag, finding.position or 0, plan.ranks[rule]

    found.sort(key=order)
    return [replace(finding, rule=rule.name) for rule, finding in found]


class _Plan:
    """The rules, divided into those that run once for a record, and those that run for a field."""

    def __init__(self, rules: tuple[Rule, ...]) -> None:
        self.ranks = {rule: rank for rank, rule in enumerate(rules)}
        # Few texts pass an `if_text`, so such a rule may go through the fields by itself.
        self._for_records = [rule for rule in rules if rule.if_text or not rule.check_field]
        self._for_fields = [rule for rule in rules if rule not in self._for_records]
        self._tags = {tag for rule in self._for_fields for tag in rule.tags or ()}
        self._checks = lru_cache(maxsize=_MAX_SHAPES)(self._checks_for)

    def record_findings(self, record: Record, context: Context) -> Iterator[tuple[Rule, Finding]]:
        fields, tags = record.fields, record.tags
        repeated = {one for one, other in pairwise(sorted([f.tag for f in fields])) if one == other}
        text = "|".join(["", *[value for field in fields for _code, value in field.subfields], ""])
        for rule in self._for_records:
            if rule.tags is not None and rule.tags.isdisjoint(
                repeated if rule.if_repeated else tags
            ):
                continue
            if rule.if_text is None or rule.if_text(text):
                for finding in rule.check(record, context):
                    yield rule, finding

    def field_findings(self, record: Record, context: Context) -> Iterator[tuple[Rule, Finding]]:
        for position, field in enumerate(record.fields):
            if field.tag in self._tags:
                codes = tuple([code for code, _value in field.subfields])
                for rule, check in self._checks(field.tag, codes, bool(field.link), record.type):
                    for finding in check(field, record, context):
                        yield rule, at(position, field, finding, context)

    def _checks_for(
        self, tag: str, codes: tuple[str, ...], is_linked: bool, record_type: str
    ) -> list[tuple[Rule, FieldCheck]]:
        shape = Shape(tag, codes, is_linked, record_type)
        return [
            (rule, rule.check_field)
            for rule in self._for_fields
            if rule.check_field and tag in (rule.tags or ())
            if rule.if_shape is None or rule.if_shape(shape)
        ]


_plan = lru_cache(maxsize=50)(_Plan)
