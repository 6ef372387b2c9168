"""The record page."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from authority.actions.editorial.requests import may_settle
from authority.actions.site.preferences import choose_notation
from authority.forms.addresses import RecordParameters
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.editing import NOTATIONS
from authority.gnd.formats.marc.alma import marc_display
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import Record
from authority.gnd.rules import Severity, check_edit
from authority.lookup.records.context import rule_context
from authority.lookup.records.incoming import incoming_groups
from authority.lookup.records.loading import link_targets, target_of, with_current_links
from authority.lookup.records.numbers import final_winner, find_record, winner
from authority.lookup.records.title_links import titles_using
from authority.models import HeldUpdate, current_code_lists, write_options
from authority.translation import translated
from authority.views.access import Request, record_or_404

from .display import code_meaning
from .incoming import with_inverse_labels
from .neighbourhood import drawing
from .offers import offers
from .standing import standing_context
from .summary import summary
from .unloaded import unloaded_page
from .wording import Wording

SHOWN_NOTATIONS = {**{name: FORMATS[name].label for name in NOTATIONS}, "marc": "MARC"}


def record_page(request: Request, number: str) -> HttpResponse:
    row = find_record(number)
    if row is None:
        return unloaded_page(request, number)
    final, asked = final_winner(row), RecordParameters.read(request.GET)
    if final != row and not asked["stay"]:
        return redirect(f"{final.get_absolute_url()}?from={row.number}")
    if number != row.number:
        return redirect(row)
    came_from = find_record(asked["from"])
    incoming = incoming_groups(row)
    lists = current_code_lists()
    saved = row.as_saved()
    targets = link_targets(saved)
    record = with_current_links(saved, targets)
    findings = check_edit(record, rule_context(record, targets, lists, row=row, stored=record))
    wording = Wording.of(request.user, row.type, lists)
    context = {
        "row": row,
        "record": record,
        "winner": final if final != row else None,
        "change": code_meaning("010", "a", row.change_code, lists),
        "summary": summary(record, wording.kinds, targets),
        "sections": wording.sections(record, targets),
        "has_unloaded_links": any(
            field.link and not target_of(field.link, targets) for field in record.fields
        ),
        "offers": offers(request.user, row),
        "findings": wording.listed(
            (finding for finding in findings if finding.severity != Severity.HINT), record
        ),
        "incoming": with_inverse_labels(incoming),
        "drawing": drawing(str(row), record, targets, incoming, lists),
        "came_from": came_from if came_from and winner(came_from) == row else None,
        "requests": [
            (item, item.by == request.user or may_settle(item, request.user))
            for item in row.requests.select_related("by", "closed_by").order_by("-at")[:5]
        ],
        "revisions": row.revisions.defer("earlier_fields")
        .select_related("by")
        .order_by("-version")[:5],
        "has_held_update": request.user.may_catalogue
        and HeldUpdate.objects.filter(record=row).exists(),
        "titles": titles_using(row).only("number", "heading")[:10]
        if request.user.may_see_headings
        else [],
        **standing_context(row, wording),
        "notations": SHOWN_NOTATIONS,
        **_in_notation(record, request.user.notation),
    }
    return render(request, "record/page.html", context)


def _in_notation(record: Record, notation: str) -> dict[str, Any]:
    if notation not in SHOWN_NOTATIONS:
        return {}
    options = write_options()
    try:
        text, lost = FORMATS["marcxml" if notation == "marc" else notation].checked_text(
            record, options
        )
    except FormatError as error:
        return {"notation": notation, "problem": translated(error.message)}
    return {
        "notation": notation,
        "text": marc_display(record, options) if notation == "marc" else text,
        "lost": lost,
    }


@require_POST
def record_notation(request: Request, number: str) -> HttpResponse:
    row = record_or_404(number)
    notation = request.POST.get("notation", "")
    choose_notation(notation if notation in SHOWN_NOTATIONS else "", by=request.user)
    url = row.get_absolute_url()
    return redirect(f"{url}?stay" if row.change_code else url)
