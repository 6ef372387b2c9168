"""A list of records as CSV that German Excel opens with a double click."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence

from ..headings import heading_text, preferred_name, variant_names
from ..identifiers import GND_URI, is_local
from ..messages import Message, _
from ..record import Record
from .base import WriteOptions

_COLUMNS = (
    _("GND number"), _("Record number (IDN)"), _("Record type"), _("Preferred name"), _("Dates"),
    _("Variant names"), _("Entity code"), _("Teilbestand"), Message("URI"),
)  # fmt: skip
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def column_names(options: WriteOptions) -> str:
    return spreadsheet([list(map(options.translate, _COLUMNS))]).decode()


def write_row(record: Record, options: WriteOptions) -> str:
    name, gnd_id, idn = preferred_name(record), record.gnd_id, record.idn
    cells = [
        # The prefixes keep Excel from making a date of 2179-9, and from dropping an IDN's zeros.
        gnd_id and f"(DE-588){gnd_id}",
        f"(DE-101){idn}" if idn and not is_local(idn) else idn,
        record.type_code,
        heading_text(name),
        name.dates if name else "",
        " | ".join(variant_names(record)),
        " ".join(record.entity_codes),
        " ".join(record.subsets),
        gnd_id and GND_URI + gnd_id,
    ]
    return spreadsheet([cells]).decode("utf-8-sig")


def spreadsheet(rows: Iterable[Sequence[str]]) -> bytes:
    """The rows as CSV for German Excel, which needs a byte-order mark and semicolons."""
    text = io.StringIO()
    csv.writer(text, delimiter=";", quoting=csv.QUOTE_ALL).writerows(
        [map(_as_text, row) for row in rows]
    )
    return codecs.BOM_UTF8 + text.getvalue().encode()


def _as_text(cell: str) -> str:
    cell = " ".join("".join(char if char.isprintable() else " " for char in cell).split())
    return "'" + cell if cell.startswith(_FORMULA_STARTS) else cell
