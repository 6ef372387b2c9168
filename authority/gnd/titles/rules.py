"""The rules of guide 5550, and the few that a title needs beside them."""

import re
from collections.abc import Iterator

from ..identifiers import is_local, is_valid
from ..messages import _, excerpt
from ..record import Field, Record
from ..rules import codes, links, structure, text
from ..rules.context import Context
from ..rules.finding import Finding, error, warning
from ..rules.fixes import change_value, remove_field
from ..rules.registry import TITLE_RULES, at, field_rule, missing, positioned, record_rule
from ..rules.values import is_calendar_date
from .title import HEADING, provenance

__all__ = ["TITLE_RULES"]

_GUIDE = "guide 5550"
_NEVER_LINKED = ("SWD", "IBP", "DBSM-S", "DBSM-P")
_ALWAYS_LINKED = ("IBP-GND", "DBSM-GND")

for _name, _check in {
    "code-unknown": codes.code_unknown,
    "code-retired": codes.code_retired,
    "subfield-unknown": structure.subfield_unknown,
    "subfield-repeated": structure.subfield_repeated,
    "link-number": links.link_number,
    "link-target-missing": links.link_target_missing,
    "link-target-type": links.link_target_type,
    "link-to-marked-record": links.link_to_marked_record,
    "link-to-reference": links.link_to_reference,
}.items():
    field_rule(_name, _GUIDE, HEADING, for_titles=True)(_check)
field_rule("control-character", "gndweb", "....", for_titles=True)(text.control_character)
record_rule("field-repeated", "gndweb", for_titles=True)(structure.field_repeated)
record_rule("record-too-large", "gndweb", for_titles=True)(structure.record_too_large)


@record_rule("title-incomplete", "gndweb", for_titles=True)
def title_incomplete(record: Record, context: Context) -> Iterator[Finding]:
    """A title has a record type in 0500 that does not begin with T, and a title or a link in 4000."""
    if not re.fullmatch("[A-SU-Z][A-Za-z][A-Za-z0-9]{0,3}", record.get("0500", "0")):
        yield missing(
            "0500",
            error(_("Enter the record type of a title, such as Aa."), "0", record.get("0500", "0")),
        )
    # The title of a volume (Af) may be just the link to its set.
    if not (record.get("4000", "a") or record.get("4000", "9")):
        yield missing("4000", error(_("The title is missing. Enter it in 4000."), "a"))


@field_rule("heading-source", _GUIDE, HEADING, for_titles=True)
def heading_source(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$b is mandatory. A source that is only for links, or only for text, warns with the other."""
    source = field.get("b")
    if not source:
        yield error(_("The source is missing. Choose one in $b."), "b")
    elif source in _NEVER_LINKED and field.link:
        yield warning(_("The source %(code)s is meant for text, not for a link.", code=source), "b")
    elif source in _ALWAYS_LINKED and field.get("a"):
        yield warning(_("The source %(code)s is meant for a link, not for text.", code=source), "b")
    elif source.startswith(("IBP", "DBSM")) and provenance(field):
        yield warning(_("The source %(code)s has no provenance.", code=source), "b")


@field_rule("heading-form", _GUIDE, HEADING, for_titles=True)
def heading_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A heading is one of a link, a temporary number and text. A term may begin with :f or :z."""
    forms = sum(map(bool, (field.link, field.get("5"), field.get("a"))))
    if not forms:
        yield error(
            _("The heading is missing. Link one with F3, enter text, or remove the field."),
            "a",
            fix=remove_field(field),
        )
    elif forms > 1:
        yield error(
            _("Enter only one of a link, a temporary number ($5) and text ($a)."), "a", "several"
        )
    for term in field.values("a"):
        if term[:1] == ":" and not re.match(r":[fz] \S", term):
            message = _(
                "Write “%(value)s” as “:f Term” for a form, or as “:z Term” for a time.",
                value=excerpt(term),
            )
            yield error(message, "a", term)


@field_rule("temporary-number", _GUIDE, HEADING, for_titles=True)
def temporary_number(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$5 is a GND number or IDN, and is not allowed in records of the types *b*z and *d*z."""
    for number in field.values("5"):
        if re.match(".[bd].z", record.get("0500", "0")):
            yield error(
                _(
                    "A record of type %(type)s takes no temporary number. Link the heading"
                    " with F3.",
                    type=record.get("0500", "0"),
                ),
                "5",
                number,
            )
        elif not is_valid(number.upper()) or is_local(number):
            yield error(
                _("“%(number)s” is not a valid number. Check its digits.", number=excerpt(number)),
                "5",
                number,
            )


@field_rule("provenance-form", _GUIDE, HEADING, for_titles=True)
def provenance_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """$K is from 0 to 1, with a decimal comma. $D is a real date, as JJJJ-MM-TT."""
    confidence = re.compile(r"0(,[0-9]+)?|1(,0+)?")
    for position, (code, value) in enumerate(field.subfields):
        if code == "K" and not confidence.fullmatch(value):
            respelt = value.replace(".", ",")
            fix = change_value(field, position, respelt) if confidence.fullmatch(respelt) else None
            yield error(
                _(
                    "“%(value)s” is no confidence. Enter 0 to 1 with a comma, such as 0,875.",
                    value=excerpt(value),
                ),
                code,
                value,
                fix,
            )
        elif code == "D" and not is_calendar_date(value):
            yield error(
                _("“%(value)s” is not a date. Enter it as YYYY-MM-DD.", value=excerpt(value)),
                code,
                value,
            )


@record_rule("heading-doubled", "gndweb", for_titles=True)
def heading_doubled(record: Record, context: Context) -> Iterator[Finding]:
    """A link that stands twice with one source warns."""
    seen = set()
    for position, field in positioned(record, HEADING):
        key = field.link and (context.identity(field.link), field.get("b"))
        if key and key in seen:
            yield at(
                position,
                field,
                warning(_("This heading is already in the record."), fix=remove_field(field)),
                context,
            )
        seen.add(key)
