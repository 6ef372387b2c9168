"""Which fields and subfields a record may have, and how often."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..directory import ALL_FIELDS, FIELDS, TYPE_LABELS, is_editable
from ..formats.base import MAX_FIELDS, MAX_RECORD_BYTES
from ..messages import Label, _, excerpt
from ..record import Field, Record
from .context import Context
from .finding import Finding, error, error_if, warning
from .fixes import remove_field, remove_subfield
from .registry import at, field_rule, is_blank, missing, positioned, record_rule
from .shapes import repeats_a_code

_TYPE_CODE = re.compile(r"T[pbfugs][0-9a-z]e?")
_KNOWN_TAGS = frozenset(FIELDS)
# Fields of the format that the directory leaves out, and the local ones.
_UNCHECKED_TAGS = re.compile(r"372|9[89][0-9]")
_MAX_CODES = {"043": 4, "065": 5}
# The rules for names and relation codes say more about theirs.
_REQUIRED = {
    tag: [
        subfield
        for subfield in spec.subfields.values()
        if subfield.required and not subfield.is_name and subfield.code != "4"
    ]
    for tag, spec in ALL_FIELDS.items()
}


@record_rule(
    "record-type",
    "validation table",
    always=True,
    label=Label("Satzart fehlerhaft", "Faulty record type"),
)
def record_type(record: Record, context: Context) -> Iterator[Finding]:
    """005 is mandatory: T, one of the six types, a level, and e in a Hinweissatz."""
    if not record.all("005"):
        yield missing(
            "005", error(_("The record type is missing. Enter it in 005, such as Ts1."), "0")
        )
    for position, field in positioned(record, "005"):
        value = field.get("0")
        if not _TYPE_CODE.fullmatch(value):
            message = _(
                "“%(value)s” is not a record type. Enter T, one of p, b, f, u, g, s, and the level,"
                " such as Ts1.",
                value=excerpt(value),
            )
            yield at(position, field, error(message, "0", value[:2]), context)


@record_rule(
    "record-type-changed",
    "STA",
    always=True,
    label=Label("Satztyp geändert", "Record type changed"),
)
def record_type_changed(record: Record, context: Context) -> Iterator[Finding]:
    """The type of a saved record never changes."""
    stored = context.stored
    if stored and stored.type and record.type != stored.type:
        message = _(
            "The type of a saved record cannot change. Keep T%(type)s, or copy the record as new.",
            type=stored.type,
        )
        for position, field in positioned(record, "005"):
            yield at(position, field, error(message, "0"), context)


@record_rule(
    "field-unknown",
    "format concordance",
    label=Label("Unbekanntes Feld", "Unknown field"),
    warns=True,
)
def field_unknown(record: Record, context: Context) -> Iterator[Finding]:
    """Only the format's fields are entered. Local fields and 372 are kept unchecked."""
    if record.tags <= _KNOWN_TAGS:
        return
    for position, field in enumerate(record.fields):
        if field.tag not in FIELDS and is_editable(field.tag):
            if _UNCHECKED_TAGS.fullmatch(field.tag):
                finding = warning(
                    _("Field %(tag)s is kept as it is, and not checked.", tag=field.tag)
                )
            else:
                finding = error(
                    _(
                        "The GND has no field %(tag)s. Correct the number, or remove the field.",
                        tag=field.tag,
                    )
                )
            yield at(position, field, finding, context)


@field_rule(
    "field-not-allowed",
    "guide 150, validation table",
    label=Label("Feld passt nicht zum Satztyp", "Field does not suit the type"),
    warns=True,
    if_shape=lambda shape: not ALL_FIELDS[shape.tag].allows(shape.record_type),
)
def field_not_allowed(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A field stands only in the record types that it is meant for."""
    spec = ALL_FIELDS[field.tag]
    if record.type and not spec.allows(record.type):
        message = _(
            "Field %(tag)s is not allowed in a record of type %(type)s. Remove it.",
            tag=field.tag,
            type=TYPE_LABELS[record.type],
        )
        yield error_if(spec.types_binding, message, fix=remove_field(field))


@record_rule(
    "field-repeated",
    "guide 150, format concordance",
    always=True,
    label=Label("Feld wiederholt", "Field repeated"),
)
def field_repeated(record: Record, context: Context) -> Iterator[Finding]:
    """A non-repeatable field occurs once."""
    for position, (before, field) in enumerate(pairwise(record.fields), start=1):
        is_repeat = before.tag == field.tag
        if is_repeat and field.tag in ALL_FIELDS and not ALL_FIELDS[field.tag].repeatable:
            message = _(
                "Field %(tag)s may occur only once. Join the two, or remove one.", tag=field.tag
            )
            fix = remove_field(field) if field == before else None
            yield at(position, field, error(message, fix=fix), context)


@field_rule(
    "subfield-unknown",
    "guides 150, 550 and 551, format concordance",
    label=Label("Unbekanntes Unterfeld", "Unknown subfield"),
    if_shape=lambda shape: set(shape.codes) - ALL_FIELDS[shape.tag].subfields.keys(),
)
def subfield_unknown(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A field has only the subfields that the format gives it."""
    for position, (code, value) in enumerate(field.subfields):
        if len(code) == 1 and code not in ALL_FIELDS[field.tag].subfields:
            message = _(
                "Field %(tag)s has no subfield $%(code)s. Move its text, or remove it.",
                tag=field.tag,
                code=code,
            )
            yield error(message, code, value, remove_subfield(field, position))


@field_rule(
    "subfield-repeated",
    "guides 150, 550 and 551, format concordance",
    label=Label("Unterfeld wiederholt", "Subfield repeated"),
    if_shape=repeats_a_code,
)
def subfield_repeated(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """A non-repeatable subfield occurs once."""
    specs = ALL_FIELDS[field.tag].subfields
    seen: dict[str, str] = {}
    for position, (code, value) in enumerate(field.subfields):
        if code in seen and code in specs and not specs[code].repeatable:
            message = _(
                "$%(code)s may occur only once in this field. Remove one, or use a second field.",
                code=code,
            )
            yield error(
                message, code, fix=remove_subfield(field, position) if seen[code] == value else None
            )
        seen[code] = value


@field_rule(
    "subfield-missing",
    "format concordance, STA",
    label=Label("Unterfeld fehlt", "Subfield missing"),
    warns=True,
)
def subfield_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """Mandatory subfields are filled, such as notation and $t in 083; its $d only warns. No field
    is empty.
    """
    if not field.link and is_blank(field):
        yield error(_("The field is empty. Fill it in, or remove it."), fix=remove_field(field))
        return
    for subfield in _REQUIRED[field.tag]:
        if not field.get(code := subfield.code):
            message = _(
                "$%(code)s (%(label)s) is missing. Fill it in.", code=code, label=subfield.label
            )
            yield error_if(subfield.required == "yes", message, code)


@field_rule(
    "too-many-codes",
    "validation table",
    "|".join(_MAX_CODES),
    label=Label("Zu viele Codes", "Too many codes"),
    if_shape=repeats_a_code,
)
def too_many_codes(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """043 has at most four codes, and 065 at most five."""
    limit = _MAX_CODES[field.tag]
    for code in field.values("a")[limit:]:
        message = _(
            "Field %(tag)s takes at most %(limit)s codes. Remove %(code)s or another.",
            tag=field.tag,
            limit=limit,
            code=code,
        )
        yield error(message, "a")


@record_rule(
    "record-too-large", "gndweb", always=True, label=Label("Datensatz zu groß", "Record too large")
)
def record_too_large(record: Record, context: Context) -> Iterator[Finding]:
    """A record is small enough for its export to be imported again."""
    size = sum([len(value) + 50 for field in record.fields for _code, value in field.subfields])
    if len(record.fields) > MAX_FIELDS // 2 or size > MAX_RECORD_BYTES // 4:
        message = _(
            "The record is too large to be exchanged. Remove fields, or shorten the longest."
        )
        yield missing("005", error(message))
