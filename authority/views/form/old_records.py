"""From an SWD or GKD record to a draft in the form."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from authority.actions.editing.parking import park_form
from authority.forms.editorial import OldRecordForm
from authority.forms.field_form import FieldForm
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.old_records import read_old_record
from authority.lookup.advice.old_drafts import draft_for
from authority.translation import translated
from authority.views.access import Request, cataloguer


def old_record(request: Request) -> HttpResponse:
    user = cataloguer(request)
    form = OldRecordForm(request.POST or None)
    if form.is_valid():
        try:
            draft = draft_for(read_old_record(form.cleaned_data["text"]), user.level)
        except FormatError as error:
            form.add_error("text", translated(error.message))
        else:
            path = reverse("new", args=[draft.type])
            data = FieldForm.showing(draft, usual_for=draft.type).as_posted()
            messages.info(
                request, _("This draft is not saved. Check the proposed links and codes.")
            )
            return redirect(f"{path}?resume={park_form(by=user, path=path, data=data, row='').id}")
    return render(
        request,
        "form_page.html",
        {"form": form, "title": _("Draft from an SWD or GKD record")},
    )
