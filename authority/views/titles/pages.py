"""Searching, showing and exporting titles."""

from io import BytesIO

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header

from authority.actions.titles.saving import restore_title, review_title
from authority.forms.addresses import AfterParameters, TitleExportParameters, TitleSearchParameters
from authority.forms.field_form import replace_nul
from authority.gnd.directory import TITLE_TYPE
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import TITLE_FORMATS
from authority.gnd.headings import cited_name, heading_text
from authority.gnd.titles.exchange import carried_tag, unread_fields
from authority.gnd.titles.pica3 import line_of
from authority.gnd.titles.title import HEADING
from authority.lookup.records.loading import link_targets
from authority.lookup.titles.finding import TitleQuery, find_titles, load_titles, visible
from authority.models import TitleRecord, current_code_lists, write_options
from authority.translation import translated
from authority.views.editorial.history import history_page, restore_posted_version
from authority.views.exchange.exports import MAX_EXPORTED
from authority.views.record.wording import Wording, field_text, part_namer

from ..access import Request

PAGE_SIZE = 30


def title_or_404(number: str) -> TitleRecord:
    return get_object_or_404(TitleRecord, number=replace_nul(number).upper())


def _found(request: Request) -> QuerySet[TitleRecord]:
    if (number := TitleExportParameters.read(request.GET)["id"]) is not None:
        return TitleRecord.objects.filter(id=title_or_404(number).id)
    query = TitleQuery(**TitleSearchParameters.read(request.GET))
    if query.is_about_headings and not request.user.may_see_headings:
        raise PermissionDenied
    return find_titles(query)


def title_search(request: Request) -> HttpResponse:
    after = AfterParameters.read(request.GET)["after"]
    rows = list(_found(request).defer("carried").filter(id__gt=after)[: PAGE_SIZE + 1])
    shown = [(row, visible(row.as_saved(), request.user)) for row in rows[:PAGE_SIZE]]
    context = {
        "titles": [
            (
                row,
                record.get("0500", "0"),
                [
                    heading_text(cited_name(field)) if field.link else " · ".join(field.values("a"))
                    for field in record.all(HEADING)
                ],
            )
            for row, record in shown
        ],
        "after": rows[PAGE_SIZE - 1].id if len(rows) > PAGE_SIZE else None,
        "asked": TitleSearchParameters.read(request.GET),
        "sources": current_code_lists().every("heading-source"),
    }
    return render(request, "titles/search.html", context)


def title_page(request: Request, number: str) -> HttpResponse:
    [(row, title)] = load_titles([title_or_404(number)], request.user)
    wording = Wording.of(request.user, TITLE_TYPE)
    findings = review_title(title.record, row=row, by=request.user).findings
    context = {
        "row": row,
        "sections": wording.sections(title.record, link_targets(title.record)),
        "text": "\n".join(map(line_of, title.record.fields)),
        "carried": [
            (carried_tag(field), field.get("") or field_text(field))
            for field in unread_fields(title.carried)
        ],
        "findings": wording.listed(findings, title.record),
    }
    return render(request, "titles/page.html", context)


def title_history(request: Request, number: str) -> HttpResponse:
    row, user = title_or_404(number), request.user
    if request.method == "POST":
        return restore_posted_version(request, row, restore_title)
    return history_page(
        request, row, may_restore=user.may_catalogue, visible=lambda record: visible(record, user)
    )


def title_export(request: Request) -> HttpResponse:
    """Says what the format would not hold; with `download`, gives the file."""
    asked = TitleExportParameters.read(request.GET)
    format_name = asked["format"]
    if format_name not in TITLE_FORMATS:
        raise Http404
    rows, stream, chosen = (
        list(_found(request)[: MAX_EXPORTED + 1]),
        BytesIO(),
        TITLE_FORMATS[format_name],
    )
    output = Output(
        stream, chosen, write_options(decomposed=asked["nfd"]), part_namer(request.user)
    )
    problems = [
        (row, output.write(title, row.number))
        for row, title in load_titles(rows[:MAX_EXPORTED], request.user)
    ]
    refusals, losses = (
        [(row, translated(problem)) for row, problem in problems if problem],
        output.finish(),
    )
    if asked["download"] and not refusals:
        name = f"{rows[0].number if len(rows) == 1 else 'gndweb-titles'}.{chosen.extension}"
        disposition = content_disposition_header(as_attachment=True, filename=name)
        return HttpResponse(
            stream.getvalue(), chosen.content_type, headers={"Content-Disposition": disposition}
        )
    context = {
        "rows": rows[:MAX_EXPORTED],
        "is_cut": len(rows) > MAX_EXPORTED,
        "is_titles": True,
        "formats": TITLE_FORMATS.values(),
        "format": chosen,
        "is_decomposed": asked["nfd"],
        "selection": [
            (name, value)
            for name, value in request.GET.items()
            if name not in ("format", "nfd", "download")
        ],
        "export": {"refusals": refusals, "losses": losses},
    }
    return render(request, "exchange/export.html", context)
