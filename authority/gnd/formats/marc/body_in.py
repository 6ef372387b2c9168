"""Drops from MARC's fields what the record says elsewhere, and keeps what is irregular.

MARC repeats a person's dates and a work's creator in every name. Where it does so as the writer
would, the repetition goes; where not, it stays with the field, so that an export gives it back.
"""

from functools import lru_cache

from ...directory import FIELDS, RENAMED
from ...headings import own_name
from ...record import MARC_PREFIX, MARC_TAG, Field, Record, Subfield, first_code
from ..base import WriteOptions
from . import names
from .fields_in import SPECS, field_from_marc
from .fields_out import SOURCES, Writing, field_to_marc, usual_indicators
from .model import RECURRING_FIELDS, RECURRING_TAGS, MarcField, kept_whole

_DATES = MARC_PREFIX + "d"
_OPTIONS = WriteOptions()
_NO_RECORD = Writing(Record(()), _OPTIONS)
# The writer decides the order of these fields' subfields, so it may differ from the file's.
_REORDERED = frozenset({"024", "034", *SOURCES, *(tag for tag in FIELDS if tag[0] == "7")})


def body_from_marc(marc_fields: list[MarcField], header: Record, *, modern: bool) -> list[Field]:
    fields, names_of_record, record_type = [], [], header.type
    for marc in marc_fields:
        tag = marc.tag
        if tag not in SPECS or not first_code(marc.subfields):
            fields.append(kept_whole(marc))
        elif tag in RECURRING_TAGS:
            fields.append(_read_recurring(marc, record_type, modern))
        elif tag[0] in "147":
            names_of_record.append(marc)
        else:
            fields.append(_read_alone(marc, record_type, modern))
    if names_of_record:
        relations = [field for field in fields if field.tag[0] == "5"]
        writing = Writing(Record((*header.all("008"), *relations)), _OPTIONS)
        for marc in names_of_record:
            field = _plain_name_of_person(marc, writing.dates, header)
            if field is None:
                field = field_from_marc(marc, record_type, modern=modern)
                field = _with_irregularities(marc, field, writing, header, modern=modern)
            fields.append(field)
    return fields


def _plain_name_of_person(marc: MarcField, dates: str, header: Record) -> Field | None:
    """A surname and forename with the record's dates, as most are, has nothing irregular to keep."""
    code, text = marc.subfields[0]
    is_plain = (
        (marc.indicators, code) == ("1 ", "a")
        and marc.tag in ("100", "400")
        and marc.subfields[1:] == ((("d", dates),) if dates else ())
        and "pif" not in header.entity_codes
    )
    return Field(marc.tag, tuple(names.person_from_marc(text, "1"))) if is_plain else None


def _read_alone(marc: MarcField, record_type: str, modern: bool) -> Field:
    field = field_from_marc(marc, record_type, modern=modern)
    return _with_irregularities(marc, field, _NO_RECORD, _NO_RECORD.record, modern=modern)


_read_recurring = lru_cache(maxsize=RECURRING_FIELDS)(_read_alone)


def _with_irregularities(
    marc: MarcField, field: Field, writing: Writing, header: Record, *, modern: bool
) -> Field:
    spec, is_complete = FIELDS[field.tag], marc.is_complete
    name = field.link.name if field.link else None
    if spec.name_kind and not field.link:
        if spec.name_kind == "p" and field.tag != "500":
            field = _without_usual_dates(field, writing.dates, stated=is_complete)
        elif field.tag in ("130", "430"):
            field = _without_usual_creator(marc, field, writing)
        name = own_name(field)
        if field.tag in ("130", "430", "530", "730"):
            usual = field.tag in ("130", "430") and not field.get(MARC_TAG)
            name = name._replace(creator=writing.creator if usual else None)
    if not is_complete:
        return field
    if marc.indicators != usual_indicators(field, name, header) and marc.tag not in RENAMED:
        field = field._replace(indicators=marc.indicators)
    return _with_order(marc, field, writing) if modern and field.tag in _REORDERED else field


def _without_usual_dates(field: Field, dates: str, *, stated: bool) -> Field:
    if not dates:
        return field
    found = field.values(_DATES)
    if found == [dates]:
        return field.without(_DATES)
    if stated and not found and (field.get("a") or field.get("P")):
        return field.with_subfields((*field.subfields, (_DATES, "")))
    return field


def _without_usual_creator(marc: MarcField, field: Field, writing: Writing) -> Field:
    creator = writing.creator
    if creator is None:
        return field
    if not field.get(MARC_TAG):
        # A typed title gets its creator; one that a file has without it stays without.
        return (
            field.with_subfields(((MARC_TAG, marc.tag), *field.subfields))
            if marc.is_complete
            else field
        )
    codes = [code for code, _value in field.subfields]
    start, end = codes.index(MARC_TAG), codes.index("a")
    stated: list[Subfield] = [(code[-1], value) for code, value in field.subfields[start + 1 : end]]
    if stated == names.name_to_marc(creator) and marc.tag[1:] == names.CREATOR_SUFFIXES.get(
        creator.kind
    ):
        return field.with_subfields(field.subfields[:start] + field.subfields[end:])
    return field


def _with_order(marc: MarcField, field: Field, writing: Writing) -> Field:
    written: list[Subfield | None] = list(field_to_marc(field, writing).subfields)
    if tuple(written) == marc.subfields or sorted(filter(None, written)) != sorted(marc.subfields):
        return field
    order = []
    for subfield in marc.subfields:
        order.append(written.index(subfield))
        written[order[-1]] = None
    return field._replace(order=tuple(order))
