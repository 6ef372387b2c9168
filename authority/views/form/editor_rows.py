"""Renders the rows of the form, and the empty ones that the browser copies to add a field."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from authority.forms.field_rows import Row
from authority.forms.layouts import Layout, PlainLayout, TagLayout
from authority.gnd.codes import CodeLists, shipped_code_lists
from authority.gnd.directory import ALL_FIELDS, TITLE_TYPE
from authority.gnd.messages import Label, Message
from authority.gnd.plain.row_kinds import RowKinds, shipped_row_names
from authority.gnd.plain.tables import ADMINISTRATION, GROUP_LABELS, PLAIN_FIELDS

from .folds import fold_long_runs, needs_attention
from .row_views import Placed, RowRenderer, RowView
from .stencils import join_html, render_stencil

__all__ = ["KEY_PLACEHOLDER", "Placed", "field_templates", "offered_tags", "rendered_rows"]

# The browser puts a new row's key in its place.
KEY_PLACEHOLDER = "__key__"

_TAGS = TagLayout()


class GroupHeading(NamedTuple):
    """The heading of a group of rows. `position` is that of the first row that the group can have."""

    name: str
    label: Label
    position: int
    folds: bool
    is_folded: bool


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
    views, explained = [], set()
    for row in sorted(rows, key=lambda row: layout.position(row.tag)):
        lock = locks.get(row.tag)
        views.append(RowView(row, by_key.get(row.key, []), lock, lock not in explained))
        explained.add(lock)
    renderer = RowRenderer(lists, layout, get_language())
    if isinstance(layout, PlainLayout) and layout.kinds.record_type != TITLE_TYPE:
        return join_html(_group(name, views, renderer, focus) for name in GROUP_LABELS)
    fold_long_runs(views, focus)
    return join_html(map(renderer.row, views))


def _group(name: str, views: list[RowView], renderer: RowRenderer, focus: str) -> SafeString:
    members = [view for view in views if renderer.layout.group(view.row.tag) == name]
    folds = name == ADMINISTRATION
    is_folded = folds and not any(needs_attention(view, focus) for view in members)
    if is_folded:
        for view in members:
            view.fold = name
    elif not folds:
        fold_long_runs(members, focus)
    position = min(field.position for field in PLAIN_FIELDS.values() if field.group == name)
    heading = GroupHeading(name, GROUP_LABELS[name], position, folds, is_folded)
    return join_html(
        [render_stencil("form/group.html", heading, renderer.language), *map(renderer.row, members)]
    )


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
    """An empty row for each field, which the browser copies without asking the server."""
    offered, language = offered_tags(record_type, locked_tags), get_language()
    return join_html(
        _field_template(tag, tag in offered, is_plain, language)
        for tag in ALL_FIELDS
        if tag in offered or tag in present_tags
    )


@cache
def _field_template(tag: str, offered: bool, is_plain: bool, language: str | None) -> SafeString:
    """One empty row, with the shipped labels. The browser relabels each copy for its code."""
    lists = shipped_code_lists()
    plain = PlainLayout(RowKinds(lists, shipped_row_names(), ""))
    kind = plain.kinds.get(tag) if is_plain else None
    row = plain.blank(kind) if kind else Row.blank(tag)
    row.key = KEY_PLACEHOLDER
    renderer = RowRenderer(lists, plain if is_plain else _TAGS, language)
    context = {
        "tag": tag,
        "offered": offered,
        "row": renderer.row(RowView(row, [])),
        "inputs": join_html(
            renderer.input(row, code, "", kind) for code in ALL_FIELDS[tag].subfields
        ),
    }
    return render_to_string("form/field_template.html", context)
