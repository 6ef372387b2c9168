"""The base of the forms that read query parameters and hidden inputs.

An address may be old or mistyped, and there is no input at which to show an error. So these fields
refuse nothing: a value that makes no sense becomes the field's default.
"""

from collections.abc import Mapping
from typing import Any, Self

from django import forms

from .field_form import replace_nul

MAX_ID = 2**62
MAX_VERSION = 2**31 - 1


def whole_number(text: str | None, default: int, most: int) -> int:
    """The number, cut down to `most`; `default` if the text is anything but digits."""
    is_number = text and text.isascii() and text.isdigit() and len(text) < 19
    return min(int(text), most) if text and is_number else default


class _Parameter(forms.Field):
    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """A form copies its fields so that it may change them. These never change."""
        return self


class Text(_Parameter):
    """The text as it was sent, cut to `max_length`. `default` stands in for an absent parameter."""

    def __init__(self, default: str | None = "", *, max_length: int | None = None) -> None:
        super().__init__(required=False)
        self.default, self.max_length = default, max_length

    def to_python(self, value: str | None) -> str | None:
        return self.default if value is None else replace_nul(value)[: self.max_length]


class TextList(_Parameter):
    """Every value of a parameter that may be repeated."""

    widget = forms.MultipleHiddenInput

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: list[str] | None) -> list[str]:
        return [replace_nul(text) for text in value or []]


class WholeNumber(_Parameter):
    def __init__(self, default: int = 0, *, most: int) -> None:
        super().__init__(required=False)
        self.default, self.most = default, most

    def to_python(self, value: str | None) -> int:
        return whole_number(value, self.default, self.most)


class Flag(_Parameter):
    """True if the parameter is there at all, as in `?stay`."""

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: str | None) -> bool:
        return value is not None


class Parameters(forms.Form):
    @classmethod
    def read(cls, data: Mapping[str, Any]) -> dict[str, Any]:
        """The cleaned value of each field."""
        form = cls(data)
        form.full_clean()
        return form.cleaned_data
