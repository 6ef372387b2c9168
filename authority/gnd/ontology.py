"""The classes of the GND ontology."""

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
