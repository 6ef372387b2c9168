"""The admin's forms for a user, which ask for rights instead of granting all."""

import re
from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from authority.gnd.rights import USER_LEVELS
from authority.models import User, current_code_lists
from authority.models.users import Role
from authority.translation import translated

ALL_SUBSETS = "*"
# What a reader starts with, so that a later change of the role grants little by itself.
_LEAST_RIGHTS = {"level": USER_LEVELS[-1], "subsets": "f"}


def _level_choices() -> list[tuple[str, str]]:
    levels = current_code_lists().codes("level")
    return [
        ("", "---------"),
        *(
            (level, f"{level} – {translated(levels[level].label)}" if level in levels else level)
            for level in USER_LEVELS
        ),
    ]


def _subset_choices() -> list[tuple[str, Any]]:
    # Nearly everyone needs one of these two.
    subsets = sorted(
        current_code_lists().codes("subset").values(), key=lambda code: code.code not in ("f", "s")
    )
    return [
        *((code.code, f"{translated(code.label)} ({code.code})") for code in subsets),
        (ALL_SUBSETS, _("All, also those added later")),
    ]


def _codes_in(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


class SubsetsField(forms.MultipleChoiceField):
    """Checkboxes for what the model holds as codes with blanks between them, or empty for all."""

    def __init__(self) -> None:
        super().__init__(
            label=_("Teilbestände"),
            choices=_subset_choices,
            required=False,
            widget=forms.CheckboxSelectMultiple,
            help_text=_(
                "Those that the user may give a record or take from it. Subject terms need s."
            ),
        )

    def to_python(self, value: Any) -> list[str]:
        return _codes_in(" ".join(value or ()))


class RightsForm(forms.ModelForm[User]):
    level = forms.ChoiceField(
        label=_("Cataloguing level"),
        choices=_level_choices,
        required=False,
        help_text=User._meta.get_field("level").help_text,
    )
    subsets = SubsetsField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["subsets"] = _codes_in(self.instance.subsets) or [ALL_SUBSETS]

    def clean(self) -> dict[str, Any]:
        super().clean()
        values = self.cleaned_data
        is_reader = values.get("role", self.instance.role) == Role.READER
        questions = {
            "level": _("Choose a level."),
            "subsets": _("Choose at least one Teilbestand."),
        }
        chosen = values.get("subsets") or []
        values["subsets"] = " ".join(chosen)
        for name, question in questions.items():
            if is_reader and not values.get(name):
                values[name] = _LEAST_RIGHTS[name]
            elif not values.get(name) and name not in self.errors:
                self.add_error(name, question)
        if ALL_SUBSETS in chosen:
            if len(chosen) > 1:
                self.add_error("subsets", _("Choose either all Teilbestände or single ones."))
            else:
                values["subsets"] = ""
        return values


class NewUserForm(RightsForm, auth.AdminUserCreationForm[User]):
    pass


class UserForm(RightsForm, auth.UserChangeForm[User]):
    pass


# The class is generic in its type stubs only.
class PasswordForm(auth.AdminPasswordChangeForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if switch := self.fields.get("usable_password"):
            # Django's own help cannot be translated. Its script shows the warning by this id.
            switch.help_text = format_html(
                '<ul id="id_unusable_warning" class="messagelist"><li class="warning">{}</li></ul>',
                _("If you switch it off, the present password is lost."),
            )
