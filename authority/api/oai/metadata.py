"""The metadata formats of the repository."""

from collections.abc import Callable
from typing import NamedTuple

from authority.api.xml_replies import (
    MARC_NAMESPACE,
    MARC_SCHEMA,
    SCHEMA_LOCATION,
    Element,
    Namespace,
    marc_element,
)
from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.rdf.addresses import record_address
from authority.gnd.headings import heading_with_dates, preferred_name
from authority.gnd.ontology import classes_of
from authority.gnd.record import Record

_OAI_DC = Namespace("http://www.openarchives.org/OAI/2.0/oai_dc/", "oai_dc")
_DC = Namespace("http://purl.org/dc/elements/1.1/", "dc")


class MetadataFormat(NamedTuple):
    namespace: str
    schema: str
    write: Callable[[Record, WriteOptions], Element]

    def element(self, record: Record, options: WriteOptions) -> Element:
        element = self.write(record, options)
        element.set(SCHEMA_LOCATION, f"{self.namespace} {self.schema}")
        return element


def _dublin_core(record: Record, options: WriteOptions) -> Element:
    """The record in Dublin Core, which the protocol demands though it ill suits authority records."""
    values = {
        "title": [heading_with_dates(preferred_name(record))],
        "type": classes_of(record),
        "identifier": [record_address(record, options)],
        "description": [*record.values("678", "b"), *record.values("677", "a")],
    }
    return _OAI_DC(
        "dc", *(_DC(name, text) for name, texts in values.items() for text in texts if text)
    )


_MARC = MetadataFormat(MARC_NAMESPACE, MARC_SCHEMA, marc_element)
METADATA_FORMATS = {
    "MARC21-xml": _MARC,  # DNB's name for it.
    "marc21": _MARC,
    "marcxml": _MARC,
    "oai_dc": MetadataFormat(
        _OAI_DC.uri, "http://www.openarchives.org/OAI/2.0/oai_dc.xsd", _dublin_core
    ),
}
