"""Reads MARC and PICA+ without the product, so that tests can check its output against a source."""

import gzip
import unicodedata

from lxml import etree

_LINKING = ("022R", "028R", "029R", "030R", "041R", "065R", "041O", "032W", "039I")


def _plain(data):
    return gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data


def _nfc(text):
    return unicodedata.normalize("NFC", text or "")


def _subfields(parts):
    return [(part[0], _nfc(part[1:])) for part in parts]


def _leader(text):
    return "LDR", "", [("", f"00000{text[5:12]}00000{text[17:]}")]


def marc_fields(data):
    """Each record as a list of (tag, indicators, subfields)."""
    data = _plain(data)
    if not data.lstrip().startswith(b"<"):
        return [_iso_fields(chunk.decode()) for chunk in data.split(b"\x1d")[:-1]]
    leaders = etree.fromstring(data).iter("{*}leader")
    return [
        [_leader(leader.text), *map(_xml_field, leader.itersiblings("{*}*"))] for leader in leaders
    ]


def _xml_field(element):
    if element.tag.endswith("controlfield"):
        return element.get("tag"), "", [("", _nfc(element.text))]
    indicators = element.get("ind1") + element.get("ind2")
    return element.get("tag"), indicators, [(sub.get("code"), _nfc(sub.text)) for sub in element]


def _iso_fields(text):
    head, *contents, _end = text.split("\x1e")
    fields = [_leader(head[:24])]
    for index, content in enumerate(contents):
        tag = head[24 + 12 * index :][:3]
        indicators, *parts = content.split("\x1f")
        fields.append(
            (tag, indicators, _subfields(parts)) if parts else (tag, "", [("", _nfc(content))])
        )
    return fields


def pica_fields(data):
    """Each record as a list of (tag, subfields)."""
    rows = [
        [field.split("\x1f") for field in line.split("\x1e")[:-1]]
        for line in _plain(data).decode().split("\n")
    ]
    return [[(tag.strip(), _subfields(parts)) for tag, *parts in row] for row in rows if row]


def without_expansions(fields):
    """And with the check digit x of a link in upper case, as the product reads it."""
    is_authority = any(tag == "002@" and subfields[0][1][0] == "T" for tag, subfields in fields)
    return [
        (
            tag,
            [(c, v.upper() if c == "9" else v) for c, v in subfields if c in "945vXYZC"]
            if is_authority and tag in _LINKING and subfields[0][0] == "9"
            else subfields,
        )
        for tag, subfields in fields
    ]
