"""With plain labels, takes a period with a vague start or end for an approximate date."""

import re

from authority.gnd.dates import DATE_CODES
from authority.gnd.record import Field, Record
from authority.gnd.typed_dates import EXACT_CODES, YEAR_CODES, has_days, read_date, years_of

_VAGUE = re.compile(
    r"(?:(?P<circa>ca\.?|circa|um|etwa|gegen) ?|(?P<bound>vor |nach |before |after ))?"
    r"(?P<years>[1-9][0-9]{2,3}(?:/[0-9]{1,4})?)"
)


def as_approximate(field: Field, record: Record) -> list[Field]:
    """What stands in place of a 548 such as "um 1788" to "1850". Empty if nothing is vague.

    A day that is known goes to a second field, for the exact dates.
    """
    code = field.get("4")
    typed = [(part, text) for part, text in field.subfields if part in DATE_CODES]
    if field.tag != "548" or code == "datu" or code in YEAR_CODES:
        return []
    if [subfield for subfield, _text in typed] not in (["a"], ["b"], ["a", "b"]):
        return []
    known = {subfield: date for subfield, text in typed if (date := read_date(text))}
    vague = {subfield: _vague_date(text) for subfield, text in typed if subfield not in known}
    if not vague or not all(vague.values()):
        return []
    if len(typed) == 1 and vague.get("a", "").isdigit():
        return []  # The rule for a date's form takes a lone "um 1850".
    exact = Field("548", (*known.items(), ("4", EXACT_CODES.get(code, ""))))
    added = []
    if code in EXACT_CODES and has_days(exact) and exact.get("4") not in record.values("548", "4"):
        known, added = dict(years_of(exact).subfields), [exact]
    dates = known | vague
    period = f"{dates.get('a', '')}-{dates.get('b', '')}"
    return [field.with_subfields((("d", period), *field.without(*DATE_CODES).subfields)), *added]


def _vague_date(text: str) -> str:
    """Without "ca.", which an approximate date says by itself. Empty if it is no vague date."""
    found = _VAGUE.fullmatch(" ".join(text.lower().split()))
    return (found["bound"] or "") + found["years"] if found else ""
