"""Describes a record in the GND ontology, as DNB's linked data does."""

from collections.abc import Iterator
from urllib.parse import quote

from ...headings import without_filing_mark
from ...identifiers import former_numbers, is_local, stated_local_id
from ...ontology import classes_of, kind_of, ontology_properties
from ...record import Link, Record
from ...standard_numbers import is_right, normalised
from ..base import WriteOptions
from ..marc.fields_out import OLD_FILES
from .addresses import is_minted, link_address, local_address, record_address
from .dates import date_statements
from .names import name_statements
from .nodes import Iri, Literal, Node, Statement, gndo, literals
from .relations import relation_statements

_VOCABULARIES = "https://d-nb.info/standards/vocab/gnd/"
_GENDERS = {"m": "male", "f": "female"}
# The addresses of the things themselves, and not those of pages about them.
_OTHER_SYSTEMS = {
    "geonames": "https://sws.geonames.org/",
    "isni": "https://isni.org/isni/",
    "lccn": "http://id.loc.gov/rwo/agents/",
    "orcid": "https://orcid.org/",
    "ror": "https://ror.org/",
    "viaf": "http://viaf.org/viaf/",
    "wikidata": "http://www.wikidata.org/entity/",
}
_CODES = (
    ("geographicAreaCode", "043", _VOCABULARIES + "geographic-area-code#"),
    ("gndSubjectCategory", "065", _VOCABULARIES + "gnd-sc#"),
    ("languageCode", "377", "http://id.loc.gov/vocabulary/iso639-2/"),
)
_GERMAN_NOTES = (
    ("biographicalOrHistoricalInformation", "678", "b"),
    ("definition", "677", "a"),
    ("usingInstructions", "680", "a"),
)
_PLAIN_VALUES = (
    ("alternativeMediumOfPerformance", "382", "p"),
    ("totalNumberOfPerformers", "382", "s"),
    ("totalNumberOfEnsembles", "382", "t"),
    ("serialNumericDesignationOfMusicalWork", "383", "a"),
    ("opusNumericDesignationOfMusicalWork", "383", "b"),
    ("thematicIndexNumericDesignationOfMusicalWork", "383", "c"),
    ("keyOfTheWork", "384", "a"),
    ("keyOfTheVersion", "384", "b"),
)
_COORDINATES = {
    "d": "westernmostLongitude",
    "e": "easternmostLongitude",
    "f": "northernmostLatitude",
    "g": "southernmostLatitude",
}
_SAME_AS = "owl:sameAs"


def describe(record: Record, options: WriteOptions) -> Node:
    """Has only the properties that the ontology allows for this kind of record."""
    address, kind = Iri(record_address(record, options)), kind_of(record)
    statements = [
        *_numbers(record),
        *name_statements(record),
        *date_statements(record),
        *_codes(record),
        *relation_statements(record, options),
        *_notes(record),
        *(Statement(_SAME_AS, same) for same in _same_things(record, options) if same != address),
    ]
    if record.change_code in ("u", "zu", "d", "zd"):
        statements.append(Statement("owl:deprecated", Literal("true", "xsd:boolean")))
    return Node(
        tuple(statement for statement in statements if _is_allowed(statement, kind)),
        address,
        tuple(f"gndo:{name}" for name in classes_of(record)),
    )


def _is_allowed(statement: Statement, kind: str) -> bool:
    prefix, _colon, name = statement.predicate.partition(":")
    known = ontology_properties().get(name)
    return prefix != "gndo" or bool(known and kind and kind in known.domain)


def _numbers(record: Record) -> Iterator[Statement]:
    yield from literals("gndIdentifier", filter(is_minted, [record.gnd_id]))
    for tag, usual_file in (("039", ""), ("028", "gkd"), ("023", "swd")):
        for field in record.all(tag):
            if (file := OLD_FILES.get(field.get("a") or usual_file)) and field.get("0"):
                yield from literals("oldAuthorityNumber", [f"({file}){field.get('0')}"])


def _same_things(record: Record, options: WriteOptions) -> Iterator[Iri]:
    links = [Link(gnd_id=number) for number in sorted(former_numbers(record))]
    links += [field.link for field in record.all("682") if field.link and field.link.number]
    yield from (Iri(link_address(link, options, is_person=record.type == "p")) for link in links)
    if local_id := record.idn if is_local(record.idn) else stated_local_id(record):
        yield Iri(local_address(local_id, options))
    for field in record.all("024"):
        system = field.get("S").lower()
        if system in _OTHER_SYSTEMS and is_right(
            system, number := normalised(system, field.get("0"))
        ):
            yield Iri(_OTHER_SYSTEMS[system] + number.replace(" ", ""))


def _codes(record: Record) -> Iterator[Statement]:
    for name, tag, vocabulary in _CODES:
        codes = filter(None, record.values(tag, "a"))
        yield from (gndo(name, Iri(vocabulary + quote(code, safe=""))) for code in codes)
    genders = [_GENDERS[code] for code in record.values("375", "a") if code in _GENDERS]
    for gender in genders or ["notKnown"]:
        yield gndo("gender", Iri(f"{_VOCABULARIES}gender#{gender}"))
    for field in record.all("083"):
        if number := field.get("c").removeprefix("T"):
            name = f"relatedDdcWithDegreeOfDeterminacy{field.get('d') or 4}"
            yield gndo(name, Iri(f"http://dewey.info/class/{quote(number, safe='')}/"))


def _notes(record: Record) -> Iterator[Statement]:
    for name, tag, code in _GERMAN_NOTES:
        yield from literals(name, record.values(tag, code), "de")
    for name, tag, code in _PLAIN_VALUES:
        yield from literals(name, record.values(tag, code))
    yield from literals("publication", map(without_filing_mark, record.values("672", "a")))
    for field in record.all("670"):
        if field.get("a") == "Homepage" and field.get("u").startswith(("http://", "https://")):
            yield gndo("homepage", Iri(field.get("u")))
    # A place may have its coordinates in degrees and in decimals; one form is enough.
    places = sorted(record.all("034"), key=lambda field: not field.get("A").startswith("d"))
    for code, name in _COORDINATES.items():
        yield from literals(name, (field.get(code) for field in places[:1]))
