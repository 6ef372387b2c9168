"""A select for hundreds of choices."""

from collections.abc import Mapping
from html import escape
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe


class LongSelect(forms.Select):
    """Gives the HTML of Django's select, which renders two templates for each option.

    The choices must be plain pairs of texts, without groups.
    """

    def render(
        self, name: str, value: Any, attrs: Mapping[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        chosen = "" if value is None else str(value)
        options = "\n".join(
            f'<option value="{escape(code)}"{" selected" if code == chosen else ""}>'
            f"{escape(str(label))}</option>"
            for code, label in self.choices
        )
        attributes = flatatt({**self.attrs, **(attrs or {}), "name": name})
        return format_html("<select{}>{}</select>", attributes, mark_safe(options))
