"""A list of records as CSV that German Excel opens with a double click."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def spreadsheet(rows: Iterable[Sequence[str]]) -> bytes:
    """Excel needs the byte-order mark to read UTF-8, and in Germany semicolons to split columns."""
    text = io.StringIO()
    csv.writer(text, delimiter=";", quoting=csv.QUOTE_ALL).writerows(
        [map(_as_text, row) for row in rows]
    )
    return codecs.BOM_UTF8 + text.getvalue().encode()


def _as_text(cell: str) -> str:
    cell = " ".join("".join(char if char.isprintable() else " " for char in cell).split())
    return "'" + cell if cell.startswith(_FORMULA_STARTS) else cell
