"""The one rulebook that the form, the commands and the actions share."""

from collections import Counter
from dataclasses import replace

from ..record import Record
from . import codes, dates, links, names, redirects, relations, required, structure, text, values
from .context import Context, Target
from .finding import Finding, Fix, Severity
from .registry import RULES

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

# Importing a module registers its rules.
_MODULES = (structure, required, codes, names, text, links, relations, dates, values, redirects)


def check(record: Record, context: Context) -> list[Finding]:
    """Judges the record as a new entry."""
    leaving = record.change_code in ("u", "d", "zu", "zd")
    rules = (rule for rule in RULES if rule.always or not leaving)
    findings = [finding for rule in rules for finding in rule.findings(record, context)]
    return sorted(findings, key=lambda finding: (finding.tag, finding.position or 0))


def check_edit(record: Record, context: Context) -> list[Finding]:
    """Like `check`, but a fault that the stored record already had is only a warning."""
    findings = check(record, context)
    if context.stored is None:
        return findings
    before = findings if record == context.stored else check(context.stored, context)
    stored = Counter(finding.fault for finding in before)
    judged = []
    for finding in findings:
        is_legacy = stored[finding.fault] > 0
        stored[finding.fault] -= 1
        if is_legacy and finding.severity == Severity.ERROR:
            finding = replace(finding, severity=Severity.WARNING, legacy=True)
        judged.append(finding)
    return judged


def has_error(findings: list[Finding]) -> bool:
    return any(finding.severity == Severity.ERROR for finding in findings)
