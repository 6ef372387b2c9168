"""Writes records in any format, and tells what that format could not hold."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO

from ..messages import _
from ..record import Field, Name, Record, Subfields
from .base import FormatError, WriteOptions
from .kinds import foreign_family
from .losses import lost_parts
from .marc import xml as marcxml
from .marc.aleph import write_aleph
from .marc.alma import write_alma
from .marc.iso2709 import write_iso2709
from .pica import xml as pica_xml
from .pica.normalized import write_normalized
from .pica.pica3 import write_pica3
from .pica.plain import write_plain
from .reading import RecordFile


@dataclass(frozen=True)
class Format:
    """`family` says which records that are no GND records the format can carry unread."""

    name: str
    label: str
    family: str
    extension: str
    content_type: str
    write: Callable[[Record, WriteOptions], str]
    start: str = ""
    separator: str = ""
    end: str = ""

    def text(self, record: Record, options: WriteOptions) -> str:
        if foreign_family(record) not in ("", self.family):
            message = _(
                "A record that is no GND record cannot be converted to %(format)s.",
                format=self.label,
            )
            raise FormatError(message)
        return self.write(_decomposed(record) if options.decomposed else record, options)

    def read_back(self, text: str) -> Record:
        """What a reader makes of one record that this format wrote."""
        stream = BytesIO((self.start + text + self.end).encode())
        entries = list(RecordFile(stream, "utf-8", self.name))
        if len(entries) == 1 and entries[0].record:
            return entries[0].record
        reason = next(
            (entry.problem for entry in entries if entry.problem), _("The record has no fields.")
        )
        raise FormatError(
            _("%(format)s cannot hold this record: %(reason)s", format=self.label, reason=reason)
        )

    def checked_text(self, record: Record, options: WriteOptions) -> tuple[str, list[str]]:
        """The text, and the fields and subfields that reading it would not give back."""
        text = self.text(record, options)
        return text, lost_parts(record, self.read_back(text))


_XML, _TEXT, _BINARY = "application/xml", "text/plain; charset=utf-8", "application/octet-stream"
FORMATS = {
    entry.name: entry
    for entry in (
        Format(
            "marcxml",
            "MARCXML",
            "marc",
            "xml",
            _XML,
            marcxml.write_marcxml,
            marcxml.START,
            end=marcxml.END,
        ),
        Format("marc", "MARC 21", "marc", "mrc", "application/marc", write_iso2709),
        Format("pica-plus", "PICA+", "pica", "dat", _BINARY, write_normalized),
        Format("pica-plain", "PICA Plain", "pica", "plain", _TEXT, write_plain, separator="\n"),
        Format(
            "pica-xml",
            "PICA XML",
            "pica",
            "xml",
            _XML,
            pica_xml.write_pica_xml,
            pica_xml.START,
            end=pica_xml.END,
        ),
        Format("pica3", "PICA3", "pica3", "txt", _TEXT, write_pica3, separator="\n"),
        Format("aleph", "Aleph", "aleph", "txt", _TEXT, write_aleph, separator="\n"),
        Format("alma", "Alma", "marc", "txt", _TEXT, write_alma, separator="\n"),
    )
}


def _decomposed(record: Record) -> Record:
    """Done before writing, because ISO 2709 counts bytes."""

    def subfields(items: Subfields) -> Subfields:
        return tuple((code, unicodedata.normalize("NFD", value)) for code, value in items)

    def name(cited: Name | None) -> Name | None:
        if cited is None:
            return None
        dates = unicodedata.normalize("NFD", cited.dates)
        return Name(cited.kind, subfields(cited.parts), dates, name(cited.creator))

    def field(whole: Field) -> Field:
        link = whole.link and whole.link._replace(name=name(whole.link.name))
        return whole._replace(
            subfields=subfields(whole.subfields), link=link, wording=subfields(whole.wording)
        )

    return Record(tuple(map(field, record.fields)))
