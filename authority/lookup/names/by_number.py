"""Finds records by a number of any system, and the records that share one."""

import re
from collections.abc import Collection
from typing import NamedTuple

from authority.db.sql import fetch_prepared
from authority.gnd.identifiers import is_valid, is_well_formed, parse_number
from authority.gnd.other_numbers import OLD_FILES, Number, typed_numbers
from authority.gnd.standard_numbers import normalised
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.numbers import records_by_number
from authority.models import AuthorityRecord

from .entries import IS_INDEXED

_MAX_HOLDERS = 50
# Each of these says by its form or its check digit what it is, even among other words.
_ADDRESS_OR_ID = re.compile(
    r"https?://[^\s<>()\[\],;]+"
    r"|(?<![\w-])(?:(?:[0-9]{4}[- ]){3}[0-9]{3}[0-9X]|Q[0-9]{4,})(?![\w-])"
)
_BARE_GND_NUMBER = re.compile(r"(?<![\w/=-])(?:[0-9]{8,9}|[0-9]{5,8}-)[0-9X](?![\w-])")
_OTHER_SYSTEM = re.compile(r"\b(?:viaf|isbn|geonames|lccn|ppn|swd|gkd|DE-[0-9]+)", re.IGNORECASE)
_MAX_AMONG_WORDS = 3
_HOLDERS = f"""
    SELECT held.* FROM unnest(%s::text[], %s::text[]) AS wanted(system, number), LATERAL (
        SELECT record_id, system, number FROM authority_othernumber
        WHERE number = wanted.number AND (wanted.system = '' OR system IN (wanted.system, ''))
        LIMIT {_MAX_HOLDERS}
    ) AS held WHERE {IS_INDEXED} ORDER BY record_id
"""


class Holder(NamedTuple):
    """A record that has a number. `label` shows the number, with its system unless that is the GND."""

    record: AuthorityRecord
    label: str


def numbers_in(text: str) -> list[Number]:
    """The numbers that the text may be, and those beside a name: "Moor, Eva (118540238)"."""
    numbers = typed_numbers(text)
    if parse_number(text):
        return numbers
    beside = [each for found in _ADDRESS_OR_ID.findall(text) for each in typed_numbers(found)]
    # "VIAF 118540238" is no GND number, though its last digit happens to fit.
    bare = [] if _OTHER_SYSTEM.search(text) else _BARE_GND_NUMBER.findall(text)
    taken = {each.number for each in numbers}
    beside += [Number("", found) for found in bare if is_valid(found) and found not in taken]
    return list(dict.fromkeys(numbers + beside[:_MAX_AMONG_WORDS]))


def holders_of(numbers: Collection[Number]) -> list[Holder]:
    """The records that have these numbers.

    A record that has the number as its own stands for it alone, if no system is named.
    """
    in_gnd = [
        each
        for each in numbers
        if is_well_formed(each.number) and each.system in ("", *OLD_FILES.values())
    ]
    owners = records_by_number([each.number for each in in_gnd])
    holders = [Holder(owners[each.number], each.number) for each in in_gnd if each.number in owners]
    if others := [each for each in numbers if each.system or each.number not in owners]:
        systems, values = [each.system for each in others], [each.number for each in others]
        held = fetch_prepared(_HOLDERS, [systems, values])
        rows = records_by_id({record_id for record_id, _system, _number in held})
        holders += [
            Holder(rows[record_id], f"{system} {normalised(system, number)}".strip())
            for record_id, system, number in held
            if record_id in rows
        ]
    return holders
