"""The one rulebook that the form, the commands and the actions share."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

from ..codes import CodeLists
from ..record import Record
from .context import Context, Target
from .finding import Finding, Fix, Severity
from .mending import with_fixes
from .registry import RULES, Rule
from .running import run_rules

__all__ = [
    "RULES",
    "Context",
    "Finding",
    "Fix",
    "Severity",
    "Target",
    "check",
    "check_edit",
    "has_error",
    "mend",
    "with_fixes",
    "without_switched_off",
]

# Importing a module registers its rules, so a new module needs no entry anywhere.
for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

_LEAVING = ("u", "d", "zu", "zd")
_MAX_ROUNDS = 8


def check(record: Record, context: Context, rules: list[Rule] = RULES) -> list[Finding]:
    """Judges the record as a new entry."""
    if record.change_code in _LEAVING:
        rules = [rule for rule in rules if rule.always]
    return _findings(record, context, rules)


def check_edit(record: Record, context: Context, rules: list[Rule] = RULES) -> list[Finding]:
    """Like `check`, but a fault that the stored record already had is only a warning.

    A mark for redirect or deletion switches most rules off, but not for a relation that is new.
    """
    findings = _findings(record, context, rules)
    before = findings
    if record != context.stored:
        before = _findings(context.stored, context, rules) if context.stored else []
    stored = Counter(finding.fault for finding in before)
    always = {rule.name for rule in rules if rule.always}
    judged = []
    for finding in findings:
        is_legacy = stored[finding.fault] > 0
        stored[finding.fault] -= 1
        is_new_relation = finding.tag[:1] == "5" and not is_legacy
        if record.change_code in _LEAVING and finding.rule not in always and not is_new_relation:
            continue
        if is_legacy and finding.severity == Severity.ERROR:
            finding = replace(finding, severity=Severity.WARNING, legacy=True)
        judged.append(finding)
    return judged


def mend(record: Record, context: Context, rule_names: Collection[str]) -> Record:
    """Applies the fixes of the named rules, and then those that these have made possible."""
    rules = [rule for rule in RULES if rule.name in rule_names]
    for _round in range(_MAX_ROUNDS):
        mended = with_fixes(record, check(record, context, rules))
        if mended == record:
            break
        record = mended
    return record


def _findings(record: Record, context: Context, rules: list[Rule]) -> list[Finding]:
    return without_switched_off(run_rules(rules, record, context), context.code_lists)


def without_switched_off(findings: Iterable[Finding], lists: CodeLists) -> list[Finding]:
    """Drops the warnings and hints of the rules that an admin has switched off. Errors stay."""
    return [
        finding
        for finding in findings
        if finding.severity == Severity.ERROR or finding.rule not in lists.rules_off
    ]


def has_error(findings: list[Finding]) -> bool:
    return any(finding.severity == Severity.ERROR for finding in findings)
