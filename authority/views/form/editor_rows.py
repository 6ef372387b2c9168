"""Renders the rows of the form, and the empty ones that the browser copies to add a field."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from authority.forms.field_rows import Row, input_value
from authority.gnd.codes import CodeLists, shipped_code_lists
from authority.gnd.directory import ALL_FIELDS, SubfieldSpec, subfield_spec
from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Message
from authority.gnd.record import MARC_PREFIX
from authority.gnd.rules import Finding
from authority.translation import translated
from authority.views.record.display import code_meaning

# The browser puts a new row's key in its place.
KEY_PLACEHOLDER = "__key__"

_LINE_LENGTH = 100
_NOTE_TAGS = ("4000", "667", "670", "672", "675", "677", "678", "680", "901")


class Placed(NamedTuple):
    """A finding with its place: a row's key, or in text mode a line."""

    finding: Finding
    place: str


def rendered_rows(
    rows: list[Row], findings: Sequence[Placed], lists: CodeLists, locks: Mapping[str, Message]
) -> SafeString:
    by_key: dict[str, list[Placed]] = {}
    for placed in findings:
        by_key.setdefault(placed.place, []).append(placed)
    views = [
        _row_view(row, lists) | {"findings": by_key.get(row.key, []), "lock": locks.get(row.tag)}
        for row in rows
    ]
    return render_to_string("form/rows.html", {"rows": views})


def field_templates(
    record_type: str, present_tags: set[str], locked_tags: Collection[str]
) -> SafeString:
    """With these in the page, adding a field or subfield never waits for the server."""
    offered = {
        tag
        for tag, spec in ALL_FIELDS.items()
        if spec.allows(record_type) and spec.entry in ("manual", "automatic")
    }.difference(locked_tags)
    templates = [
        _field_template(tag, tag in offered, get_language())
        for tag in ALL_FIELDS
        if tag in offered or tag in present_tags
    ]
    return format_html_join("", "{}", ([template] for template in templates))


@cache
def _field_template(tag: str, offered: bool, language: str | None) -> SafeString:
    row, lists = Row.blank(tag), shipped_code_lists()
    row.key = KEY_PLACEHOLDER
    subfields = [_input_view(tag, code, "", lists) for code in ALL_FIELDS[tag].subfields]
    context = {
        "rows": [_row_view(row, lists)],
        "subfields": subfields,
        "tag": tag,
        "offered": offered,
        "key": row.key,
    }
    return render_to_string("form/field_template.html", context)


def _row_view(row: Row, lists: CodeLists) -> dict[str, Any]:
    spec = row.spec
    return {
        "key": row.key,
        "tag": row.tag,
        "label": translated(spec.label) if spec else _("Kept as it came"),
        "help": translated(spec.help) if spec else "",
        "is_single": bool(spec and not spec.repeatable),
        "links_to": spec.links_to if spec else "",
        "number": row.link.number if row.link else "",
        "shown_number": shown_number(row.link) if row.link else "",
        "link_text": heading_with_dates(row.link.name) if row.link else "",
        "original": row.original_json,
        "inputs": [
            _input_view(row.tag, code, value, lists)
            for code, value in row.entries
            if value or len(code) == 1
        ],
    }


def _input_view(tag: str, code: str, value: str, lists: CodeLists) -> dict[str, Any]:
    spec = subfield_spec(tag, code)
    return {
        "code": code,
        "mark": "$" + code.removeprefix(MARC_PREFIX),
        "label": translated(spec.label)
        if spec
        else "MARC"
        if code.startswith(MARC_PREFIX)
        else "?",
        "value": input_value(value),
        "meaning": code_meaning(tag, code, value, lists),
        "size": _size(tag, code, value, spec),
        "lines": min(len(value) // _LINE_LENGTH + 1, 12),
        "is_name": bool(spec and spec.is_name),
        "is_single": bool(spec and not spec.repeatable),
        "is_list": bool(spec and spec.pica3 == "list"),
    }


def _size(tag: str, code: str, value: str, spec: SubfieldSpec | None) -> str:
    if spec and spec.code_list:
        return "code"
    if len(value) > _LINE_LENGTH and not (spec and spec.is_name):
        return "long"
    is_main = code in ("a", "P") if spec and spec.is_name else tag in _NOTE_TAGS and code in "abu"
    if is_main or len(value) > 30:
        return "wide"
    is_brief = tag in ("083", "089", "548", "0500", "5050") or code in "XZ5TUn"
    return "short" if is_brief and code != "v" and len(value) < 12 else "medium"
