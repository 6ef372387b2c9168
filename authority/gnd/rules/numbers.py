"""Standard numbers in 024, and the numbers of other files in 7XX."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from ..directory import TYPE_LABELS
from ..messages import Label, _, excerpt
from ..record import Field, Record
from ..standard_numbers import (
    SYSTEMS,
    StandardNumber,
    is_in_orcid_range,
    is_right,
    is_well_formed,
    normalised,
    parse_address,
    recognise,
)
from .context import Context
from .finding import Finding, Fix, error, error_if, hint, warning
from .registry import field_rule

_SOURCE = "ISO 27729, the systems' own documentation"
# The record types that a system has numbers for, where it does not have them for all.
_TYPES = {"orcid": "p", "isni": "pbfg", "geonames": "gb", "ror": "b", "viaf": "pbfug"}
_ADDRESS_SYSTEMS = ("uri", "urn")
_WANTED_IN_024 = ("orcid", "isni", "viaf", "wikidata")
_WIKIPEDIA_PAGE = re.compile(r"https?://[a-z.-]+\.wikipedia\.org/wiki/\S+")
_FILES_BY_SOURCE = {"naf": "DLC", "lcsh": "DLC", "ram": "FrPBN"}


def _with_number(field: Field, found: StandardNumber) -> Fix:
    rest = field.without("S", "0").subfields
    label = _("Change to “%(value)s”", value=f"{found.system}: {found.number}")
    return Fix(label, field.with_subfields((*found.field.subfields, *rest)))


def _meant(field: Field) -> StandardNumber | None:
    """The right number that the field holds, however it is spelt and wherever it was pasted."""
    system, text = field.get("S").lower(), field.get("0")
    if system in _ADDRESS_SYSTEMS:
        return None
    found = parse_address(text)
    if found is None and not (system and text):
        found = recognise(field.get("S") or text)
    elif found is None and system in SYSTEMS:
        labelled = recognise(text)
        is_same = labelled and labelled.system == system
        found = labelled if is_same else StandardNumber(system, normalised(system, text))
    return found if found and is_right(found.system, found.number) else None


@field_rule(
    "standard-number-form",
    _SOURCE,
    "024",
    label=Label("Schreibweise der Standardnummer", "Spelling of a standard number"),
    safe_fix=True,
    warns=True,
)
def standard_number_form(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """024 has the system and the bare number, spelt as the system does. An address is refused."""
    meant = _meant(field)
    if meant and meant != (field.get("S"), field.get("0")):
        message = _(
            "Enter the number as “%(number)s”, with the system %(system)s.",
            number=meant.number,
            system=meant.system,
        )
        is_address = bool(parse_address(field.get("0") or field.get("S")))
        yield error_if(is_address, message, "0", meant.number, _with_number(field, meant))


@field_rule(
    "standard-number-wrong",
    _SOURCE,
    "024",
    label=Label("Standardnummer fehlerhaft", "Faulty standard number"),
)
def standard_number_wrong(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """An ORCID, ISNI, ROR, ISBN, ISSN, ISMN or LEI has its check digit; a Wikidata, VIAF, GeoNames
    or LC number or a DOI has its form.
    """
    system, text = field.get("S").lower(), field.get("0")
    if not system and (found := recognise(text)):
        system = found.system
    if system not in SYSTEMS or not text or _meant(field):
        return
    other = recognise(text)
    number = other.number if other and other.system == system else normalised(system, text)
    if is_well_formed(system, number):
        message = _(
            "The check digit of %(number)s does not fit, so a digit is wrong. Compare it"
            " with the source.",
            number=excerpt(number),
        )
        yield error(message, "0", text)
        return
    if system == "wikidata" and is_right(system, "Q" + text):
        other = StandardNumber(system, "Q" + text)
    message = _(
        "“%(number)s” is not a number of %(system)s. Those look like %(example)s.",
        number=excerpt(text),
        system=system,
        example=SYSTEMS[system].example,
    )
    fix = None
    if other and is_right(other.system, other.number):
        fix = _with_number(field, other)
    elif _WIKIPEDIA_PAGE.fullmatch(text):
        source = Field("670", (("a", "Wikipedia"), ("u", text)))
        added = () if text in record.values("670", "u") else (source,)
        fix = Fix(_("Enter the Wikipedia article as a source"), None, added)
    yield error(message, "0", text, fix)


@field_rule(
    "standard-number-system",
    "STA",
    "024",
    label=Label("System der Standardnummer", "System of a standard number"),
    warns=True,
)
def standard_number_system(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """024 names a system of the code list, and one that has numbers for this type. The list is not
    complete, so this only warns.
    """
    system, number, meant = field.get("S"), field.get("0"), _meant(field)
    known = context.code_lists.codes("number-system")
    if meant:
        if record.type not in _TYPES.get(meant.system, record.type):
            message = _(
                "%(system)s has no numbers for a record of type %(type)s.",
                system=meant.system,
                type=TYPE_LABELS[record.type],
            )
            yield warning(message, "S", meant.system)
        elif meant.system == "orcid" and not is_in_orcid_range(meant.number):
            isni = StandardNumber("isni", normalised("isni", meant.number))
            message = _("ORCID gives out no such number. It may be an ISNI.")
            yield warning(message, "S", number, _with_number(field, isni))
    elif not system and number and not recognise(number):
        yield warning(_("Say from which system the number is, such as viaf."), "S")
    elif system and system not in known and system.lower() not in SYSTEMS:
        close = get_close_matches(system.lower()[:40], known, n=1, cutoff=0.75)
        guesses = [StandardNumber(name, normalised(name, number)) for name in close]
        fixes = [
            _with_number(field, guess) for guess in guesses if is_right(guess.system, guess.number)
        ]
        message = _(
            "“%(system)s” is not a known system of numbers. Choose one from the list.",
            system=excerpt(system),
        )
        yield warning(message, "S", system, fixes[0] if fixes else None)


@field_rule(
    "standard-number-in-note",
    "gndweb",
    "667|670|678",
    label=Label("Standardnummer nur als Adresse", "Standard number only as an address"),
    warns=True,
    if_text=lambda text: ".org/" in text,
)
def standard_number_in_note(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """The address of an ORCID, ISNI, VIAF or Wikidata page in a source or note is offered as a 024."""
    for code, value in field.subfields:
        found = parse_address(value) if ".org/" in value else None
        if (
            found
            and found.system in _WANTED_IN_024
            and record.type in _TYPES.get(found.system, record.type)
            and found.system not in map(str.lower, record.values("024", "S"))
            and is_right(found.system, found.number)
        ):
            message = _(
                "If this page is about the entity itself, enter its number as an identifier too."
            )
            label = _("Add %(field)s", field=f"{found.system}: {found.number}")
            yield hint(message, code, Fix(label, field, (found.field,)))


@field_rule(
    "source-file-missing",
    "STA",
    "7..",
    label=Label("Nummer ohne Referenzdatei", "Number without its file"),
    safe_fix=True,
    warns=True,
)
def source_file_missing(field: Field, record: Record, context: Context) -> Iterator[Finding]:
    """In 7XX, a number in $0 needs the file that it is from in $S."""
    if field.get("0") and not field.get("S"):
        fix = None
        if file := _FILES_BY_SOURCE.get(field.get("2")):
            subfields = list(field.subfields)
            subfields.insert(subfields.index(("0", field.get("0"))), ("S", file))
            fix = Fix(_("Add %(code)s", code=file), field.with_subfields(subfields))
        message = _("Name the file that this number is from by its ISIL, such as DLC.")
        yield warning(message, "S", fix=fix)
