"""MARC fields to a Record."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from ...directory import TYPE_LABELS
from ...messages import _, excerpt
from ...record import Field, Record
from ..base import FormatError
from ..kinds import foreign_record
from ..pieces import StepwiseParser
from .body_in import body_from_marc
from .fields_in import SPECS
from .fixed_fields import NO_DATE, differences
from .header_in import Header
from .model import LEADER, RECURRING_FIELDS, MarcField, control_field, kept_whole

_TAG = re.compile(r"[0-9A-Za-z]{3}")
_DATE_ENTERED = re.compile(r"\A[0-9]{6}")
_differences = lru_cache(maxsize=RECURRING_FIELDS)(differences)


class _HalfRead(NamedTuple):
    """The fields that the header gives, of which `codes` are the coded ones, and MARC's others."""

    fields: list[Field]
    codes: Record
    body: list[MarcField]
    modern: bool


def record_from_marc(marc_fields: list[MarcField]) -> Record:
    return _read_body(_read_header(marc_fields))


def marc_parser(cut_into_fields: Callable[[Any], list[MarcField]]) -> StepwiseParser:
    """Does what `record_from_marc` does, with the fields that the function gives."""
    return StepwiseParser(cut_into_fields, _read_header, _read_body)


def _read_header(marc_fields: list[MarcField]) -> _HalfRead | Record:
    """A record that is not the GND's is complete after this step."""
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
    fields = [
        *header.identifying_fields(),
        *codes.fields,
        *_differences(codes, _without_lengths(leader), fixed_data, modern=header.modern),
    ]
    return _HalfRead(fields, codes, body, header.modern)


def _read_body(read: _HalfRead | Record) -> Record:
    if isinstance(read, Record):
        return read
    return Record.of(read.fields + body_from_marc(read.body, read.codes, modern=read.modern))


def _as_kept(marc: MarcField) -> MarcField:
    leader = marc.get("") if marc.tag == LEADER else ""
    return control_field(LEADER, _without_lengths(leader)) if len(leader) == 24 else marc


def _without_lengths(leader: str) -> str:
    return f"00000{leader[5:12]}00000{leader[17:]}" if len(leader) == 24 else leader


def _foreign_kind(leader: str, header: Header) -> str:
    if (kind := leader.strip()[6:7]) not in ("z", ""):
        return "classification" if kind == "w" else "title"
    return "T" + header.type if header.type and header.type not in TYPE_LABELS else ""
