"""The dates of field 548 as a reader would write them."""

from django.utils.translation import gettext as _

from authority.gnd.dates import APPROXIMATE, parse_date
from authority.gnd.record import Field


def readable_date(text: str) -> str:
    """A GND date as people write it.

    Without an unknown day or month, and with BC spelled out. What is no date stays as it is.
    """
    date = parse_date(text)
    if date is None:
        return text
    known = [date.year]
    if date.is_full and (date.day, date.month) != ("XX", "XX"):
        known = [date.month, date.year] if date.day == "XX" else [date.day, date.month, date.year]
    shown = ".".join(known)
    return _("%(date)s BC") % {"date": shown} if date.before_christ else shown


def readable_dates(field: Field) -> str:
    start, end, point = (readable_date(field.get(code)) for code in "abc")
    span = ""
    if start and end:
        span = f"{start} – {end}"
    elif start:
        span = _("from %(date)s") % {"date": start}
    elif end:
        span = _("until %(date)s") % {"date": end}
    approximate = field.get("d") and APPROXIMATE + field.get("d").removeprefix(APPROXIMATE)
    return ", ".join(filter(None, [span, point, approximate]))
