"""The one form that creates, edits and copies a record."""

from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRedirect

from authority.actions.saving import (
    ConflictError,
    RefusedError,
    Saved,
    create_record,
    update_record,
)
from authority.forms.field_form import FieldForm, new_record
from authority.forms.text_form import TextForm
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.editing import NOTATIONS
from authority.gnd.record import Record
from authority.gnd.system_fields import copy_as_new
from authority.lookup.loading import load

from . import detours
from .access import Request, cataloguer, record_or_404
from .editor_page import Editor
from .editor_rows import fix_name


@never_cache
def new(request: Request, record_type: str) -> HttpResponse:
    cataloguer(request)
    if record_type not in RECORD_TYPES:
        raise Http404
    record = new_record(record_type, reference="reference" in request.GET)
    return _edit(
        Editor(request, record_type), record.plus(*detours.proposed_heading(request, record_type))
    )


@never_cache
def edit(request: Request, number: str) -> HttpResponse:
    cataloguer(request)
    row = record_or_404(number)
    return _edit(Editor(request, row.type, row=row), load(row))


@never_cache
def copy(request: Request, number: str) -> HttpResponse:
    cataloguer(request)
    source = record_or_404(number)
    record = copy_as_new(load(source))
    linked = {number for field in record.fields if field.link for number in field.link.numbers}
    return _edit(Editor(request, record.type, source=source, excused=linked), record)


def _edit(editor: Editor, record: Record) -> HttpResponse:
    request = editor.request
    if request.method != "POST":
        if resumed := detours.resumed(request):
            editor.take(resumed.data)
            editor.focus = resumed.link_into(editor.form)
        else:
            editor.form = FieldForm.showing(record, with_usual_fields=editor.row is None)
        return editor.opened()
    editor.take(request.POST)
    action = request.POST.get("action", "save")
    try:
        if action == "check":
            return editor.checked()
        if action == "create-target":
            return go_to(request, detours.leave(request))
        if "mode" in request.POST:
            return _switch(editor, request.POST.get("mode", ""))
        if "fix" in request.POST:
            return _fix(editor, request.POST)
        return _save(editor)
    except FormatError as error:
        return editor.unreadable(error, whole_form=action != "check")


def _switch(editor: Editor, mode: str) -> HttpResponse:
    record = editor.form.record()
    editor.note_what_was_not_taken()
    if mode in NOTATIONS:
        editor.form = TextForm.showing(record, mode)
    else:
        editor.form = FieldForm.showing(record, with_usual_fields=editor.row is None)
    editor.record_type = record.type or editor.record_type
    return editor.opened()


def _fix(editor: Editor, data: QueryDict) -> HttpResponse:
    """The form may have changed since the button was shown, so the fix must still be on offer."""
    review = editor.review()
    for finding in [f for f in review.findings if f.fix and fix_name(f) == data.get("fix")][:1]:
        row = editor.form.apply_fix(finding, review.record)
        editor.focus = row.key if row else ""
    return editor.reviewed(editor.review(), listed="listed" in data)


def _save(editor: Editor) -> HttpResponse:
    request, record = editor.request, editor.form.record()
    try:
        if editor.row:
            saved = update_record(editor.row, record, version=editor.version, by=request.user)
        else:
            saved = create_record(
                record, by=request.user, local_id=editor.local_id, excused=editor.excused
            )
    except RefusedError as refusal:
        return editor.reviewed(refusal.review, listed=True, refused=True)
    except ConflictError as conflict:
        return editor.in_conflict(conflict.row)
    editor.note_what_was_not_taken(flash=True)
    _confirm(request, saved)
    return go_to(request, detours.way_back(request, saved.row) or saved.row.get_absolute_url())


def _confirm(request: Request, saved: Saved) -> None:
    if saved.review.is_changed:
        messages.success(request, _("Saved: %(name)s") % {"name": saved.row})
    else:
        messages.info(request, _("Nothing was changed, so nothing was saved."))


def go_to(request: Request, url: str) -> HttpResponse:
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
