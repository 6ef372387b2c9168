"""Finds the field that a message of DNB's validation is about."""

import re

from .directory import FIELDS
from .messages import _
from .record import Record
from .rules import Finding, Severity

RULE = "gnd-message"
_TAGS = {spec.pica_plus: tag for tag, spec in FIELDS.items()} | {tag: tag for tag in FIELDS}
# A PICA3 or PICA+ tag that is no part of a longer number or of a date.
_TAG = re.compile(r"(?<![\w./-])[0-9]{3}(?:[A-Z@](?:/[0-9]{2})?)?(?![\w@]|[./-][0-9])")
_SUBFIELD = re.compile(r"\$(?P<code>[0-9A-Za-z])")


def finding_for(text: str, record: Record) -> Finding:
    """One of DNB's messages as a finding, at the first field that it names, if any.

    It is a warning, since it may be about something that cannot be mended here.
    """
    named = [name.removesuffix("/00") for name in _TAG.findall(text)]
    tag = next((_TAGS[name] for name in named if name in _TAGS), "")
    positions = [position for position, field in enumerate(record.fields) if field.tag == tag]
    # Of several fields with this tag, the one whose values the text quotes.
    position = max(positions, key=lambda at: _quoted_length(text, record, at), default=None)
    subfield = _SUBFIELD.search(text) if tag else None
    return Finding(
        _("DNB says: %(text)s", text=text),
        Severity.WARNING,
        subfield=subfield["code"] if subfield and subfield["code"] in FIELDS[tag].subfields else "",
        subject=(text,),
        tag=tag,
        position=position,
        rule=RULE,
    )


def _quoted_length(text: str, record: Record, position: int) -> int:
    field = record.fields[position]
    values = [value for _code, value in field.subfields]
    values += field.link.numbers if field.link else ()
    return sum(len(value) for value in values if value in text)
