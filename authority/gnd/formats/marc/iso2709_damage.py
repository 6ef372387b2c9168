"""Damage in a field of ISO 2709 that leaves no doubt about what the field says."""

import re
from typing import NamedTuple

from ...messages import Message, _, excerpt
from ..base import FormatError

# More letters than these may be a subfield that has lost its mark.
_MAX_STRAY_LETTERS = 4
_EMPTY_MARK = re.compile("\x1f(?=\x1f|\\Z)")
_MARK_WITHOUT_CODE = re.compile(b"\x1f[\x1e\x1f]")
_ODD_FIELD_START = re.compile(b"\x1e(?![ -~]{2}\x1f)[^\x1e\x1f]*+\x1f")


class MendedField(NamedTuple):
    content: str
    repairs: list[Message]


def may_have_damaged_field(record: bytes) -> bool:
    """Looks for signs of a damaged field, quickly enough to be run on every record."""
    return bool(_MARK_WITHOUT_CODE.search(record) or _ODD_FIELD_START.search(record))


def mended_field(tag: str, content: str) -> MendedField:
    """A data field with two indicators and no empty mark. Raises FormatError for worse damage."""
    tag = excerpt(tag)
    start, mark, rest = content.partition("\x1f")
    indicators, stray, subfields = start[:2], start[2:], mark + rest
    letters = sum(char.isalnum() for char in stray)
    if letters > (_MAX_STRAY_LETTERS if rest.strip("\x1f") else 0):
        raise FormatError(_("Field %(tag)s has text outside its subfields.", tag=tag))
    repairs = []
    if stray:
        repairs.append(
            _(
                "“%(text)s” behind the indicators of field %(tag)s was left out.",
                text=excerpt(stray),
                tag=tag,
            )
        )
    if len(indicators) < 2:
        repairs.append(_("A missing indicator of field %(tag)s was read as a blank.", tag=tag))
    if _EMPTY_MARK.search(subfields):
        repairs.append(_("An empty subfield mark in field %(tag)s was left out.", tag=tag))
    return MendedField(indicators.ljust(2) + _EMPTY_MARK.sub("", subfields), repairs)
