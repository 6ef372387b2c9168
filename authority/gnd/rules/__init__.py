"""The one rulebook that the form, the commands and the actions share."""

from collections import Counter
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

from ..record import Record
from .context import Context, Target
from .finding import Finding, Fix, Severity
from .registry import RULES, Rule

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
]

# Importing a module registers its rules, so a new module needs no entry anywhere.
for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

_LEAVING = ("u", "d", "zu", "zd")


def check(record: Record, context: Context, rules: list[Rule] = RULES) -> list[Finding]:
    """Judges the record as a new entry."""
    return _findings(
        record,
        context,
        [rule for rule in rules if rule.always or record.change_code not in _LEAVING],
    )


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


def _findings(record: Record, context: Context, rules: list[Rule]) -> list[Finding]:
    findings = [finding for rule in rules for finding in rule.findings(record, context)]
    return sorted(findings, key=lambda finding: (finding.tag, finding.position or 0))


def has_error(findings: list[Finding]) -> bool:
    return any(finding.severity == Severity.ERROR for finding in findings)
