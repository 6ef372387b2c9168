"""The one form that creates, edits and copies a record."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRedirect

from authority.actions.editing.saving import ConflictError, RefusedError
from authority.actions.site.preferences import choose_labels
from authority.forms.addresses import EditorParameters
from authority.forms.field_form import FieldForm, new_record
from authority.forms.text_form import TextForm
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.formats.base import FormatError
from authority.gnd.record import Record, linked_numbers
from authority.gnd.system_fields import copy_as_new
from authority.lookup.records.loading import link_targets, load, with_current_links
from authority.lookup.records.versions import version_of
from authority.models import AuthorityRecord
from authority.views.access import Request, cataloguer, record_or_404
from authority.views.editorial.worklist import next_on_worklist

from . import detours, editor_conflicts, record_templates
from .editor_page import Editor
from .editor_rendering import AnyEditor


@never_cache
def new(request: Request, record_type: str) -> HttpResponse:
    user = cataloguer(request)
    if record_type not in RECORD_TYPES:
        raise Http404
    is_reference = EditorParameters.read(request.GET)["reference"]
    record = new_record(record_type, user.rights, reference=is_reference)
    editor = Editor(request, record_type)
    if template := record_templates.chosen_template(request, record_type):
        record = record_templates.record_from(template, user.rights)
        editor.excused, editor.empty_rows = linked_numbers(record.fields), template.empty_row_keys
    if heading := detours.proposed_heading(request, record_type):
        record = record.without(heading[0].tag).plus(*heading)
    return respond(editor, record)


@never_cache
def edit(request: Request, number: str) -> HttpResponse:
    cataloguer(request)
    row = record_or_404(number)
    return respond(Editor(request, row.type, row=row), load(row))


@never_cache
def copy(request: Request, number: str) -> HttpResponse:
    user = cataloguer(request)
    source = record_or_404(number)
    record = copy_as_new(load(source), user.level)
    linked = linked_numbers(record.fields)
    return respond(Editor(request, record.type, source=source, excused=linked), record)


def respond(editor: AnyEditor, record: Record) -> HttpResponse:
    """Opens the form with `record` on a GET, and carries out the posted action on a POST."""
    if editor.request.method != "POST":
        return _open(editor, record)
    data = editor.request.POST
    editor.read_post(data)
    action = data.get("action", "save")
    try:
        if action == "check":
            return editor.render_check()
        if action == "labels":
            choose_labels(shows_tags=data.get("labels") == "tags", by=editor.request.user)
            return go_to(editor.request, detours.park_for_reload(editor.request))
        if action == "template":
            return record_templates.save_as_template(editor.request, editor.form)
        editor.follow_view()
        if action == "show":
            return editor.render_form()
        if action == "create-target":
            return go_to(editor.request, detours.park_for_new_target(editor.request))
        if action == "join" and editor.row:
            return editor_conflicts.render_joined_edits(editor)
        if action == "carry" and isinstance(editor.row, AuthorityRecord):
            return go_to(editor.request, editor_conflicts.carried_to_winner(editor))
        if "mode" in data:
            return _switch(editor, data.get("mode", ""))
        if "fix" in data:
            return _fix(editor, data.get("fix", ""))
        return editor.render_unseen_offers() or _save(editor)
    except FormatError as error:
        return editor.render_unreadable(error, whole_form=action != "check")


def _open(editor: AnyEditor, record: Record) -> HttpResponse:
    wanted = EditorParameters.read(editor.request.GET)["version"]
    if resumed := detours.resumed(editor.request):
        editor.read_post(resumed.data)
        editor.focus = resumed.link_into(editor.form)
        editor.follow_view()
    elif earlier := editor.row and wanted and version_of(editor.row, wanted):
        editor.show(with_current_links(earlier, link_targets(earlier)))
        editor.note = _(
            "This is the earlier version %(number)s. Saving makes it the current one."
        ) % {"number": wanted}
    else:
        editor.show(record)
    return editor.render_form()


def _switch(editor: AnyEditor, mode: str) -> HttpResponse:
    record = editor.form.record()
    editor.record_type = record.type or editor.record_type
    editor.warn_about_ignored_text()
    if mode in editor.notations:
        editor.form = TextForm.showing(record, mode)
    else:
        editor.form = FieldForm([])
        editor.show(record)
    return editor.render_form()


def _fix(editor: AnyEditor, name: str) -> HttpResponse:
    """Applies the chosen fix if it is still on offer; the form may have changed since it was shown."""
    review = editor.review()
    offered = [*review.findings, *editor.hints(review), *editor.advice(review).suggestions]
    choices = (choice for finding in offered for choice in finding.choices)
    if finding := next((choice for choice in choices if choice.fix_name == name), None):
        row = editor.form.apply_fix(finding, review.record)
        editor.focus = row.key if row else ""
    return editor.render_findings(editor.review(), listed="listed" in editor.data)


def _save(editor: AnyEditor) -> HttpResponse:
    request = editor.request
    try:
        saved = editor.save()
    except RefusedError as refusal:
        return editor.render_findings(refusal.review, listed=True, refused=True)
    except ConflictError as conflict:
        return editor_conflicts.in_conflict(editor, conflict.row)
    editor.warn_about_ignored_text(flash=True)
    if saved.review.is_changed:
        messages.success(request, _("Saved: %(name)s") % {"name": saved.row})
    else:
        messages.info(request, _("Nothing was changed, so nothing was saved."))
    if editor.is_on_worklist:
        return go_to(request, next_on_worklist(request, saved.row.id))
    return go_to(request, detours.return_url(request, saved.row) or saved.row.get_absolute_url())


def go_to(request: Request, url: str) -> HttpResponse:
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
