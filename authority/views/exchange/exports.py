"""Downloads of one record or of a search result."""

from io import BytesIO
from typing import NamedTuple

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from authority.forms.addresses import ExportParameters
from authority.forms.lookup import LookupParameters
from authority.gnd.formats.output import Loss, Output
from authority.gnd.formats.spreadsheet import spreadsheet
from authority.gnd.formats.writing import FORMATS
from authority.gnd.headings import variant_names
from authority.gnd.identifiers import GND_URI
from authority.gnd.record import Record
from authority.lookup.names.search import search
from authority.lookup.records.loading import load_all
from authority.models import AuthorityRecord, write_options
from authority.translation import translated
from authority.views.access import Request, record_or_404

MAX_EXPORTED = 10_000
CSV = "csv"


class Export(NamedTuple):
    content: bytes
    losses: list[Loss]
    refusals: list[tuple[AuthorityRecord, str]]


def export_page(request: Request) -> HttpResponse:
    """Says what the chosen format would not hold, before the download."""
    rows, format_name = _rows(request), _format(request)
    export = _export(rows[:MAX_EXPORTED], format_name, request)
    context = {
        "rows": rows[:MAX_EXPORTED],
        "is_cut": len(rows) > MAX_EXPORTED,
        "formats": {name: entry.label for name, entry in FORMATS.items()} | {CSV: "CSV (Excel)"},
        "format": format_name,
        "is_decomposed": ExportParameters.read(request.GET)["nfd"],
        "selection": [
            (name, value) for name, value in request.GET.items() if name not in ("format", "nfd")
        ],
        "export": export,
    }
    return render(request, "exchange/export.html", context)


def download(request: Request) -> HttpResponse:
    rows, format_name = _rows(request)[:MAX_EXPORTED], _format(request)
    export = _export(rows, format_name, request)
    if export.refusals:
        response = export_page(request)
        response.status_code = 422
        return response
    extension, content_type = (CSV, "text/csv; charset=utf-8")
    if format_name != CSV:
        extension, content_type = FORMATS[format_name].extension, FORMATS[format_name].content_type
    name = f"{rows[0].number if len(rows) == 1 else 'gndweb'}.{extension}"
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(export.content, content_type, headers={"Content-Disposition": disposition})


def _format(request: Request) -> str:
    format_name: str = ExportParameters.read(request.GET)["format"]
    if format_name != CSV and format_name not in FORMATS:
        raise Http404
    return format_name


def _rows(request: Request) -> list[AuthorityRecord]:
    if (number := ExportParameters.read(request.GET)["id"]) is not None:
        return [record_or_404(number)]
    asked = LookupParameters.read(request.GET)
    ids = [hit.record.id for hit in search(asked["q"], asked["scope"], MAX_EXPORTED + 1)]
    rows = AuthorityRecord.objects.in_bulk(ids)
    return [rows[record_id] for record_id in ids if record_id in rows]


def _export(rows: list[AuthorityRecord], format_name: str, request: Request) -> Export:
    if format_name == CSV:
        return Export(
            spreadsheet([_columns(), *(_cells(*loaded) for loaded in load_all(rows))]), [], []
        )
    stream, is_decomposed = BytesIO(), ExportParameters.read(request.GET)["nfd"]
    output = Output(stream, FORMATS[format_name], write_options(decomposed=is_decomposed))
    problems = [(row, output.write(record, row.number)) for row, record in load_all(rows)]
    losses = output.finish()
    return Export(
        stream.getvalue(),
        losses,
        [(row, translated(problem)) for row, problem in problems if problem],
    )


def _columns() -> list[str]:
    return [
        _("GND number"), _("Record number (IDN)"), _("Record type"), _("Preferred name"), _("Dates"),
        _("Variant names"), _("Entity code"), _("Teilbestand"), "URI",
    ]  # fmt: skip


def _cells(row: AuthorityRecord, record: Record) -> list[str]:
    return [
        # The prefixes keep Excel from making a date of 2179-9, and from dropping an IDN's zeros.
        row.gnd_id and f"(DE-588){row.gnd_id}",
        f"(DE-101){row.idn}" if row.idn else row.local_id,
        record.type_code,
        row.heading,
        row.dates,
        " | ".join(variant_names(record)),
        " ".join(record.entity_codes),
        " ".join(record.subsets),
        row.gnd_id and GND_URI + row.gnd_id,
    ]
