"""Titles from and to the three families of formats. A field that was not edited goes out as it came."""

import re
from types import ModuleType

from ..formats.base import FormatError
from ..formats.kinds import FOREIGN, foreign_family, foreign_record
from ..headings import heading_with_dates
from ..messages import _
from ..record import MARC_PREFIX, Field, Record
from . import marc, pica3, pica_plus
from .title import HEADING, Title, Understood

# Each has read(carried), write(field, others) and sort_key(carried field).
_FAMILIES: dict[str, ModuleType] = {"pica": pica_plus, "pica3": pica3, "marc": marc}
_URN = re.compile(r"urn:nbn:[^\s$]+")
_URN_FIELDS = ("004U", MARC_PREFIX + "024", "2050")


def is_title(record: Record) -> bool:
    return bool(foreign_family(record)) and record.get(FOREIGN, "t") == "title"


def _understood(carried: Record) -> list[Understood]:
    family = foreign_family(carried)
    return list(_FAMILIES[family].read(list(carried.fields[1:]))) if family else []


def read_title(carried: Record) -> Title:
    return Title(Record.of(item.field for item in _understood(carried)), carried)


def unread_fields(carried: Record) -> list[Field]:
    read = {at for item in _understood(carried) for at in item.sources}
    return [field for at, field in enumerate(carried.fields[1:]) if at not in read]


def carried_tag(field: Field) -> str:
    if field.tag != "line":
        return field.tag.replace(MARC_PREFIX, "MARC ")
    tag, _blank, _content = field.get("").partition(" ")
    return tag


def urn_of(carried: Record) -> str:
    fields = (
        field
        for field in carried.fields
        if field.tag in _URN_FIELDS or field.get("")[:4] in _URN_FIELDS
    )
    return next(
        (
            match[0][:200]
            for field in fields
            for _code, value in field.subfields
            if (match := _URN.search(value))
        ),
        "",
    )


def stamp_of(carried: Record) -> str:
    """The day of the last change as YYYYMMDD, which both families have."""
    if stamp := re.search(r":([0-9]{2})-([0-9]{2})-([0-9]{2})", carried.get("001B", "0")):
        day, month, year = stamp.groups()
        return ("19" if year >= "70" else "20") + year + month + day
    date = re.match(r"[0-9]{8}", carried.get(MARC_PREFIX + "005", ""))
    return date[0] if date else ""


def _is_same(one: Field, other: Field) -> bool:
    if (one.tag, one.subfields) != (other.tag, other.subfields) or not (one.link and other.link):
        return (one.tag, one.subfields, one.link) == (other.tag, other.subfields, other.link)
    same_name = heading_with_dates(one.link.name) == heading_with_dates(other.link.name)
    return same_name and bool(one.link.numbers & other.link.numbers)


def in_family(title: Title, family: str) -> tuple[Record, list[str]]:
    """The title for the writers of this family, and what they will not hold."""
    if family not in _FAMILIES:
        raise FormatError(_("Title records are not written as %(format)s.", format=family))
    codec, came_in_family = _FAMILIES[family], foreign_family(title.carried) == family
    carried = list(title.carried.fields[1:]) if came_in_family else []
    originals = _understood(title.carried) if came_in_family else []
    lost = [] if came_in_family else [carried_tag(field) for field in unread_fields(title.carried)]
    changed = _changed_tags(title.record, originals)
    gone = {at for item in originals if item.field.tag in changed for at in item.sources}
    gone -= {at for item in originals if item.field.tag not in changed for at in item.sources}
    fields = [field for at, field in enumerate(carried) if at not in gone]
    for field in (field for field in title.record.fields if field.tag in changed):
        same = next((item for item in originals if _is_same(item.field, field)), None)
        if same:
            originals.remove(same)
            written = [carried[at] for at in same.sources if at in gone]
            gone -= set(same.sources)
        else:
            written = codec.write(field, carried + fields)
            lost += _lost(field, list(codec.read(written)))
        for new in written:
            later = (
                at for at, other in enumerate(fields) if codec.sort_key(other) > codec.sort_key(new)
            )
            fields.insert(next(later, len(fields)), new)
    return foreign_record(
        family, "title", title.record.get("0100", "0"), _with_leader(fields, family)
    ), list(dict.fromkeys(lost))


def _changed_tags(record: Record, originals: list[Understood]) -> set[str]:
    before = Record.of(item.field for item in originals)
    return {
        tag
        for tag in {field.tag for field in (*record.fields, *before.fields)}
        if len(record.all(tag)) != len(before.all(tag))
        or not all(map(_is_same, record.all(tag), before.all(tag)))
    }


def _lost(field: Field, returned: list[Understood]) -> list[str]:
    if not returned:
        return [field.tag + (" $5" if field.tag == HEADING and field.get("5") else "")]
    held = {item for each in returned for item in each.field.subfields}
    return [
        f"{field.tag} ${code[-1]}" for code, value in field.subfields if (code, value) not in held
    ]


def _with_leader(fields: list[Field], family: str) -> list[Field]:
    """Adds a missing leader in MARC, since only that tells a title from an authority record."""
    return [*marc.write(Field("0500"), fields), *fields] if family == "marc" else fields
