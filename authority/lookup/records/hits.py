"""A row of the F3 index, with what tells the record from its namesakes."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from authority.db.arrays import array_literal
from authority.db.sql import fetch_prepared
from authority.gnd.dates import join_dates
from authority.gnd.directory import FIELDS
from authority.gnd.headings import cited_name, heading_text, link_for, name_text
from authority.gnd.record import Record
from authority.gnd.record_json import dumps, link_to_json, record_from_json
from authority.models import AuthorityRecord

# The kinds of hit that do not have all the typed words as they were typed.
TYPO, SIMILAR = "typo", "similar"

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
_MAX_DETAILS = 3
_DETAILS = f"""
    SELECT relation.record_id, relation.tag, coalesce(
        nullif((SELECT heading FROM authority_authorityrecord WHERE id = relation.target_id), ''),
        relation.name
    )
    FROM authority_relation relation
    WHERE relation.record_id = ANY(%(ids)s::bigint[])
      AND (relation.code = ANY('{array_literal(_TELLING_CODES)}') OR relation.tag = '260')
    ORDER BY array_position('{array_literal(_TELLING_CODES)}'::text[], relation.code::text), relation.position
"""
_PLACES_WITH_HISTORY = """
    SELECT id, fields FROM authority_authorityrecord
    WHERE id = ANY(%s) AND fields LIKE ANY(ARRAY['%%"datb"%%', '%%"vorg"%%', '%%"nach"%%', '%%"nazw"%%'])
"""


@dataclass
class Hit:
    """A record that a search has found.

    `matched` is the name or number that was found. `use` are a Hinweissatz's headings.
    """

    record: AuthorityRecord
    matched: str
    kind: str = ""
    cursor: str = ""
    details: list[str] = field(default_factory=list)
    use: list[str] = field(default_factory=list)
    # A place's period and its other names, each with its code.
    history: list[tuple[str, str]] = field(default_factory=list)

    @property
    def is_weak(self) -> bool:
        return self.kind in (TYPO, SIMILAR)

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
    for record_id, tag, name in fetch_prepared(_DETAILS, {"ids": array_literal(by_record)}):
        for hit in by_record[record_id]:
            if tag == "260":
                hit.use.append(name)
            elif name and name not in hit.details and len(hit.details) < _MAX_DETAILS:
                hit.details.append(name)
    if places := [
        record_id for record_id, found in by_record.items() if found[0].record.type == "g"
    ]:
        for record_id, fields in fetch_prepared(_PLACES_WITH_HISTORY, [places]):
            for hit in by_record[record_id]:
                hit.history = _history(record_from_json(fields))


def _history(place: Record) -> list[tuple[str, str]]:
    dates = [("datb", join_dates(field)) for field in place.all("548") if field.get("4") == "datb"]
    names = [(field.get("4"), heading_text(cited_name(field))) for field in place.all("551")]
    other_names = [(code, name) for code, name in names if code in ("vorg", "nach", "nazw")]
    return dates + other_names[:_MAX_DETAILS]


def unstored_hit(record: Record) -> Hit:
    """A record that is not in the database, shown like those that are."""
    link = link_for(record)
    row = AuthorityRecord(
        gnd_id=link.gnd_id,
        idn=link.idn,
        type=record.type,
        heading=heading_text(link.name),
        citation=dumps(link_to_json(link)),
    )
    telling = [
        field
        for code in _TELLING_CODES
        for field in record.fields
        if field.get("4") == code and field.tag in FIELDS
    ]
    details = [heading_text(cited_name(field)) for field in telling[:_MAX_DETAILS]]
    use = [heading_text(cited_name(field)) for field in record.all("260")]
    return Hit(
        row,
        row.heading,
        details=details,
        use=use,
        history=_history(record) if record.type == "g" else [],
    )
