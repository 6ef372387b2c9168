"""The classes of the GND ontology, and the records that may have each of its properties."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from .record import Record
from .tables import read_table

NAMESPACE = "https://d-nb.info/standards/elementset/gnd#"
# To the ontology a family is no person, so domains have a letter for it beside the record types.
FAMILY = "y"

TYPE_IDS = {
    "p": "Person",
    "b": "CorporateBody",
    "f": "ConferenceOrEvent",
    "u": "Work",
    "g": "PlaceOrGeographicName",
    "s": "SubjectHeading",
}
# By record type and entity code.
SUBCLASSES = {
    "p": {
        "pif": "Family", "pik": "RoyalOrMemberOfARoyalHouse", "pip": "Pseudonym",
        "pis": "CollectivePseudonym", "pxg": "Gods", "pxl": "LiteraryOrLegendaryCharacter",
        "pxs": "Spirits",
    },
    "b": {
        "kif": "Company", "kim": "MusicalCorporateBody", "kio": "OrganOfCorporateBody",
        "kip": "ProjectOrProgram", "kir": "ReligiousCorporateBody",
        "kiv": "ReligiousAdministrativeUnit", "kxz": "FictiveCorporateBody",
    },
    "f": {"vif": "SeriesOfConferenceOrEvent"},
    "u": {
        "wie": "Expression", "wif": "VersionOfAMusicalWork", "wil": "CollectiveManuscript",
        "wim": "MusicalWork", "win": "Collection", "wip": "ProvenanceCharacteristic",
        "wis": "Manuscript",
    },
    "g": {
        "gib": "BuildingOrMemorial", "gif": "MemberState",
        "gik": "TerritorialCorporateBodyOrAdministrativeUnit", "gil": "Country",
        "gin": "NaturalGeographicUnit",
        "gio": "NameOfSmallGeographicUnitLyingWithinAnotherGeographicUnit",
        "gir": "ReligiousTerritory", "giv": "AdministrativeUnit", "giw": "WayBorderOrLine",
        "gix": "ExtraterrestrialTerritory", "gxz": "FictivePlace",
    },
    "s": {
        "saz": "SubjectHeadingSensoStricto", "sie": "EthnographicName",
        "sif": "MeansOfTransportWithIndividualName", "sih": "HistoricSingleEventOrEra",
        "sip": "ProductNameOrBrandName", "sis": "Language", "siu": "GroupOfPersons",
        "siw": "SoftwareProduct", "slz": "CharactersOrMorphemes",
        "snz": "NomenclatureInBiologyOrChemistry", "sxz": "FictiveTerm",
    },
}  # fmt: skip

_PERSON_CLASSES = {"p": "DifferentiatedPerson", "n": "UndifferentiatedPerson"}


class OntologyProperty(NamedTuple):
    """Which records may have a property, and whether its value is a link.

    `domain` has a letter for each kind of record, as `kind_of` gives it.
    """

    domain: str
    takes_link: bool


@cache
def ontology_properties() -> dict[str, OntologyProperty]:
    """By name, without those that are deprecated."""
    return {
        row["property"]: OntologyProperty(row["domain"], row["value"] == "link")
        for row in read_table(Path(__file__).parent / "data" / "ontology.tsv")
    }


def kind_of(record: Record) -> str:
    """The record's type, or FAMILY."""
    return FAMILY if record.type == "p" and "pif" in record.entity_codes else record.type


def classes_of(record: Record) -> list[str]:
    """The most specific classes of the ontology that the record belongs to."""
    if kind_of(record) == FAMILY:
        return ["Family"]
    subclasses = SUBCLASSES.get(record.type, {})
    specific = [subclasses[code] for code in record.entity_codes if code in subclasses]
    general = (TYPE_IDS | _PERSON_CLASSES).get(record.type, "AuthorityResource")
    return list(dict.fromkeys(specific)) or [general]
