from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from authority.gnd.identifiers import parse_number
from authority.models import CorrectionRequest


class RequestForm(forms.Form):
    subject = forms.ChoiceField(label=_("What is needed"))
    text = forms.CharField(
        label=_("Correction and source"),
        max_length=5000,
        widget=forms.Textarea({"rows": 6, "autofocus": True}),
    )

    def __init__(self, data: Any, *, record_type: str) -> None:
        super().__init__(data)
        choices = [
            (tag, label)
            for tag, label in CorrectionRequest.Subject.choices
            if tag != "150" or record_type == "s"
        ]
        self.fields["subject"].choices = choices  # type: ignore[attr-defined]


class NumberField(forms.CharField):
    def to_python(self, value: Any) -> str:
        text = super().to_python(value) or ""
        return parse_number(text) or text


class NumberForm(forms.Form):
    gnd_id = NumberField(
        label=_("GND number"), max_length=100, widget=forms.TextInput({"autofocus": True})
    )
    idn = NumberField(
        label="IDN",
        required=False,
        max_length=100,
        help_text=_("Only where the GND number has a hyphen."),
    )


class OldRecordForm(forms.Form):
    text = forms.CharField(
        label=_("SWD or GKD record"),
        max_length=20_000,
        widget=forms.Textarea({"rows": 12, "autofocus": True, "spellcheck": "false"}),
        help_text=_(
            "In PICA or Aleph notation, such as “800 |s|Obi” or “800 $s Obi”. Ctrl+S makes the draft."
        ),
    )
