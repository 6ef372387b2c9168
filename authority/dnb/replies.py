"""Reads the XML around the records in a service's reply.

Elements are found by their local name in any case, since DNB's namespaces are not reliable.
"""

import re
from collections.abc import Iterator
from io import BytesIO

from lxml import etree

from authority.gnd.formats.reading import Entry, RecordFile

Element = etree._Element

_RECORD_START = re.compile(rb"<(?P<tag>(?:[\w.-]+:)?record)[\s>]")


def parse_reply(reply: bytes) -> Element | None:
    """The root, or None if the reply is no XML or is cut off.

    Where a record is damaged, the rest is read without the records. lxml's own recovery would
    alter the text that follows the damage, such as a resumption token.
    """
    root = _parse(reply)
    if root is None and (first := _RECORD_START.search(reply)):
        _before, _end_tag, after_records = reply.rpartition(b"</" + first["tag"] + b">")
        return _parse(reply[: first.start()] + after_records)
    return root


def _parse(xml: bytes) -> Element | None:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(xml.lstrip(), parser)
    except etree.XMLSyntaxError:
        return None


def local_name(element: Element) -> str:
    """The element's name without its namespace, in lower case."""
    _namespace, _brace, name = str(element.tag).rpartition("}")
    return name.lower()


def elements(parent: Element, name: str) -> Iterator[Element]:
    wanted = name.lower()
    return (element for element in parent.iter("{*}*") if local_name(element) == wanted)


def text_of(parent: Element, name: str) -> str:
    """The text of the first such element, or ""."""
    return next(((element.text or "").strip() for element in elements(parent, name)), "")


def entries_in(reply: bytes) -> list[Entry]:
    """The reply's records, each parsed alone, so that a damaged one is reported and not mended."""
    return list(RecordFile(BytesIO(reply), format_name="marcxml"))
