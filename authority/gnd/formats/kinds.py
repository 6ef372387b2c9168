"""Tells GND authority records from the other records that files hold."""

from ..messages import Message, _, excerpt
from ..record import MARC_PREFIX, Field, Record

# Marks a record that is carried whole, unread. $f is its family, $t what it is, $n its number.
FOREIGN = "foreign"


def foreign_record(family: str, what: str, number: str, fields: list[Field]) -> Record:
    return Record((Field(FOREIGN, (("f", family), ("t", what), ("n", number))), *fields))


def foreign_family(record: Record) -> str:
    """ "marc", "pica" or "pica3" for a record that only its own family of formats can write."""
    first = record.fields[0] if record.fields else None
    return first.get("f") if first and first.tag == FOREIGN else ""


def foreign_fields(record: Record) -> list[Field]:
    return [field._replace(tag=field.tag.removeprefix(MARC_PREFIX)) for field in record.fields[1:]]


def skip_reason(record: Record) -> Message | None:
    if not foreign_family(record):
        return None
    what, number = record.get(FOREIGN, "t"), excerpt(record.get(FOREIGN, "n")) or "–"
    if what == "title":
        return _("%(number)s is a title record.", number=number)
    if what == "classification":
        return _("%(number)s is a classification record.", number=number)
    return _(
        "%(number)s has the type %(type)s, which the GND lacks.", number=number, type=excerpt(what)
    )
