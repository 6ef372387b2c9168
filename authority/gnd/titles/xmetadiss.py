"""The subjects of records that are delivered as XMetaDissPlus, alone or inside OAI-PMH."""

from typing import NamedTuple

from lxml import etree

from ..formats.base import FormatError, composed
from ..identifiers import is_valid, parse_number
from ..messages import _, excerpt
from ..record import Field
from .title import HEADING

_XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


class Delivered(NamedTuple):
    """A delivered record's URN, title and subjects. A subject's GND number is its temporary number."""

    urn: str
    title: str
    headings: list[Field]


def read_delivered(content: bytes) -> list[Delivered]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(content.lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise FormatError(
            _("The XML is not well-formed: %(reason)s.", reason=excerpt(error.msg, 120)),
            error.lineno,
        ) from None
    if next(root.iter(etree.Entity), None) is not None:
        raise FormatError(_("The XML defines entities. They are never resolved."))
    records = [_delivered(element) for element in root.iter("{*}xMetaDiss")]
    if not records:
        raise FormatError(_("The file holds no XMetaDissPlus record."))
    return records


def _text(element: etree._Element) -> str:
    return composed(" ".join("".join(map(str, element.itertext())).split()))


def _delivered(record: etree._Element) -> Delivered:
    identifiers = map(_text, record.iterchildren("{*}identifier"))
    urn = next((text[text.index("urn:") :][:200] for text in identifiers if "urn:" in text), "")
    title = next(filter(None, map(_text, record.iterchildren("{*}title"))), "")
    if not (urn or title):
        raise FormatError(_("The record has neither a URN nor a title."), record.sourceline)  # type: ignore[arg-type]
    headings, swd_terms = [], []
    for subject in record.iterchildren("{*}subject"):
        _prefix, _colon, scheme = subject.get(_XSI_TYPE, "").upper().rpartition(":")
        term = _text(subject)
        stated = next(
            (str(value) for name, value in subject.items() if str(name).endswith("GND-Nr")), term
        )
        number = parse_number(stated)
        if scheme in ("SWD", "GND") and number and is_valid(number):
            headings.append(Field(HEADING, (("b", "GND"), ("5", number))))
        elif scheme == "GND" and term:
            headings.append(Field(HEADING, (("b", "GND"), ("a", term))))
        elif scheme == "SWD" and term:
            swd_terms.append(("a", term))
    if swd_terms:
        headings.insert(0, Field(HEADING, (("b", "SWD"), *dict.fromkeys(swd_terms))))
    return Delivered(urn, title, headings)
