"""Renders the rows of the form, and the empty ones that the browser copies to add a field."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from authority.forms.field_rows import Row
from authority.forms.layouts import Layout, PlainLayout, TagLayout
from authority.gnd.codes import CodeLists, shipped_code_lists
from authority.gnd.directory import ALL_FIELDS, TITLE_TYPE
from authority.gnd.messages import Message
from authority.gnd.plain.row_kinds import RowKinds, shipped_row_names
from authority.gnd.plain.tables import ADMINISTRATION, GROUP_LABELS, PLAIN_FIELDS
from authority.translation import translated

from .folds import fold_long_runs, needs_attention
from .row_views import Placed, RowView, input_view, row_view

__all__ = ["KEY_PLACEHOLDER", "Placed", "field_templates", "offered_tags", "rendered_rows"]

# The browser puts a new row's key in its place.
KEY_PLACEHOLDER = "__key__"

_TAGS = TagLayout()


class Group(NamedTuple):
    """Without a name it has no heading. `position` is that of the first row that it can have."""

    rows: list[RowView]
    name: str = ""
    label: str = ""
    position: int = 0
    folds: bool = False
    is_folded: bool = False


def rendered_rows(
    rows: list[Row],
    findings: Sequence[Placed],
    lists: CodeLists,
    locks: Mapping[str, Message],
    layout: Layout = _TAGS,
    focus: str = "",
) -> SafeString:
    by_key: dict[str, list[Placed]] = {}
    for placed in findings:
        by_key.setdefault(placed.place, []).append(placed)
    views = sorted((row_view(row, lists, layout) for row in rows), key=lambda view: view.position)
    explained = set()
    for view in views:
        view.findings, view.lock = by_key.get(view.key, []), locks.get(view.tag)
        view.explains_lock = view.lock not in explained
        explained.add(view.lock)
    if isinstance(layout, PlainLayout) and layout.kinds.record_type != TITLE_TYPE:
        groups = [_group(name, views, layout, focus) for name in GROUP_LABELS]
    else:
        fold_long_runs(views, focus)
        groups = [Group(views)]
    return render_to_string("form/groups.html", {"groups": groups, "is_plain": layout.is_plain})


def _group(name: str, views: list[RowView], layout: PlainLayout, focus: str) -> Group:
    rows = [view for view in views if layout.group(view.tag) == name]
    folds = name == ADMINISTRATION
    is_folded = folds and not any(needs_attention(row, focus) for row in rows)
    if is_folded:
        for row in rows:
            row.fold = name
    elif not folds:
        fold_long_runs(rows, focus)
    position = min(field.position for field in PLAIN_FIELDS.values() if field.group == name)
    return Group(rows, name, translated(GROUP_LABELS[name]), position, folds, is_folded)


def offered_tags(record_type: str, locked_tags: Collection[str]) -> list[str]:
    return [
        tag
        for tag, spec in ALL_FIELDS.items()
        if spec.allows(record_type)
        and spec.entry in ("manual", "automatic")
        and tag not in locked_tags
    ]


def field_templates(
    record_type: str, present_tags: set[str], locked_tags: Collection[str], is_plain: bool = False
) -> SafeString:
    """With these in the page, adding a field or subfield never waits for the server."""
    offered, language = offered_tags(record_type, locked_tags), get_language()
    templates = [
        _field_template(tag, tag in offered, is_plain, language)
        for tag in ALL_FIELDS
        if tag in offered or tag in present_tags
    ]
    return format_html_join("", "{}", ([template] for template in templates))


@cache
def _field_template(tag: str, offered: bool, is_plain: bool, language: str | None) -> SafeString:
    """With the shipped names; the browser gives each copy the name of its kind."""
    lists = shipped_code_lists()
    plain = PlainLayout(RowKinds(lists, shipped_row_names(), ""))
    kind = plain.kinds.get(tag) if is_plain else None
    row = plain.blank(kind) if kind else Row.blank(tag)
    row.key = KEY_PLACEHOLDER
    context = {
        "rows": [row_view(row, lists, plain if is_plain else _TAGS)],
        "subfields": [input_view(tag, code, "", lists, kind) for code in ALL_FIELDS[tag].subfields],
        "tag": tag,
        "offered": offered,
        "key": row.key,
        "is_plain": is_plain,
    }
    return render_to_string("form/field_template.html", context)
