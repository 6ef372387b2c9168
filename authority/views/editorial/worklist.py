"""The stored faults, by kind and one by one."""

from collections import Counter
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from authority.actions.editorial.cleaning import MAX_PER_BATCH, apply_batch, apply_proposals
from authority.actions.store.checking import check_due_records, due_count
from authority.db.locks import BusyError, waiting_at_most
from authority.forms.addresses import AfterParameters, WorklistParameters
from authority.forms.parameters import MAX_ID, whole_number
from authority.gnd.directory import FIELDS, TYPE_LABELS
from authority.gnd.rules.mending import edits_of
from authority.lookup.faults.findings import Proposal
from authority.lookup.faults.worklist import Selection, WorkItem, following, work_items
from authority.models import AuthorityRecord, current_code_lists
from authority.views.access import Request, cataloguer
from authority.views.record.offers import offers
from authority.views.record.wording import Wording, field_label
from authority.views.refusals import refusal_text

from .worklist_layout import item_groups, may_apply, place_label, rule_lines, rule_title

PAGE_SIZE = 30


def selection_of(request: Request) -> Selection:
    return Selection(**WorklistParameters.read(request.GET))


def _wording(request: Request) -> Wording:
    return Wording.of(request.user, selection_of(request).type or "p")


def _check_unless_busy() -> int:
    """Checks some due records if nobody is writing, and tells how many are left."""
    try:
        with waiting_at_most(0):
            return check_due_records()
    except BusyError:
        return due_count()


def _field_choices(wording: Wording) -> dict[str, str]:
    """A plain label that several fields share, such as "Name", gives way to the official one."""
    labels = {tag: wording.label(tag) for tag, spec in FIELDS.items() if spec.editable}
    counts = Counter(labels.values())
    return {tag: label if counts[label] == 1 else field_label(tag) for tag, label in labels.items()}


def worklist(request: Request) -> HttpResponse:
    cataloguer(request)
    due = _check_unless_busy()
    selection = selection_of(request)
    present = {kind.type for kind in selection.kinds()}
    types = [kind for kind in TYPE_LABELS if kind in present]
    wording = _wording(request)
    lines = rule_lines(selection, wording, types)
    context = {
        "lines": lines,
        "selection": selection,
        "due": due,
        "columns": [TYPE_LABELS[kind] for kind in types],
        "types": TYPE_LABELS,
        "fields": _field_choices(wording),
    }
    return render(request, "editorial/worklist.html", context)


@require_POST
def worklist_progress(request: Request) -> HttpResponse:
    cataloguer(request)
    due = _check_unless_busy()
    return (
        render(request, "editorial/checking.html", {"due": due})
        if due
        else HttpResponseClientRefresh()
    )


def _listing(request: Request, size: int) -> tuple[list[WorkItem], dict[str, Any]]:
    selection = selection_of(request)
    rows = following(selection, AfterParameters.read(request.GET)["after"], size + 1)
    context = {
        "selection": selection,
        "title": rule_title(selection.rule, shows_tags=request.user.shows_tags) or _("All faults"),
        "place": place_label(selection, _wording(request)),
        "type_label": TYPE_LABELS.get(selection.type),
        "query": urlencode(selection.filters),
        "total": sum(kind.total for kind in selection.kinds()),
        "after": rows[size - 1].id if len(rows) > size else None,
    }
    return list(work_items(rows[:size], selection, current_code_lists())), context


def worklist_items(request: Request) -> HttpResponse:
    user = cataloguer(request)
    if request.method == "POST":
        row_id, _dot, name = request.POST.get("proposal", "").partition(".")
        if reason := apply_proposals(
            whole_number(row_id, 0, MAX_ID), [name], selection_of(request), by=user
        ):
            messages.error(request, refusal_text(user, reason))
        else:
            messages.success(
                request, _("Saved: %(name)s") % {"name": AuthorityRecord.objects.get(id=row_id)}
            )
        return redirect(request.get_full_path())
    due = _check_unless_busy()
    items, context = _listing(request, PAGE_SIZE)
    editable = (item.checked.row for item in items)
    context |= {
        "groups": item_groups(items, user, _wording(request)),
        "first_editable": next((row for row in editable if offers(user, row).edit), None),
        "due": due,
    }
    return render(request, "editorial/worklist_items.html", context)


class _Preview(NamedTuple):
    """The fields that a proposal takes away and those that it brings, each with its tag or label."""

    item: WorkItem
    proposal: Proposal
    before: list[str]
    after: list[str]


def _preview(item: WorkItem, proposal: Proposal, wording: Wording) -> _Preview:
    record = item.checked.record
    edits = edits_of(proposal.finding, record)
    before = [] if proposal.other else [record.fields[position] for position in edits.replaced]
    after = [*filter(None, edits.replaced.values()), *edits.added]
    return _Preview(item, proposal, list(map(wording.line, before)), list(map(wording.line, after)))


def worklist_batch(request: Request) -> HttpResponse:
    user = cataloguer(request)
    if request.method == "POST":
        return _apply(request)
    items, context = _listing(request, MAX_PER_BATCH)
    wording = _wording(request)
    lines = [
        _preview(item, proposal, wording.for_type(item.checked.row.type))
        for item in items
        for proposal in item.proposals
        if proposal.is_certain and may_apply(proposal, item.checked.row, user)
    ]
    return render(
        request,
        "editorial/worklist_batch.html",
        context | {"lines": lines, "left": len(items) - len(lines)},
    )


def _apply(request: Request) -> HttpResponse:
    chosen: dict[int, list[str]] = {}
    for text in request.POST.getlist("proposal"):
        row_id, _dot, name = text.partition(".")
        chosen.setdefault(whole_number(row_id, 0, MAX_ID), []).append(name)
    batch, refusals = apply_batch(chosen, selection_of(request), by=request.user)
    for row in AuthorityRecord.objects.filter(id__in=list(refusals)[:5]):
        reason = refusal_text(request.user, refusals[row.id])
        messages.warning(request, f"{row} ({row.number}): {reason}")
    counts = {
        "changed": batch.revisions.values("record").distinct().count() if batch else 0,
        "refused": len(refusals),
    }
    summary = (
        _("Records changed: %(changed)s. Refused: %(refused)s. “Merges and batches” can undo it.")
        if batch
        else _("Records changed: %(changed)s. Refused: %(refused)s.")
    )
    messages.info(request, summary % counts)
    return redirect(f"{reverse('worklist_items')}?{request.GET.urlencode()}")


def next_on_worklist(request: Request, after: int) -> str:
    """The form of the next record that the user may mend, or else the list."""
    selection = selection_of(request)
    query = urlencode(selection.filters)
    for row in following(selection, after, MAX_PER_BATCH):
        if not request.user.rights.record_lock(row.level):
            return f"{reverse('edit', args=[row.number])}?work&{query}"
    return f"{reverse('worklist_items')}?{query}"
