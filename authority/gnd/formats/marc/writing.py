"""A Record to MARC fields in today's DNB style."""

from ...directory import FIELDS
from ...record import MARC_PREFIX, Record
from ..base import WriteOptions
from ..kinds import foreign_family
from .fields_out import Writing, field_to_marc
from .header_out import HEADER_TAGS, header_to_marc
from .model import LEADER, MarcField, restored_whole

_BODY_ORDER = {
    tag: spec.pica_plus for tag, spec in FIELDS.items() if spec.marc and tag not in HEADER_TAGS
}


def marc_from_record(
    record: Record, options: WriteOptions, *, terse: bool = False
) -> list[MarcField]:
    if foreign_family(record):
        return [restored_whole(field) for field in record.fields[1:]]
    writing = Writing(record, options, terse)
    kept = [
        restored_whole(field)
        for field in record.fields
        if field.tag.startswith(MARC_PREFIX) and field.tag not in HEADER_TAGS
    ]
    fields = header_to_marc(writing) + body_to_marc(writing) + kept
    return sorted(fields, key=lambda field: "" if field.tag == LEADER else field.tag)


def body_to_marc(writing: Writing) -> list[MarcField]:
    """The MARC fields for all but the header.

    In the order of the PICA+ tags, which decides among fields that share a MARC tag.
    """
    fields = [field for field in writing.record.fields if field.tag in _BODY_ORDER]
    fields.sort(key=lambda field: _BODY_ORDER[field.tag])
    return [marc for field in fields if (marc := field_to_marc(field, writing)).subfields]
