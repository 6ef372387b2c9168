"""Escapes text for the two XML formats."""

import re

XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

# XML 1.0 has no way to write these.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})


def xml_text(text: str) -> str:
    return _FORBIDDEN.sub("\ufffd", text).translate(_ESCAPES)


def xml_attribute(text: str) -> str:
    return xml_text(text).replace('"', "&quot;")


def xml_subfields(subfields: tuple[tuple[str, str], ...]) -> list[str]:
    return [
        f'      <subfield code="{xml_attribute(code)}">{xml_text(value)}</subfield>'
        for code, value in subfields
    ]
