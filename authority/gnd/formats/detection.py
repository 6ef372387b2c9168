"""Tells a file's format from its first bytes, or says what it is instead."""

import re

from ..directory import FIELDS
from ..messages import Message, _
from .base import FormatError
from .lines import head_text, text_lines, with_plain_blanks
from .marc.alma import ALMA_LINE
from .pica.pica3 import PICA3_LINE
from .pica.plain import PLAIN_LINE
from .registry import READERS, REGISTRY, XML

__all__ = ["XML", "detect_format", "detect_notation"]

_SIGNATURES = {
    b"%PDF": "PDF",
    b"PK\x03\x04": "ZIP in ZIP",
    b"\xd0\xcf\x11\xe0": "Microsoft Office",
    b"{\\rtf": "RTF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"BZh": "bzip2",
    b"\xfd7zXZ": "xz",
    b"7z\xbc\xaf": "7-Zip",
    b"\x1f\x8b": "gzip in gzip",
    b"@prefix": "Turtle",
}
_TAR_SIGNATURES = (b"ustar\0", b"ustar  \0")
_TAR_SIGNATURE_OFFSET = 257
_QUOTED_CELLS = re.compile(rb'"[^"\n]*"[;,\t]')
# The tags that Aleph has and PICA3 lacks, and the codes with which only Aleph begins a name.
_ALEPH_SIGN = re.compile(
    r"09[2-8] |[1457](?:00 +\$p|10 +\$k|11 +\$e|30 +\$t|50 +\$s|51 +\$g)|.*\$9 *(?:\(|\.\.\.)"
)


def detect_format(head: bytes) -> str:
    """A format's name, or XML, whose records each tell their own format."""
    start = head.lstrip()
    for signature, name in _SIGNATURES.items():
        if start.startswith(signature):
            raise FormatError(_unsupported(name))
    if head.startswith(_TAR_SIGNATURES, _TAR_SIGNATURE_OFFSET):
        raise FormatError(_unsupported("tar"))
    for name, reader in READERS.items():
        if reader.recognises and reader.recognises(head):
            return name
    if re.match(rb'[\[\s]*\{\s*["}]|\[[\[\s]*"', start):
        raise FormatError(_("The JSON holds neither MARC nor PICA records."))
    if notation := detect_notation(head_text(head)):
        return notation
    if _QUOTED_CELLS.match(start):
        raise FormatError(_unsupported("CSV"))
    raise FormatError(
        _("The format is not recognised. Readable are: %(formats)s.", formats=readable_formats())
    )


def _unsupported(name: str) -> Message:
    return _(
        "This is a %(name)s file. Readable are: %(formats)s.", name=name, formats=readable_formats()
    )


def readable_formats() -> str:
    """The labels of the formats that can be read, as a list for messages."""
    return ", ".join(entry.label for entry in REGISTRY if entry.reader and entry.name != XML)


def detect_notation(text: str, preferred: str = "pica3") -> str | None:
    """The line-based notation that most lines speak for; `preferred` wins a tie."""
    lines = [with_plain_blanks(line.text).strip() for line in text_lines(text)[:400]]
    lines = [line for line in lines if not line.startswith(("SET:", "Eingabe:"))]
    votes = {"pica3": 0, "aleph": 0, "alma": 0, "pica-plain": 0}
    tagged = 0
    for line in lines:
        if PLAIN_LINE.match(line):
            votes["pica-plain"] += 1
        elif _ALEPH_SIGN.match(line.replace("$$", "$")):
            votes["aleph"] += 2
        elif line.startswith("LDR") or ALMA_LINE.match(line):
            votes["alma"] += 2
        elif match := PICA3_LINE.fullmatch(line):
            tag, content = match["tag"], match["content"] or match["joined"] or ""
            is_control = tag in ("001", "003", "005", "008") and content[:1] != "T"
            if tag in FIELDS and not content.startswith("$") and not is_control:
                votes["pica3"] += 1
        else:
            continue
        tagged += 1
    return (
        max(votes, key=lambda name: (votes[name], name == preferred))
        if tagged * 3 >= len(lines)
        else None
    )
