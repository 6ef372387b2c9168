"""What SRU and OAI-PMH share: their XML, and the form in which they give a record."""

import re
from collections.abc import Iterable

from django.http import HttpResponse
from django.utils import timezone
from lxml import etree

from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.marc import xml as marcxml
from authority.gnd.identifiers import stated_local_id
from authority.gnd.record import MARC_PREFIX, Field, Record
from authority.gnd.system_fields import stamp_change
from authority.lookup.records.loading import load_all
from authority.lookup.records.own_versions import is_dated_here
from authority.models import AuthorityRecord, User

from .access import for_reader

Element = etree._Element

MARC_NAMESPACE = "http://www.loc.gov/MARC21/slim"
MARC_SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance"
SCHEMA_LOCATION = f"{{{XSI_NAMESPACE}}}schemaLocation"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Namespace:
    """Makes the elements of one namespace. Any text may go into them."""

    def __init__(self, uri: str, prefix: str | None = None) -> None:
        self.uri, self._prefixes = uri, {prefix: uri}

    def __call__(self, tag: str, /, *content: Element | str | int, **attributes: str) -> Element:
        element = etree.Element(f"{{{self.uri}}}{tag}", nsmap=self._prefixes)  # type: ignore[arg-type]
        for name, value in attributes.items():
            element.set(name, _writable(value))
        for item in content:
            if isinstance(item, str | int):
                element.text = _writable(str(item))
            else:
                element.append(item)
        return element


def _writable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def xml_reply(root: Element) -> HttpResponse:
    content = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return HttpResponse(content, "text/xml; charset=utf-8")


def marc_element(record: Record, options: WriteOptions) -> Element:
    """Declares its own namespace without a prefix, since clients cut it out of the reply as text."""
    text = marcxml.write_marcxml(record, options)
    return etree.fromstring(text.replace("<record", f'<record xmlns="{MARC_NAMESPACE}"', 1))


def served_records(rows: Iterable[AuthorityRecord], user: User | None) -> dict[int, Record]:
    """By id, as this reader may see them and as another system can keep a copy of them current."""
    return {
        row.id: _with_local_id(_dated_forwards(for_reader(record, user), row), row)
        for row, record in load_all(rows)
    }


def _with_local_id(record: Record, row: AuthorityRecord) -> Record:
    """Adds the record's former local identifier as 035 $z.

    By this, a copy is known again after the record has got its numbers from the GND.
    """
    if row.local_id in ("", record.idn, stated_local_id(record)):
        return record
    return record.plus(Field(MARC_PREFIX + "035", (("z", f"(gndweb){row.local_id}"),), None, "  "))


def _dated_forwards(record: Record, row: AuthorityRecord) -> Record:
    """Dates a version from the GND with the time at which it replaced an edit made here.

    Its own date may be older than that edit, and a copy would then refuse it.
    """
    if row.version > 1 and not is_dated_here(record) and hasattr(row, "standing"):
        return stamp_change(record, timezone.localtime(row.changed_at))
    return record
