"""Reads concordances, as CSV or SKOS, and lists of work bundles."""

import logging
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..folding import filing_key
from ..formats.base import FormatError
from ..identifiers import is_local, is_valid, parse_number
from ..messages import _, excerpt
from ..spelling import exact_key
from .tables import TableRow, table_rows, table_text

EXACT, CLOSE = "exact", "close"
_MATCH = re.compile(
    r"(?:.*[#:/])?(?P<kind>exact|close|broad|narrow|related)(?:er)?(?:match)?", re.IGNORECASE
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
# A row is a heading only if it names its columns: anything else may be data with a fault.
_TERM_COLUMN = re.compile(
    "from|von|begriff|term|benennung|bezeichnung|deskriptor|descriptor|schlagwort|notation|name|"
    "quell|source|label|concept|konzept|subject|stw|thesoz|kasw|spalte|column|id$|nummer"
)
_NUMBER_COLUMN = re.compile(
    r"gnd|de-588|nummer|number|notation|ziel|target|^to$|\b(?:n?id|nr|ur[il])\b|object|spalte|column"
)
_KIND_COLUMN = re.compile(r"art$|typ|match|relation|beziehung|kind$|mapping|predicate")
_TITLE_COLUMN = re.compile(
    r"titel|title|idn|ppn|nummer|number|\b(?:ids?|nr)\b|member|mitglied|record|spalte|column"
)
_MAX_ROWS_ABOVE_DATA = 10
_SKOS = "http://www.w3.org/2004/02/skos/core#"


class Mapping(NamedTuple):
    term: str
    gnd_id: str
    match: str


class _Columns(NamedTuple):
    term: int = 0
    number: int = 1
    kind: int | None = 2


def spelled_term_key(text: str) -> str:
    """One key for a number as "(DE-STW)11536-4", "115364" or its URI; a name as spelled."""
    match = re.fullmatch(r"(?:\([^)]*\)|https?://\S*[/_])?(?P<number>[0-9][0-9-]*)", text.strip())
    return match["number"].replace("-", "")[:200] if match else exact_key(text)[:200]


def term_key(text: str) -> str:
    """The same with a name folded, as in the lists that earlier releases have stored."""
    return filing_key(spelled_term_key(text))


def read_concordance(content: bytes, key: Callable[[str], str] = term_key) -> list[Mapping]:
    text = table_text(content)
    is_skos = _SKOS in text and re.match(r"\s*(?:#.*\s*)*(?:<|@|prefix|base)", text, re.IGNORECASE)
    mappings = list(dict.fromkeys(_from_skos(text, key) if is_skos else _from_csv(text, key)))
    if not mappings:
        raise FormatError(_("The file holds no mapping to a GND number."))
    return mappings


def _named_columns(row: TableRow) -> _Columns | None:
    """Where term, number and kind of match are, if this row is a heading."""
    names = [cell.lower() for cell in row.cells]
    if {"fromnotation", "tonotation"} <= set(names):
        kind = names.index("type") if "type" in names else None
        return _Columns(names.index("fromnotation"), names.index("tonotation"), kind)
    if any(parse_number(cell) or _MATCH.fullmatch(cell) for cell in row.cells):
        return None

    def named(pattern: re.Pattern[str], *taken: int | None) -> list[int]:
        return [at for at, name in enumerate(names) if pattern.search(name) and at not in taken]

    # The GND's column, rather than another number; failing that, the second.
    numbers = sorted(
        named(_NUMBER_COLUMN),
        key=lambda at: (
            not re.search("gnd|588", names[at]),
            bool(re.search("name|label|begriff", names[at])),
            at != 1,
        ),
    )
    terms = named(_TERM_COLUMN, *numbers[:1])
    if not (numbers and terms):
        return None
    kinds = named(_KIND_COLUMN, numbers[0], terms[0]) or {2} - {numbers[0], terms[0]}
    return _Columns(terms[0], numbers[0], min(kinds, default=None))


def _below_heading(rows: list[TableRow]) -> tuple[_Columns, list[TableRow]]:
    """Finds the line that names the columns, and gives the columns and the data rows.

    A title may stand above the heading, and files that were joined repeat the heading.
    """
    for at, row in enumerate(rows[:_MAX_ROWS_ABOVE_DATA]):
        if columns := _named_columns(row):
            return columns, [other for other in rows[at:] if other.cells != row.cells]
        if any(is_valid(parse_number(cell) or "") for cell in row.cells[1:]):
            break
    return _Columns(), rows


def _from_csv(text: str, key: Callable[[str], str]) -> Iterator[Mapping]:
    columns, rows = _below_heading(list(table_rows(text)))
    has_kinds = any(row.cell(columns.kind) for row in rows)
    for row in rows:
        term, kind = row.cell(columns.term), row.cell(columns.kind)
        gnd_id, match = parse_number(row.cell(columns.number)), _MATCH.fullmatch(kind)
        if not (term and gnd_id and is_valid(gnd_id)) or is_local(gnd_id):
            raise FormatError(
                _(
                    "“%(text)s” is not a term and a valid GND number.",
                    text=excerpt(";".join(row.cells)),
                ),
                row.line,
            )
        if not match and (kind not in _SIGNS or (has_kinds and not kind)):
            raise FormatError(
                _(
                    "“%(text)s” is not one of exact, close, broad, narrow and related.",
                    text=excerpt(kind),
                ),
                row.line,
            )
        yield Mapping(key(term), gnd_id, match["kind"].lower() if match else _SIGNS[kind])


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
        kind = match["kind"].lower()
        if "d-nb.info/gnd/" in str(subject):
            subject, target, kind = (
                target,
                subject,
                {"broad": "narrow", "narrow": "broad"}.get(kind, kind),
            )
        if "d-nb.info/gnd/" in str(target) and (gnd_id := parse_number(str(target))):
            yield Mapping(key(str(subject)), gnd_id, kind)


def _is_bundle_heading(row: TableRow) -> bool:
    names = [cell.lower() for cell in row.cells[1:] if cell]
    return bool(names) and all(
        _TITLE_COLUMN.search(name) and not re.search("[0-9]{4}", name) for name in names
    )


def read_bundles(content: bytes) -> list[tuple[str, str]]:
    """Pairs of a bundle and a title, from lines that name a bundle and then its titles."""
    rows = list(table_rows(table_text(content)))
    for at, row in enumerate(rows[:_MAX_ROWS_ABOVE_DATA]):
        if _is_bundle_heading(row):
            rows = [other for other in rows[at:] if other.cells != row.cells]
            break
        if any(row.cells[1:]):  # Only a title, in the first column, may stand above the heading.
            break
    members = []
    for row in rows:
        bundle, *titles = row.cells
        numbers = [
            re.sub(r"^\([^)]*\)|^https?://d-nb\.info/", "", title).upper()
            for title in titles
            if title
        ]
        has_number = any(re.search("[0-9]", number) or is_local(number) for number in numbers)
        if not bundle or not has_number or max(map(len, [bundle, *numbers])) > 200:
            raise FormatError(_("The line does not name a bundle and a title."), row.line)
        members += [(bundle, title) for title in numbers]
    if not members:
        raise FormatError(_("The file holds no bundle."))
    return list(dict.fromkeys(members))
