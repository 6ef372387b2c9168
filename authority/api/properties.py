"""What the reconciliation service can say about a record, and compare a column with."""

from collections.abc import Callable, Collection, Iterator
from enum import StrEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.codes import ACTIVE, Code, CodeLists
from authority.gnd.dates import join_dates
from authority.gnd.directory import FIELDS, RELATION_TAGS
from authority.gnd.headings import cited_name, heading_text, preferred_name, variant_names
from authority.gnd.ontology import TYPE_IDS
from authority.gnd.record import Field, Record
from authority.gnd.released_tuples import unpacks_as_released
from authority.translation import translated

Value = dict[str, str]
Reader = Callable[[Record], list[Value]]

_EVERY_TYPE = "".join(TYPE_IDS)
# Properties of the ontology that stand for several others, whose names begin with these words.
_GENERAL_PROPERTIES = {
    "associatedPlace": ("placeOf", "characteristicPlace"),
    "broaderTerm": ("broaderTerm",),
    "hierarchicalSuperior": ("hierarchicalSuperior",),
    "predecessor": ("preceding",),
    "successor": ("succeeding",),
    "temporaryName": ("temporaryName",),
    "occasion": ("occasion",),
    "instrument": ("playedInstrument", "mediumOfPerformance"),
}


class Comparison(StrEnum):
    NAME = "name"
    DATE = "date"
    PERIOD = "period"
    CODE = "code"


@unpacks_as_released(4)
class Property(NamedTuple):
    """Something that a record has and a column can be compared with.

    `types` are the record types that it is proposed for.
    """

    id: str
    name: str
    types: str
    values: Reader
    comparison: Comparison = Comparison.NAME


def properties(lists: CodeLists) -> dict[str, Property]:
    """All properties by id. A relation is there under its code and its names in the ontology."""
    found = [*_names(), *_dates(), *_codes(), *_notes(), *_relations(lists)]
    by_id = {item.id: item for item in found}
    # Other names for the same thing are understood, but not proposed.
    aliases = {
        f"{general}ForThe{name}": general
        for general in ("preferredName", "variantName")
        for name in (*TYPE_IDS.values(), "Family")
    }
    aliases |= {
        f"{name}AsLiteral": name
        for name in ("affiliation", "placeOfBirth", "placeOfDeath", "professionOrOccupation")
    }
    return by_id | {
        alias: by_id[name]._replace(id=alias, types="")
        for alias, name in aliases.items()
        if name in by_id
    }


def _texts(read: Callable[[Record], list[str]]) -> Reader:
    return lambda record: [{"str": text} for text in read(record) if text]


def _subfield(tag: str, code: str) -> Reader:
    return _texts(lambda record: record.values(tag, code))


def _names() -> Iterator[Property]:
    heading = _texts(lambda record: [heading_text(preferred_name(record))])
    yield Property("preferredName", _("Preferred name"), _EVERY_TYPE, heading)
    yield Property("variantName", _("Variant names"), _EVERY_TYPE, _texts(variant_names))
    yield Property("surname", _("Surname"), "p", _subfield("100", "a"))
    yield Property("forename", _("Forename"), "p", _subfield("100", "d"))


def _dates() -> Iterator[Property]:
    """The date properties. Each gives the year, and then the day where the record has it."""

    def dated(kinds: str, read: Callable[[Field], str]) -> Reader:
        return _texts(
            lambda record: [
                read(field)
                for kind in kinds.split()
                for field in record.all("548")
                if field.get("4") == kind
            ]
        )

    def start(field: Field) -> str:
        return field.get("a")

    def end(field: Field) -> str:
        return field.get("b")

    for name, label, types, kinds, read in (
        ("dateOfBirth", _("Date of birth"), "p", "datl datx", start),
        ("dateOfDeath", _("Date of death"), "p", "datl datx", end),
        ("dateOfEstablishment", _("Date of establishment"), "bg", "datb", start),
        ("dateOfTermination", _("Date of termination"), "bg", "datb", end),
    ):
        yield Property(name, label, types, dated(kinds, read), Comparison.DATE)
    for name, label, types, kinds in (
        ("dateOfBirthAndDeath", _("Life dates"), "p", "datl"),
        ("periodOfActivity", _("Period of activity"), "p", "datw datz"),
        ("dateOfEstablishmentAndTermination", _("Period of existence"), "bg", "datb"),
        ("dateOfConferenceOrEvent", _("Date of the event"), "f", "datv"),
        ("dateOfPublication", _("Date of publication"), "u", "datj"),
        ("dateOfProduction", _("Date of production"), "u", "dats"),
        ("dateOfDiscovery", _("Date of discovery"), "u", "datf"),
    ):
        yield Property(name, label, types, dated(kinds, join_dates), Comparison.PERIOD)


def _codes() -> Iterator[Property]:
    for name, label, types, values in (
        ("gndIdentifier", _("GND number"), _EVERY_TYPE, _subfield("035", "0")),
        ("entityCode", _("Entity code"), _EVERY_TYPE, _subfield("008", "a")),
        ("geographicAreaCode", _("Country code"), _EVERY_TYPE, _subfield("043", "a")),
        ("gndSubjectCategory", _("Subject category"), _EVERY_TYPE, _subfield("065", "a")),
        ("gender", translated(FIELDS["375"].label), "p", _subfield("375", "a")),
        ("languageCode", translated(FIELDS["377"].label), "pu", _subfield("377", "a")),
    ):
        yield Property(name, label, types, values, Comparison.CODE)


def _notes() -> Iterator[Property]:
    for name, tag, code, types in (
        ("biographicalOrHistoricalInformation", "678", "b", "pbfg"),
        ("definition", "677", "a", "s"),
        ("usingInstructions", "680", "a", "s"),
    ):
        yield Property(name, translated(FIELDS[tag].label), types, _subfield(tag, code))


def _relations(lists: CodeLists) -> Iterator[Property]:
    by_code: dict[str, list[Code]] = {}
    by_ontology: dict[str, list[Code]] = {}
    for code in lists.every("relation"):
        if code.tag in RELATION_TAGS.values():
            by_code.setdefault(code.code, []).append(code)
            for entry in code.ontology.split():  # Such as "placeOfBusiness:b", only for bodies.
                name, _colon, _types = entry.partition(":")
                by_ontology.setdefault(name, []).append(code)
    for name, codes in (by_code | by_ontology).items():
        types = "".join(code.types or "" for code in codes if code.status == ACTIVE)
        # Old records have a code in fields where the list has none.
        tags = RELATION_TAGS.values() if name in by_code else [code.tag for code in codes]
        values = _related(tags, {code.code for code in codes})
        yield Property(name, f"{translated(codes[0].label)} ({name})", types, values)
    for name, beginnings in _GENERAL_PROPERTIES.items():
        special = {
            code.code
            for other, codes in by_ontology.items()
            if other.startswith(beginnings)
            for code in codes
        }
        yield Property(name, name, "", _related(RELATION_TAGS.values(), special))


def _related(tags: Collection[str], codes: Collection[str]) -> Reader:
    return lambda record: [
        _relation_value(field)
        for field in record.fields
        if field.tag in tags and field.get("4") in codes
    ]


def _relation_value(field: Field) -> Value:
    name = heading_text(cited_name(field))
    if field.link:
        return {"id": field.link.number, "name": name or field.link.number}
    return {"str": name}
