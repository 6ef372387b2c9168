"""Downloads of one record or of a search result."""

from io import BytesIO
from typing import NamedTuple

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header

from authority.forms.addresses import ExportParameters
from authority.forms.filters import SearchForm
from authority.gnd.formats.output import Loss, Output
from authority.gnd.formats.writing import EXPORT_FORMATS, Format
from authority.lookup.filters.results import result_page
from authority.lookup.records.loading import load_all
from authority.models import AuthorityRecord, write_options
from authority.translation import translated
from authority.views.access import Request, record_or_404
from authority.views.record.wording import part_namer

MAX_EXPORTED = 10_000


class Selected(NamedTuple):
    rows: list[AuthorityRecord]
    is_whole: bool = True


class Export(NamedTuple):
    content: bytes
    losses: list[Loss]
    refusals: list[tuple[AuthorityRecord, str]]


def export_page(request: Request) -> HttpResponse:
    """Says what the chosen format would not hold, before the download."""
    if correction := _to_faulty_search(request):
        return correction
    (rows, is_whole), file_format = _selected(request), _format(request)
    export = _export(rows[:MAX_EXPORTED], file_format, request)
    context = {
        "rows": rows[:MAX_EXPORTED],
        "is_cut": len(rows) > MAX_EXPORTED,
        "may_lack_hits": not is_whole,
        "formats": EXPORT_FORMATS.values(),
        "format": file_format,
        "is_decomposed": ExportParameters.read(request.GET)["nfd"],
        "selection": [
            (name, value) for name, value in request.GET.items() if name not in ("format", "nfd")
        ],
        "export": export,
    }
    return render(request, "exchange/export.html", context)


def download(request: Request) -> HttpResponse:
    if correction := _to_faulty_search(request):
        return correction
    rows, file_format = _selected(request).rows[:MAX_EXPORTED], _format(request)
    export = _export(rows, file_format, request)
    if export.refusals:
        response = export_page(request)
        response.status_code = 422
        return response
    name = f"{rows[0].number if len(rows) == 1 else 'gndweb'}.{file_format.extension}"
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(
        export.content, file_format.content_type, headers={"Content-Disposition": disposition}
    )


def _to_faulty_search(request: Request) -> HttpResponse | None:
    """Leads to the search page if a filter is faulty, since that page says which."""
    if SearchForm(request.GET, request.user).is_valid():
        return None
    return redirect(f"{reverse('search')}?{request.GET.urlencode()}")


def _format(request: Request) -> Format:
    try:
        return EXPORT_FORMATS[ExportParameters.read(request.GET)["format"]]
    except KeyError:
        raise Http404 from None


def _selected(request: Request) -> Selected:
    if (number := ExportParameters.read(request.GET)["id"]) is not None:
        return Selected([record_or_404(number)])
    form = SearchForm(request.GET, request.user)
    form.full_clean()
    page = result_page(form.search(), MAX_EXPORTED + 1)
    ids = [hit.record.id for hit in page.hits]
    rows = AuthorityRecord.objects.in_bulk(ids)
    return Selected([rows[record_id] for record_id in ids if record_id in rows], page.is_exact)


def _export(rows: list[AuthorityRecord], file_format: Format, request: Request) -> Export:
    stream, is_decomposed = BytesIO(), ExportParameters.read(request.GET)["nfd"]
    options = write_options(decomposed=is_decomposed, request=request)
    output = Output(stream, file_format, options, part_namer(request.user))
    problems = [(row, output.write(record, row.number)) for row, record in load_all(rows)]
    losses = output.finish()
    return Export(
        stream.getvalue(),
        losses,
        [(row, translated(problem)) for row, problem in problems if problem],
    )
