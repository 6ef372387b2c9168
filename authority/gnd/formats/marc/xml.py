"""Writes MARCXML; xml_files.py reads it."""

from ...record import Record
from ..base import WriteOptions
from ..xml_text import XML_DECLARATION, xml_attribute, xml_subfields, xml_text
from .model import LEADER
from .writing import marc_from_record

START = XML_DECLARATION + '<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
END = "</collection>\n"


def write_marcxml(record: Record, options: WriteOptions) -> str:
    fields = marc_from_record(record, options)
    is_authority = any(field.tag == LEADER and field.get("")[6:7] == "z" for field in fields)
    lines = [f'  <record type="{"Authority" if is_authority else "Bibliographic"}">']
    for field in fields:
        tag = xml_attribute(field.tag)
        if field.tag == LEADER:
            lines.append(f"    <leader>{xml_text(field.get(''))}</leader>")
        elif field.is_control:
            lines.append(f'    <controlfield tag="{tag}">{xml_text(field.get(""))}</controlfield>')
        else:
            first, second = map(xml_attribute, field.indicators.ljust(2)[:2])
            lines.append(f'    <datafield tag="{tag}" ind1="{first}" ind2="{second}">')
            lines += [*xml_subfields(field.subfields), "    </datafield>"]
    return "\n".join([*lines, "  </record>\n"])
