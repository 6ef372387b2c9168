from typing import Any

from django import forms
from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from authority.gnd.directory import subfield_spec
from authority.gnd.plain.row_kinds import coded_subfield, naming_subfield
from authority.models import PlainLabel, current_code_lists


class PlainLabelForm(forms.ModelForm[PlainLabel]):
    def clean(self) -> dict[str, Any]:
        super().clean()
        values = self.cleaned_data
        tag, code = values.get("tag", ""), values.get("code", "")
        if tag and code and not _has_code(tag, code):
            self.add_error("code", _("There is no such code: %(codes)s") % {"codes": code})
        elif tag and code and not naming_subfield(tag) and values.get("label_de"):
            self.add_error(
                "label_de", _("This code names no row. Change its label in its code list.")
            )
        if values.get("label_en") and not values.get("label_de"):
            self.add_error("label_de", _("An English label needs a German one."))
        return values


def _has_code(tag: str, code: str) -> bool:
    subfield = subfield_spec(tag, coded_subfield(tag))
    if subfield is None or not (subfield.code_list or naming_subfield(tag)):
        return False
    return not subfield.code_list or bool(current_code_lists().get(subfield.code_list, code, tag))


@admin.register(PlainLabel)
class PlainLabelAdmin(admin.ModelAdmin[PlainLabel]):
    form = PlainLabelForm
    list_display = ["tag", "code", "record_type", "label_de", "synonyms"]
    list_filter = ["tag"]
    search_fields = ["tag", "code", "label_de", "label_en", "synonyms"]
    ordering = ["tag", "code", "record_type"]
