from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.utils.translation import gettext_lazy as _

from authority.models import Installation, User


class SetupForm(UserCreationForm[User]):
    isil = forms.CharField(
        label=_("ISIL of the institution"),
        max_length=16,
        validators=Installation._meta.get_field("isil").validators,
        help_text=_("Such as DE-101. New records name it in field 903."),
    )
    with_examples = forms.BooleanField(
        label=_("Load the example records of DNB's guides"),
        required=False,
        initial=True,
        help_text=_("You can remove them later under Administration."),
    )
    shows_tags = forms.BooleanField(
        label=_("Show tags and codes"),
        required=False,
        help_text=User._meta.get_field("shows_tags").help_text,
    )

    class Meta:
        model = User
        fields = ["username"]
