"""A row of the F3 index, with what tells the record from its namesakes."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from authority.gnd.headings import name_text
from authority.models import AuthorityRecord

from .sql import fetch

# Professions, broader terms and places, in the order in which they tell namesakes apart.
_TELLING_CODES = [
    "berc",
    "beru",
    "obge",
    "obin",
    "obpa",
    "obal",
    "adue",
    "orta",
    "ortv",
    "affi",
    "ortw",
]
_MOST_DETAILS = 3
_DETAILS = """
    SELECT relation.record_id, relation.tag, coalesce(
        nullif((SELECT heading FROM authority_authorityrecord WHERE id = relation.target_id), ''),
        relation.name
    )
    FROM authority_relation relation
    WHERE relation.record_id = ANY(%(ids)s) AND (relation.code = ANY(%(codes)s) OR relation.tag = '260')
    ORDER BY array_position(%(codes)s, relation.code::text), relation.position
"""


@dataclass
class Hit:
    """`matched` is the name or number that was found. `use` are a Hinweissatz's headings."""

    record: AuthorityRecord
    matched: str
    kind: str = ""
    cursor: str = ""
    details: list[str] = field(default_factory=list)
    use: list[str] = field(default_factory=list)

    @property
    def is_variant(self) -> bool:
        name = self.record.link.name
        return self.matched not in (
            self.record.heading,
            name and name_text(name),
            self.record.number,
        )


def add_details(hits: Sequence[Hit]) -> None:
    if not hits:
        return
    by_record: dict[int, list[Hit]] = {}
    for hit in hits:
        by_record.setdefault(hit.record.id, []).append(hit)
    for record_id, tag, name in fetch(_DETAILS, {"ids": list(by_record), "codes": _TELLING_CODES}):
        for hit in by_record[record_id]:
            if tag == "260":
                hit.use.append(name)
            elif name and name not in hit.details and len(hit.details) < _MOST_DETAILS:
                hit.details.append(name)
