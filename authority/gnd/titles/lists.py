"""Reads concordances, as CSV or SKOS, and lists of work bundles."""

import csv
import io
import logging
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..folding import filing_key
from ..formats.base import FormatError
from ..identifiers import is_local, is_valid, parse_number
from ..messages import _, excerpt
from ..spelling import spelling_key

EXACT, CLOSE = "exact", "close"
_MATCH = re.compile(
    r"(?:.*[#:/])?(exact|close|broad|narrow|related)(?:er)?(?:match)?", re.IGNORECASE
)
_SIGNS = {
    "=": EXACT,
    "": EXACT,
    "~": CLOSE,
    "≈": CLOSE,
    "<": "broad",
    ">": "narrow",
    "^": "related",
}
_COLUMNS = ("fromnotation", "tonotation", "type")
_SKOS = "http://www.w3.org/2004/02/skos/core#"


class Mapping(NamedTuple):
    term: str
    gnd_id: str
    match: str


def spelled_term_key(text: str) -> str:
    """One key for a number as "(DE-STW)11536-4", "115364" or its URI; a name as spelled."""
    number = re.fullmatch(r"(?:\([^)]*\)|https?://\S*[/_])?([0-9][0-9-]*)", text.strip())
    return number[1].replace("-", "")[:200] if number else spelling_key(text)[:200]


def term_key(text: str) -> str:
    """The same with a name folded, as in the lists that earlier releases have stored."""
    return filing_key(spelled_term_key(text))


def _text(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16", errors="replace")
    if b"\0" in content or content[:4] in (b"PK\x03\x04", b"%PDF"):
        raise FormatError(_("The file is not text. Save it as CSV."))
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """With the separator that the first lines use, or that Excel names in a line of its own."""
    named = re.match(r'"?sep=(.)"?\s*?[\r\n]', text)
    separator = named[1] if named else max(";\t,|", key=text[:2000].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells) and not (named and reader.line_num == 1):
                yield reader.line_num, cells
    except csv.Error as error:
        raise FormatError(
            _("The CSV cannot be read: %(reason)s", reason=str(error)), reader.line_num
        ) from None


def read_concordance(content: bytes, key: Callable[[str], str] = term_key) -> list[Mapping]:
    text = _text(content)
    is_skos = _SKOS in text and re.match(r"\s*(?:#.*\s*)*(?:<|@|prefix|base)", text, re.IGNORECASE)
    mappings = list(dict.fromkeys(_from_skos(text, key) if is_skos else _from_csv(text, key)))
    if not mappings:
        raise FormatError(_("The file holds no mapping to a GND number."))
    return mappings


def _from_csv(text: str, key: Callable[[str], str]) -> Iterator[Mapping]:
    rows, order = list(_rows(text)), [0, 1, 2]
    for at, (_line, cells) in enumerate(rows[:10]):  # A title may stand above the heading line.
        names = [cell.lower() for cell in cells]
        if {"fromnotation", "tonotation"} <= set(names):
            order = [names.index(name) if name in names else len(names) for name in _COLUMNS]
            rows = rows[at:]
            break
    has_kinds = any(any(cells[order[2] : order[2] + 1]) for _line, cells in rows)
    for number, (line, cells) in enumerate(rows):
        term, target, kind = (cells[at] if at < len(cells) else "" for at in order)
        gnd_id, match = parse_number(target), _MATCH.fullmatch(kind)
        if number == 0 and not re.search("[0-9]", target) and len(cells) > 1:  # A heading line.
            continue
        if not (term and gnd_id and is_valid(gnd_id)) or is_local(gnd_id):
            raise FormatError(
                _(
                    "“%(text)s” is not a term and a valid GND number.",
                    text=excerpt(";".join(cells)),
                ),
                line,
            )
        if not match and (kind not in _SIGNS or (has_kinds and not kind)):
            raise FormatError(
                _(
                    "“%(text)s” is not one of exact, close, broad, narrow and related.",
                    text=excerpt(kind),
                ),
                line,
            )
        yield Mapping(key(term), gnd_id, match[1].lower() if match else _SIGNS[kind])


def _from_skos(text: str, key: Callable[[str], str]) -> Iterator[Mapping]:
    import rdflib  # Slow to import, and seldom needed.

    if "<!ENTITY" in text:
        raise FormatError(_("The XML defines entities. They are never resolved."))
    is_xml = re.match(r"\s*<(?:\?xml|!--|\w+:RDF)", text)
    logging.getLogger("rdflib").setLevel(logging.ERROR)
    try:
        graph = rdflib.Graph().parse(
            data=re.sub(r"^\s*<\?xml[^>]*>", "", text), format="xml" if is_xml else "turtle"
        )
    except Exception as error:  # Its parsers share no type of error.
        raise FormatError(
            _(
                "The SKOS cannot be read: %(reason)s",
                reason=excerpt(" ".join(str(error).split()), 200),
            )
        ) from None
    for subject, predicate, target in sorted(graph):
        match = _MATCH.fullmatch(str(predicate))
        if not (match and str(predicate).startswith(_SKOS) and str(predicate).endswith("Match")):
            continue
        kind = match[1].lower()
        if "d-nb.info/gnd/" in str(subject):
            subject, target, kind = (
                target,
                subject,
                {"broad": "narrow", "narrow": "broad"}.get(kind, kind),
            )
        if "d-nb.info/gnd/" in str(target) and (gnd_id := parse_number(str(target))):
            yield Mapping(key(str(subject)), gnd_id, kind)


def read_bundles(content: bytes) -> list[tuple[str, str]]:
    """Each line names a bundle, and then one or more of its titles."""
    members = []
    for number, (line, (bundle, *titles)) in enumerate(_rows(_text(content))):
        numbers = [
            re.sub(r"^\([^)]*\)|^https?://d-nb\.info/", "", title).upper()
            for title in titles
            if title
        ]
        if number == 0 and titles and not re.search("[0-9]", "".join(titles)):  # A heading line.
            continue
        if not bundle or not numbers or max(map(len, [bundle, *numbers])) > 200:
            raise FormatError(_("The line does not name a bundle and a title."), line)
        members += [(bundle, title) for title in numbers]
    if not members:
        raise FormatError(_("The file holds no bundle."))
    return list(dict.fromkeys(members))
