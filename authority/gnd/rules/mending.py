"""Applies the fixes of findings to a record."""

from collections.abc import Iterable
from typing import NamedTuple

from ..record import Field, Record
from .finding import Finding


class Edits(NamedTuple):
    """What a fix does to a record.

    `replaced` has the new field for a position in the record, or None to remove it.
    """

    replaced: dict[int, Field | None]
    added: list[Field]


def edits_of(finding: Finding, record: Record) -> Edits:
    """What the finding's fix does to the record that was checked."""
    fix = finding.fix
    if fix is None:
        return Edits({}, [])
    replaced = {record.fields.index(item.old): item.new for item in fix.replaced}
    if finding.position is not None:
        return Edits({finding.position: fix.field} | replaced, list(fix.added))
    return Edits(replaced, [*filter(None, [fix.field]), *fix.added])


def with_fixes(record: Record, findings: Iterable[Finding]) -> Record:
    """Applies the findings' fixes. Of two that touch one field, only the first is applied."""
    replaced: dict[int, Field | None] = {}
    added: list[Field] = []
    for finding in findings:
        edits = edits_of(finding, record)
        if replaced.keys().isdisjoint(edits.replaced):
            replaced |= edits.replaced
            added += [field for field in edits.added if field not in added]
    kept = (replaced.get(position, field) for position, field in enumerate(record.fields))
    return Record.of([*filter(None, kept), *added])
