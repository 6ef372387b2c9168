"""Renders a template once for each shape that it takes, and then only fills in the values.

Row by row, the template engine took half of the time of opening Goethe's form, though its 230
rows have only a few dozen shapes. `format_html` would still take a sixth.
"""

import re
from collections.abc import Hashable, Iterable
from functools import lru_cache
from html import escape

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

# Marks a slot. No label has it, since PostgreSQL cannot store it.
_MARK = "\0"
_INDENTATION = re.compile(r"\s*\n\s*")


def render_stencil(
    template: str, shape: Hashable, language: str | None, **values: str
) -> SafeString:
    """Renders the template once for each `shape`, and fills the `values` into the cached result.

    The template may ask anything of `shape`. It may only print the `values`, which are escaped.
    """
    escaped = {
        slot: value if isinstance(value, SafeString) else escape(value)
        for slot, value in values.items()
    }
    return SafeString(_stencil(template, shape, tuple(values), language).format_map(escaped))


def join_html(parts: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(parts))


@lru_cache(maxsize=4000)
def _stencil(template: str, shape: Hashable, slots: tuple[str, ...], language: str | None) -> str:
    context = {"shape": shape} | {slot: f"{_MARK}{slot}{_MARK}" for slot in slots}
    html = _INDENTATION.sub(" ", render_to_string(template, context))
    html = html.replace("{", "{{").replace("}", "}}")
    return re.sub(rf"{_MARK}(?P<slot>\w+){_MARK}", r"{\g<slot>}", html)
