"""How likely a person is meant, by when libraries first needed the record.

Most persons have no links to rank them by, but the GND number tells which stock they came with.
"""

from collections.abc import Iterable

from authority.db.arrays import array_literal
from authority.db.sql import fetch_prepared

from .candidates import Candidate

# By the first digits: the persons that books are about, and those of letters and early prints.
_OLDEST_STOCKS = {"118": 1.0, "119": 0.8, "116": 0.7, "117": 0.7, "100": 0.7, "104": 0.5}
_OTHER_OLD_NUMBER = 0.35
_OLD_NUMBER_LENGTH = 9

_NUMBERS = "SELECT id, gnd_id FROM authority_authorityrecord WHERE id = ANY(%s::bigint[])"


def seniorities(names: Iterable[Candidate]) -> dict[int, float]:
    """From 0 to 1, by record. It is empty unless there are several persons to tell apart."""
    ids = {name.record_id for name in names if name.type == "p"}
    rows = fetch_prepared(_NUMBERS, [array_literal(ids)]) if len(ids) > 1 else []
    return {record_id: _seniority(number) for record_id, number in rows}


def _seniority(gnd_id: str) -> float:
    if not gnd_id:  # It was made here, and so was needed here.
        return 1.0
    if len(gnd_id) != _OLD_NUMBER_LENGTH:
        return 0.0
    return _OLDEST_STOCKS.get(gnd_id[:3], _OTHER_OLD_NUMBER)
