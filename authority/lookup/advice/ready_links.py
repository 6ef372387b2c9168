"""Links the relations that a fix adds as text, where the text can mean only one record."""

from dataclasses import replace

from authority.gnd.directory import FIELDS
from authority.gnd.headings import own_name
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding

from .namesakes import records_named


def with_ready_link(finding: Finding, record: Record) -> Finding:
    """Links the field that the finding's fix adds, if its name means one record.

    Where a link is mandatory and none is found, the fix would cause an error, and is dropped.
    """
    fix = finding.fix
    field = fix.field if fix and finding.position is None else None
    if not (fix and field) or field.link or not FIELDS[field.tag].links_to:
        return finding
    spec = FIELDS[field.tag]
    rows, is_certain = records_named(own_name(field), spec.links_to)
    if is_certain:
        linked = Field(field.tag, field.without(*spec.name_codes).subfields, rows[0].link)
        return replace(finding, fix=fix._replace(field=linked))
    return replace(finding, fix=None) if "s" in record.subsets else finding
