"""MARC fields to a Record."""

import re

from ...directory import TYPE_LABELS
from ...messages import _, excerpt
from ...record import Record
from ..base import FormatError
from ..kinds import foreign_record
from .body_in import body_from_marc
from .fields_in import SPECS
from .fixed_fields import differences
from .header_in import Header
from .model import LEADER, MarcField, control_field, kept_whole

_TAG = re.compile(r"[0-9A-Za-z]{3}")


def record_from_marc(marc_fields: list[MarcField]) -> Record:
    header = Header()
    body = [marc for marc in marc_fields if not header.take(marc)]
    for marc in body:
        if marc.tag not in SPECS and not _TAG.fullmatch(marc.tag):
            raise FormatError(_("“%(tag)s” is not a MARC tag.", tag=excerpt(marc.tag)))
    leader = header.control.get(LEADER, "")
    if what := _foreign_kind(leader, header):
        number = header.control.get("001", "")
        return foreign_record(
            "marc", what, number, [kept_whole(_without_lengths(m)) for m in marc_fields]
        )
    known = Record(tuple(header.fields()))
    irregular = differences(known, leader, header.control.get("008", ""), modern=header.modern)
    return Record.of(
        [*known.fields, *irregular, *body_from_marc(body, known, modern=header.modern)]
    )


def _without_lengths(marc: MarcField) -> MarcField:
    leader = marc.get("")
    if marc.tag != LEADER or len(leader) != 24:
        return marc
    return control_field(LEADER, f"00000{leader[5:12]}00000{leader[17:]}")


def _foreign_kind(leader: str, header: Header) -> str:
    if (kind := leader.strip()[6:7]) not in ("z", ""):
        return "classification" if kind == "w" else "title"
    return "T" + header.type if header.type and header.type not in TYPE_LABELS else ""
