"""Templates for new records: keeping the form as one, starting from one, and their list."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from authority.actions.editing.record_templates import (
    delete_template,
    keep_template,
    share_template,
)
from authority.actions.guards import NotPossibleError
from authority.forms.addresses import EditorParameters
from authority.forms.field_form import FieldForm, new_record
from authority.forms.record_templates import TemplateForm
from authority.forms.text_form import TextForm
from authority.gnd.formats.base import FormatError
from authority.gnd.plain.tables import RowKey
from authority.gnd.record import Field, Record
from authority.gnd.rights import Rights
from authority.gnd.system_fields import copy_as_new
from authority.lookup.records.loading import link_targets, with_current_links
from authority.models import RecordTemplate
from authority.translation import translated
from authority.views.access import Request, cataloguer


def template_list(request: Request) -> HttpResponse:
    user = cataloguer(request)
    templates = RecordTemplate.objects.usable_by(user).select_related("owner")
    return render(request, "form/templates.html", {"templates": templates})


@require_POST
def change_template(request: Request, template_id: int) -> HttpResponse:
    user = cataloguer(request)
    template = get_object_or_404(RecordTemplate.objects.usable_by(user), id=template_id)
    action = request.POST.get("action")
    if action == "delete":
        delete_template(template, by=user)
        messages.success(request, _("The template “%(name)s” is deleted.") % {"name": template})
    elif action in ("share", "withdraw"):
        share_template(template, is_shared=action == "share", by=user)
    return redirect("templates")


def save_as_template(request: Request, form: FieldForm | TextForm) -> HttpResponse:
    """Gives the content of the dialog again, with the outcome."""
    choices, kept = TemplateForm(request.POST), None
    rows = form.rows if isinstance(form, FieldForm) else []
    if choices.is_valid():
        try:
            kept = keep_template(
                form.record(),
                by=request.user,
                empty_rows=[RowKey(row.tag, row.preset) for row in rows if not row.to_field()],
                **choices.cleaned_data,
            )
        except (FormatError, NotPossibleError) as error:
            choices.add_error(None, translated(error.message))
    context = {"form": choices, "kept_template": kept}
    return render(request, "form/template_form.html", context, status=200 if kept else 422)


def chosen_template(request: Request, record_type: str) -> RecordTemplate | None:
    wanted = EditorParameters.read(request.GET)["template"]
    if not wanted:
        return None
    template = (
        RecordTemplate.objects.usable_by(request.user).filter(id=wanted, type=record_type).first()
    )
    if template is None and request.method == "GET":
        messages.warning(request, _("That template is deleted or no longer shared."))
    return template


def record_from(template: RecordTemplate, rights: Rights) -> Record:
    """A new record from the template, with this user's level and Teilbestände."""
    record = copy_as_new(template.record, rights.level)
    own = tuple(("a", code) for code in record.subsets if rights.has_subset(code))
    subsets = [Field("011", own)] if own else new_record(record.type, rights).all("011")
    record = record.without("011").plus(*subsets)
    return with_current_links(record, link_targets(record))
