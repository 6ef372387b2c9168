from django import forms
from django.utils.translation import gettext_lazy as _


class TemplateForm(forms.Form):
    prefix = "template"

    name = forms.CharField(
        label=_("Name of the template"),
        max_length=100,
        help_text=_("It replaces a template of yours that has this name."),
    )
    is_shared = forms.BooleanField(label=_("Share it with all cataloguers"), required=False)
    keeps_names = forms.BooleanField(
        label=_("Also keep the names and dates"),
        required=False,
        help_text=_("Identifiers are never kept."),
    )
