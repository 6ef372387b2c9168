"""Every format. Pages, commands, the API and the detection of files all follow this list."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from ..messages import _
from . import spreadsheet, xml_files
from .format import Format, Reader
from .marc import aleph, aleph_sequential, alma, iso2709, marc_json, mnemonic, yaz_line
from .marc import xml as marcxml
from .pica import normalized, pica3, pica_json, plain
from .pica import xml as pica_xml
from .rdf import json_ld, turtle

Value = TypeVar("Value")

_XML_READER = Reader(lambda file: xml_files.xml_pieces(file.head, file.blocks, file.decoder))
# Each record of an XML file tells its own format.
XML = "xml"
CSV = "csv"
_LINKED_DATA_NOTE = _("Linked data in the GND ontology; without sources and internal notes.")

# Menus have this order, and a file has the first format that recognises it.
REGISTRY = [
    Format(XML, "XML", reader=_XML_READER._replace(recognises=xml_files.is_xml)),
    Format(
        name="marcxml",
        label="MARCXML",
        family="marc",
        extension="xml",
        content_type="application/xml",
        write=marcxml.write_marcxml,
        start=marcxml.START,
        end=marcxml.END,
        reader=_XML_READER,
    ),
    Format(
        name="marc",
        label="MARC 21",
        family="marc",
        extension="mrc",
        content_type="application/marc",
        write=iso2709.write_iso2709,
        reader=Reader(
            lambda file: iso2709.iso2709_pieces(file.blocks),
            iso2709.is_iso2709,
            parse_written=lambda data: iso2709.parse_iso2709(data.removesuffix(b"\x1d")),
        ),
    ),
    Format(
        name="pica-plus",
        label="PICA+",
        family="pica",
        extension="dat",
        content_type="application/octet-stream",
        write=normalized.write_normalized,
        reader=Reader(
            lambda file: normalized.normalized_pieces(file.blocks, file.decoder),
            normalized.is_normalized,
        ),
    ),
    Format(
        name="pica-plain",
        label="PICA Plain",
        family="pica",
        extension="plain",
        write=plain.write_plain,
        separator="\n",
        reader=Reader.of_notation(plain.parse_plain),
    ),
    Format(
        name="pica-xml",
        label="PICA XML",
        family="pica",
        extension="xml",
        content_type="application/xml",
        write=pica_xml.write_pica_xml,
        start=pica_xml.START,
        end=pica_xml.END,
        reader=_XML_READER,
    ),
    Format(
        name="pica3",
        label="PICA3",
        family="pica3",
        write=pica3.write_pica3,
        separator="\n",
        reader=Reader.of_notation(pica3.parse_pica3),
    ),
    Format(
        name="aleph",
        label="Aleph",
        family="aleph",
        write=aleph.write_aleph,
        separator="\n",
        reader=Reader.of_notation(aleph.parse_aleph),
    ),
    Format(
        name="alma",
        label="Alma",
        family="marc",
        write=alma.write_alma,
        separator="\n",
        reader=Reader.of_notation(alma.parse_alma),
    ),
    Format(
        name="aleph-seq",
        label="Aleph sequential",
        family="marc",
        extension="seq",
        write=aleph_sequential.write_sequential,
        numbered=aleph_sequential.with_system_number,
        reader=Reader(aleph_sequential.sequential_pieces, aleph_sequential.is_sequential),
    ),
    Format(
        name="mrk",
        label="MarcEdit (.mrk)",
        family="marc",
        extension="mrk",
        write=mnemonic.write_mnemonic,
        separator="\n",
        reader=Reader(mnemonic.mnemonic_pieces, mnemonic.is_mnemonic),
    ),
    Format(
        name="marc-json",
        label=marc_json.LABEL,
        family="marc",
        extension="json",
        content_type="application/json",
        write=marc_json.write_marc_json,
        start="[\n",
        separator=",\n",
        end="\n]\n",
        reader=Reader(marc_json.SYNTAX.pieces, marc_json.SYNTAX.recognises),
    ),
    Format(
        name="pica-json",
        label=pica_json.LABEL,
        family="pica",
        extension="ndjson",
        content_type="application/x-ndjson",
        write=pica_json.write_pica_json,
        reader=Reader(pica_json.SYNTAX.pieces, pica_json.SYNTAX.recognises),
    ),
    Format(
        name="yaz-line",
        label="yaz-marcdump",
        reader=Reader(yaz_line.yaz_line_pieces, yaz_line.is_yaz_line),
    ),
    Format(name="ppxml", label="PicaPlus-xml", reader=_XML_READER),
    Format(
        name="turtle",
        label="Turtle (RDF)",
        extension="ttl",
        content_type="text/turtle; charset=utf-8",
        write=turtle.write_turtle,
        start=turtle.START,
        separator="\n",
        note=_LINKED_DATA_NOTE,
    ),
    Format(
        name="jsonld",
        label="JSON-LD (RDF)",
        extension="jsonld",
        content_type="application/ld+json",
        write=json_ld.write_json_ld,
        start=json_ld.START,
        separator=",\n",
        end=json_ld.END,
        note=_LINKED_DATA_NOTE,
    ),
    Format(
        name=CSV,
        label="CSV (Excel)",
        extension="csv",
        content_type="text/csv; charset=utf-8",
        heading=spreadsheet.column_names,
        write=spreadsheet.write_row,
        note=_("A list with numbers, names, dates and codes; not the whole records."),
    ),
]


class RegistryView(Mapping[str, Value]):
    """A mapping from each format's name to what `pick` gives for it, unless that is None.

    It follows the registry, so a format that a program registers later is in it too.
    """

    def __init__(self, pick: Callable[[Format], Value | None]) -> None:
        self._pick = pick

    def __getitem__(self, name: str) -> Value:
        for entry in REGISTRY:
            if entry.name == name and (value := self._pick(entry)):
                return value
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return (entry.name for entry in REGISTRY if self._pick(entry))

    def __len__(self) -> int:
        return sum(1 for _name in self)

    def copy(self) -> dict[str, Value]:
        return dict(self)

    def __or__(self, other: Mapping[str, Value]) -> dict[str, Value]:
        return {**self, **other}


def registered(name: str) -> Format | None:
    return next((entry for entry in REGISTRY if entry.name == name), None)


def register(entry: Format) -> None:
    """Adds the format, in place of the one with its name if there is one."""
    if known := registered(entry.name):
        REGISTRY[REGISTRY.index(known)] = entry
    else:
        REGISTRY.append(entry)


READERS: Mapping[str, Reader] = RegistryView(lambda entry: entry.reader)
