"""Describes a record's links to other records, by the properties that the code list names."""

from collections.abc import Iterator

from ...headings import cited_name, heading_text
from ...ontology import kind_of, ontology_properties
from ...record import Field, Record
from ..base import WriteOptions
from .addresses import link_address
from .nodes import Iri, Statement, gndo, literals

# For a code without a property, or with one that this kind of record may not have.
_GENERAL = {
    "500": "relatedPerson",
    "510": "relatedCorporateBody",
    "511": "relatedConferenceOrEvent",
    "530": "relatedWork",
    "550": "relatedSubjectHeading",
    "551": "relatedPlaceOrGeographicName",
}
_WITHOUT_CODE = {
    "260": "complexSeeReferenceSubject",
    "380": "formOfWorkAndExpression",
    "382": "mediumOfPerformance",
}
_FOR_FAMILIES = {
    "relatedPerson": "relatedFamily",
    "contributingPerson": "contributingFamily",
    "celebratedPerson": "celebratedFamily",
}


def relation_statements(record: Record, options: WriteOptions) -> Iterator[Statement]:
    for field in record.fields:
        if field.tag in _WITHOUT_CODE:
            yield from _relation(_WITHOUT_CODE[field.tag], field, options)
        elif field.tag in _GENERAL:
            name = _coded_property(field, record, options) or _GENERAL[field.tag]
            if field.link and "pif" in field.link.entity_codes:
                name = _FOR_FAMILIES.get(name, name)
            yield from _relation(name, field, options)
        elif field.tag[0] == "7" and field.get("u").startswith(("http://", "https://")):
            name = _coded_property(field, record, options) or "equivalence"
            yield gndo(name, Iri(field.get("u")))


def _coded_property(field: Field, record: Record, options: WriteOptions) -> str:
    code = options.code_lists.get("relation", field.get("4"), field.tag)
    for entry in code.ontology.split() if code else ():
        name, _colon, types = entry.partition(":")  # Such as "placeOfBusiness:b", only for bodies.
        known = ontology_properties().get(name)
        if known and kind_of(record) in known.domain and (not types or record.type in types):
            return name
    return ""


def _relation(name: str, field: Field, options: WriteOptions) -> list[Statement]:
    """The statements for one relation.

    A relation that is only text is left out, unless the ontology has a property for such text.
    """
    text = field.get("a") if field.tag == "382" else heading_text(cited_name(field))
    if not ontology_properties()[name].takes_link:
        return literals(name, [text])
    if field.link and field.link.number:
        return [gndo(name, Iri(link_address(field.link, options, is_person=field.tag == "500")))]
    return literals(f"{name}AsLiteral", [text])
