"""What the reconciliation service can say about a record, and compare a column with."""

from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.codes import ACTIVE, CodeLists
from authority.gnd.directory import RELATION_TAGS, TYPE_LABELS
from authority.gnd.headings import cited_name, heading_text, preferred_name, variant_names
from authority.gnd.record import Record
from authority.translation import translated

# The names of the GND ontology's classes.
TYPE_IDS = {
    "p": "Person",
    "b": "CorporateBody",
    "f": "ConferenceOrEvent",
    "u": "Work",
    "g": "PlaceOrGeographicName",
    "s": "SubjectHeading",
}

Value = dict[str, str]


class Property(NamedTuple):
    id: str
    name: str
    types: str
    values: Callable[[Record], list[Value]]


def type_json(record_type: str) -> dict[str, str]:
    kind = record_type.replace("n", "p")
    return {"id": TYPE_IDS[kind], "name": translated(TYPE_LABELS[kind])}


def _texts(read: Callable[[Record], list[str]]) -> Callable[[Record], list[Value]]:
    return lambda record: [{"str": text} for text in read(record) if text]


def _life(code: str) -> Callable[[Record], list[Value]]:
    """The year, and then the day where the record has it."""
    return _texts(
        lambda record: [
            f.get(code)
            for kind in ("datl", "datx")
            for f in record.all("548")
            if f.get("4") == kind
        ]
    )


def _related(code: str) -> Callable[[Record], list[Value]]:
    def values(record: Record) -> list[Value]:
        fields = [
            field
            for tag in RELATION_TAGS.values()
            for field in record.all(tag)
            if field.get("4") == code
        ]
        return [
            {"id": field.link.number, "name": heading_text(cited_name(field)) or field.link.number}
            if field.link
            else {"str": heading_text(cited_name(field))}
            for field in fields
        ]

    return values


def properties(lists: CodeLists) -> dict[str, Property]:
    """Each relation code is one, under its code."""
    every = "".join(TYPE_IDS)
    found = [
        Property(
            "preferredName",
            _("Preferred name"),
            every,
            _texts(lambda r: [heading_text(preferred_name(r))]),
        ),
        Property("variantName", _("Variant names"), every, _texts(variant_names)),
        Property("gndIdentifier", _("GND number"), every, _texts(lambda record: [record.gnd_id])),
        Property("dateOfBirth", _("Date of birth"), "p", _life("a")),
        Property("dateOfDeath", _("Date of death"), "p", _life("b")),
        Property("entityCode", _("Entity code"), every, _texts(lambda record: record.entity_codes)),
        Property(
            "geographicAreaCode",
            _("Country code"),
            every,
            _texts(lambda record: record.values("043", "a")),
        ),
        Property(
            "gndSubjectCategory",
            _("Subject category"),
            every,
            _texts(lambda record: record.values("065", "a")),
        ),
    ]
    by_id = {item.id: item for item in found}
    for code in lists.every("relation"):
        if code.tag in RELATION_TAGS.values():
            known = by_id.get(code.code) or Property(
                code.code, f"{translated(code.label)} ({code.code})", "", _related(code.code)
            )
            by_id[code.code] = known._replace(
                types=known.types + (code.types or "") * (code.status == ACTIVE)
            )
    return by_id
