"""Headings for the DDC numbers of a title."""

import re

import orjson

from authority.db.sql import fetch
from authority.gnd.codes import ACTIVE
from authority.gnd.record import Field, Link, Record
from authority.gnd.record_json import field_from_json
from authority.gnd.titles.title import DDC_TABLES, HEADING
from authority.models import (
    Actor,
    current_code_lists,
)

from .generating import (
    Report,
    add_headings,
    provenance_for,
    require_filler,
    titles_with_tags,
)

_DDC_PARTS = re.compile("54[0-4][1-4]")
_WITH_DDC = """
    SELECT gnd_id, idn, local_id, jsonb_path_query_array(fields::jsonb, 'strict $[*] ? (@[0] == "083")')::text
    FROM authority_authorityrecord WHERE fields LIKE '%["083",%' AND change_code = '' ORDER BY id
"""


def from_ddc(*, preview: bool = False, by: Actor) -> Report:
    """Adds as headings the records that have a part of the title's DDC number in 083.

    Only those with determinacy 3 or 4 count.
    """
    require_filler(by)
    links: dict[str, list[Link]] = {}
    for gnd_id, idn, local_id, fields in fetch(_WITH_DDC):
        for field in map(field_from_json, orjson.loads(fields)):
            if field.get("d") in ("3", "4"):
                links.setdefault(field.get("c"), []).append(Link(idn or local_id, gnd_id))
    groups = {
        code.code for code in current_code_lists().every("ddc-group") if code.status == ACTIVE
    }
    marks = (("b", "GND"), *provenance_for("gndddc", "1"))

    def headings(record: Record) -> list[Field]:
        if _subject_group(record) not in groups:
            return []
        parts = (
            item
            for field in record.fields
            if _DDC_PARTS.fullmatch(field.tag)
            for item in field.subfields
        )
        notations = (
            f"{DDC_TABLES[code]}--{value}" if code in DDC_TABLES else value for code, value in parts
        )
        return [
            Field(HEADING, marks, link)
            for notation in notations
            for link in links.get(notation, ())
        ]

    return add_headings(
        titles_with_tags("54"),
        lambda loaded: [headings(record) for _row, record in loaded],
        preview=preview,
        by=by,
    )


def _subject_group(record: Record) -> str:
    """The main group of 5050; without one, the division of the first DDC number."""
    notation = record.get("5400", "a") or record.get("5401", "a")
    german = next((group for group in ("914.3", "943") if notation.startswith(group)), "")
    return record.get("5050", "e") or german or notation[:2] + "0"
