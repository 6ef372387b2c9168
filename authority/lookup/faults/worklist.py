"""Pages through the records that have a kind of fault."""

from collections.abc import Iterator
from typing import NamedTuple

from authority.db.sql import fetch
from authority.gnd.codes import CodeLists
from authority.gnd.rules import Finding
from authority.lookup.advice.namesakes import records_named_each
from authority.models import AuthorityRecord, FaultKind

from .findings import (
    UNLINKED_RULES,
    Checked,
    Proposal,
    check_stored,
    is_listed,
    kind_of,
    name_to_link,
    proposals,
)

# Each kind has its records in order in the index, so no page reads more than its own length.
_FOLLOWING = """
    SELECT DISTINCT fault.record_id FROM unnest(%(kinds)s::bigint[]) AS kind, LATERAL (
        SELECT record_id FROM authority_fault WHERE kind_id = kind AND record_id > %(after)s
        ORDER BY record_id LIMIT %(limit)s
    ) AS fault ORDER BY 1 LIMIT %(limit)s
"""


class Selection(NamedTuple):
    """Which faults to list. An empty attribute allows any."""

    rule: str = ""
    tag: str = ""
    code: str = ""
    type: str = ""

    @property
    def filters(self) -> dict[str, str]:
        return {name: value for name, value in self._asdict().items() if value}

    def kinds(self) -> list[FaultKind]:
        return list(FaultKind.objects.filter(total__gt=0, **self.filters))

    def has(self, finding: Finding) -> bool:
        pairs = zip(self, kind_of(finding), strict=False)
        return is_listed(finding) and all(wanted in ("", actual) for wanted, actual in pairs)


class WorkItem(NamedTuple):
    checked: Checked
    finding: Finding
    proposals: list[Proposal]


def following(selection: Selection, after: int, limit: int) -> list[AuthorityRecord]:
    kinds = [kind.id for kind in selection.kinds()]
    ids = [id_ for (id_,) in fetch(_FOLLOWING, {"kinds": kinds, "after": after, "limit": limit})]
    return list(AuthorityRecord.objects.filter(id__in=ids).order_by("id"))


def work_items(
    rows: list[AuthorityRecord], selection: Selection, lists: CodeLists
) -> Iterator[WorkItem]:
    """A page of the records that have the selected faults.

    The records are checked afresh, so that an item is never out of date.
    """
    selected = [
        (checked, finding)
        for checked in check_stored(rows, lists)
        for finding in filter(selection.has, checked.findings)
    ]
    named = records_named_each(
        [
            name_to_link(checked.record.fields[finding.position])
            for checked, finding in selected
            if finding.rule in UNLINKED_RULES and finding.position is not None
        ]
    )
    for checked, finding in selected:
        yield WorkItem(checked, finding, proposals(checked, finding, lists, named))
