"""The years in which a record's dates of any kind must lie."""

from authority.gnd.record import Record
from authority.gnd.written_dates import read_date

_MAX_AGE = 125
_FAR = 100_000
# The properties whose dates lie within a life, or within the existence of a body or a place.
WITHIN_LIFETIME = frozenset(
    {
        "dateOfBirth",
        "dateOfDeath",
        "dateOfBirthAndDeath",
        "dateOfEstablishment",
        "dateOfTermination",
        "dateOfEstablishmentAndTermination",
    }
)


def is_outside_lifetime(years: range, record: Record) -> bool:
    """Whether all these years are before its beginning or after its end, as far as either is known."""
    begun, ended = _years(record, "a"), _years(record, "b")
    longest = _MAX_AGE if record.type in "pn" and "pif" not in record.entity_codes else _FAR
    if begun and (years[-1] < min(begun) or years[0] > max(begun) + longest):
        return True
    return bool(ended) and (years[0] > max(ended) or years[-1] < min(ended) - longest)


def _years(record: Record, subfield: str) -> list[int]:
    """The first and the last year that each of its beginnings, or of its ends, may be in."""
    fields = (field for field in record.all("548") if field.get("4") in ("datl", "datx", "datb"))
    dates = filter(None, (read_date(field.get(subfield)) for field in fields))
    return [year for date in dates for year in (date.widest_years[0], date.widest_years[-1])]
