"""Writes PICA XML; xml_files.py reads it."""

from ...record import Record
from ..base import WriteOptions
from ..xml_text import XML_DECLARATION, xml_subfields
from .mapping import pica_from_record

START = XML_DECLARATION + '<collection xmlns="info:srw/schema/5/picaXML-v1.0">\n'
END = "</collection>\n"


def write_pica_xml(record: Record, options: WriteOptions) -> str:
    lines = ["  <record>"]
    for full_tag, subfields in pica_from_record(record):
        tag, _slash, occurrence = full_tag.partition("/")
        attributes = f'tag="{tag}" occurrence="{occurrence}"' if occurrence else f'tag="{tag}"'
        lines += [f"    <datafield {attributes}>", *xml_subfields(subfields), "    </datafield>"]
    return "\n".join([*lines, "  </record>\n"])
