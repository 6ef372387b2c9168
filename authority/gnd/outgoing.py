"""A record as the GND takes it, which differs a little from the one that is stored here."""

from .formats.marc.fixed_fields import FIXED_DATA_DIFFERENCES
from .identifiers import is_local, stated_local_id
from .record import MARC_PREFIX, Field, Link, Record

# The positions of MARC 008 that follow from the record being a Hinweissatz.
_REFERENCE_POSITIONS = ("09", "14", "15", "16", "33")


def outgoing(record: Record, received_stamp: str) -> Record:
    """The record as it is sent to the GND.

    With DNB's own time of change in MARC 005, by which it knows what we have changed.

    A record that DNB has never sent gets no 005.
    """
    fields = []
    for field in record.without("002", MARC_PREFIX + "005").fields:
        if field.link and field.link.gnd_id and is_local(field.link.idn):
            fields.append(field._replace(link=field.link._replace(idn="")))
        elif field.tag == FIXED_DATA_DIFFERENCES and record.is_reference:
            fields.append(field.without(*_REFERENCE_POSITIONS))
        else:
            fields.append(field)
    if received_stamp:
        fields.append(Field(MARC_PREFIX + "005", (("", received_stamp),)))
    return Record.of(fields)


def is_local_link(link: Link | None) -> bool:
    """Whether the target has no number that DNB knows."""
    return link is not None and not link.gnd_id and is_local(link.idn)


def without_local_identifiers(record: Record) -> Record:
    """Drops the record's local identifier and the links by one, which DNB's system cannot read."""
    return Record.of(
        field
        for field in record.fields
        if not is_local_link(field.link)
        and not (field.tag == "797" and is_local(field.get("0")))
        and not stated_local_id(Record((field,)))
    )


def with_editorial_office(record: Record, isil: str, office: str) -> Record:
    """Names the office in 903 $r, where that is empty or names the institution itself."""
    if (
        not office
        or record.values("903", "r") not in ([], [isil])
        or record.get("903", "r") == office
    ):
        return record
    others = [field.without("r") for field in record.all("903")]
    kept = [field for field in others if field.subfields]
    return record.without("903").plus(*kept, Field("903", (("r", office),)))
