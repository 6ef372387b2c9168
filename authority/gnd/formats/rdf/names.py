"""Describes a record's preferred and variant names."""

from collections.abc import Iterator

from ...directory import FIELDS
from ...headings import name_text, own_name, person_text, without_filing_mark
from ...ontology import FAMILY, TYPE_IDS, kind_of
from ...record import Field, Record
from .nodes import Node, Statement, gndo, literals

_CLASSES = TYPE_IDS | {"n": "Person", FAMILY: "Family"}
_PERSON_PARTS = {
    "P": "personalName",
    "d": "forename",
    "c": "prefix",
    "a": "surname",
    "n": "counting",
    "l": "nameAddition",
    "g": "nameAddition",
}
_SPECIAL_VARIANTS = {
    "abku": "abbreviatedNameForThe{}",
    "tmzu": "titleWithOtherTitleInformation",
}
_TYPES_WITH_SPECIAL_VARIANTS = {"abku": "bfug", "tmzu": "u"}


def name_statements(record: Record) -> Iterator[Statement]:
    kind = kind_of(record)
    if not kind:
        return
    if record.heading_field:
        yield from _name("preferred", record.heading_field, kind)
    for field in record.fields:
        if field.tag not in FIELDS or not FIELDS[field.tag].name_kind:
            continue
        code = field.get("4")
        # A 7XX with a script is a name of this record, and not another file's heading.
        is_in_own_script = field.tag[0] == "7" and field.get("U")
        if field.tag[0] == "4" and kind in _TYPES_WITH_SPECIAL_VARIANTS.get(code, ""):
            yield from literals(_SPECIAL_VARIANTS[code].format(_CLASSES[kind]), [_text(field)])
        elif field.tag[0] == "4" or is_in_own_script:
            yield from _name("variant", field, kind)


def _name(role: str, field: Field, kind: str) -> Iterator[Statement]:
    yield from literals(f"{role}NameForThe{_CLASSES[kind]}", [_text(field)])
    if kind in ("p", "n") and FIELDS[field.tag].name_kind == "p":
        parts = [
            statement
            for code, name in _PERSON_PARTS.items()
            for statement in literals(name, map(without_filing_mark, field.values(code)))
        ]
        if parts:
            yield gndo(f"{role}NameEntityForThePerson", Node(tuple(parts)))


def _text(field: Field) -> str:
    name = own_name(field)
    if name.kind != "p":
        return name_text(name)
    main = " ".join(filter(None, (person_text(name.parts), field.get("c"), field.get("n"))))
    additions = [*field.values("l"), *field.values("g")]
    return without_filing_mark(", ".join(filter(None, (main, *additions))))
