"""MARC fields to a Record."""

import re
from functools import lru_cache

from ...directory import TYPE_LABELS
from ...messages import _, excerpt
from ...record import Record
from ..base import FormatError
from ..kinds import foreign_record
from .body_in import body_from_marc
from .fields_in import SPECS
from .fixed_fields import NO_DATE, differences
from .header_in import Header
from .model import LEADER, RECURRING_FIELDS, MarcField, control_field, kept_whole

_TAG = re.compile(r"[0-9A-Za-z]{3}")
_DATE_ENTERED = re.compile(r"\A[0-9]{6}")
_differences = lru_cache(maxsize=RECURRING_FIELDS)(differences)


def record_from_marc(marc_fields: list[MarcField]) -> Record:
    header = Header()
    body = header.take_all(marc_fields)
    for marc in body:
        if marc.tag not in SPECS and not _TAG.fullmatch(marc.tag):
            raise FormatError(_("“%(tag)s” is not a MARC tag.", tag=excerpt(marc.tag)))
    leader = header.control.get(LEADER, "")
    if what := _foreign_kind(leader, header):
        number = header.control.get("001", "")
        return foreign_record("marc", what, number, [kept_whole(_as_kept(m)) for m in marc_fields])
    codes = header.coded_fields()
    # The date is in field 001 by now, which `codes` lacks.
    fixed_data = _DATE_ENTERED.sub(NO_DATE, header.control.get("008", ""))
    return Record.of(
        [
            *header.identifying_fields(),
            *codes.fields,
            *_differences(codes, _without_lengths(leader), fixed_data, modern=header.modern),
            *body_from_marc(body, codes, modern=header.modern),
        ]
    )


def _as_kept(marc: MarcField) -> MarcField:
    leader = marc.get("") if marc.tag == LEADER else ""
    return control_field(LEADER, _without_lengths(leader)) if len(leader) == 24 else marc


def _without_lengths(leader: str) -> str:
    return f"00000{leader[5:12]}00000{leader[17:]}" if len(leader) == 24 else leader


def _foreign_kind(leader: str, header: Header) -> str:
    if (kind := leader.strip()[6:7]) not in ("z", ""):
        return "classification" if kind == "w" else "title"
    return "T" + header.type if header.type and header.type not in TYPE_LABELS else ""
