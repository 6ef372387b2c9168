"""The fields that the system fills, and those that a copy must not inherit."""

import re
from datetime import datetime

from .conventions import with_usual_conventions
from .directory import is_editable
from .record import MARC_PREFIX, Field, Record

# PICA names an institution by a four-digit number that only the GND's own system assigns.
UNKNOWN_INSTITUTION = "0000"
DEFAULT_LEVEL = "1"

_STAMP = re.compile(
    r"(?P<institution>[^:]*):(?P<day>[0-9]{2})-(?P<month>[0-9]{2})-(?P<year>[0-9]{2})"
)
_TIME = re.compile(r"(?P<clock>[0-9]{2}:[0-9]{2}:[0-9]{2})(?:\.(?P<tenths>[0-9]))?.*")
_NOT_COPIED = {"010", "012", "023", "024", "028", "682", "689", "901", "903"}


def date_stamp(institution: str, yymmdd: str) -> str:
    return f"{institution}:{yymmdd[4:6]}-{yymmdd[2:4]}-{yymmdd[:2]}"


def stamp_date(stamp: str) -> str:
    """YYYYMMDD from NNNN:DD-MM-YY; no predecessor of the GND is older than 1970."""
    match = _STAMP.fullmatch(stamp)
    if match is None:
        return ""
    _institution, day, month, year = match.groups()
    return f"{'19' if year >= '70' else '20'}{year}{month}{day}"


def last_change(record: Record) -> str:
    """YYYYMMDDHHMMSS.F, as MARC 005 has it, or "" if the record does not say."""
    date = stamp_date(record.get("002", "0"))
    time = _TIME.fullmatch(record.get("002", "t"))
    clock = f"{time['clock'].replace(':', '')}.{time['tenths'] or 0}" if time else "000000.0"
    return date and date + clock


def stamp_change(record: Record, now: datetime) -> Record:
    stamp = date_stamp(UNKNOWN_INSTITUTION, f"{now:%y%m%d}")
    changed = Field("002", (("0", stamp), ("t", f"{now:%H:%M:%S}.000")))
    return record.without("002", MARC_PREFIX + "005").plus(changed)


def stamp_creation(
    record: Record, now: datetime, isil: str, local_id: str, office: str = ""
) -> Record:
    """Adds a new record's system fields: 001, 003, 797 and 903.

    `office` is the ISIL of the network's editorial office, if that is not the institution.
    """
    stamp = (("0", date_stamp(UNKNOWN_INSTITUTION, f"{now:%y%m%d}")),)
    fields = [Field("001", stamp), Field("003", stamp), Field("797", (("0", local_id),))]
    fields += [
        Field("903", ((code, value),))
        for code, value in (("e", isil), ("r", office or isil))
        if value and not record.values("903", code)
    ]
    return stamp_change(record, now).plus(*fields)


def with_change_code(record: Record) -> Record:
    """682 sets 010 to u; 689 sets it to its own $a. A shortened stub stays one."""
    wanted = "u" if record.all("682") else record.get("689", "a")
    if wanted not in ("u", "g", "p", "s") or record.change_code in (wanted, "z" + wanted):
        return record
    return record.without("010").plus(Field("010", (("a", wanted),)))


def editable_fields(record: Record) -> list[Field]:
    return [field for field in record.fields if is_editable(field.tag)]


def with_edits(stored: Record | None, edited: Record) -> Record:
    """The edited fields, with everything from the stored record that nobody may edit."""
    kept = [field for field in stored.fields if not is_editable(field.tag)] if stored else []
    return Record.of([*kept, *editable_fields(edited)])


def copy_as_new(record: Record, best_level: str = DEFAULT_LEVEL) -> Record:
    """What describes the entity, without what identifies or administers the old record."""
    fields = [
        Field(
            field.tag,
            tuple((code, value) for code, value in field.subfields if len(code) == 1),
            field.link,
        )
        for field in editable_fields(record.without("005", *_NOT_COPIED))
    ]
    record_type = "p" if record.type == "n" else record.type
    level = max(record.level, best_level) if record.level in tuple("12345") else best_level
    type_code = f"T{record_type}{level}{'e' if record.is_reference else ''}"
    return with_usual_conventions(Record.of([Field("005", (("0", type_code),)), *fields]))
