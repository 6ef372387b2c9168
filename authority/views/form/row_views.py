"""A row and its inputs as HTML, with tags or with plain labels."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from authority.forms.field_rows import Row, input_value
from authority.forms.filing_marks import hide_mark
from authority.forms.layouts import Layout, PlainLayout
from authority.gnd.codes import CodeLists
from authority.gnd.directory import ALL_FIELDS, subfield_spec
from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Label, Message
from authority.gnd.plain.row_kinds import UNKNOWN_FIELD, RowKind, naming_subfield, subfield_label
from authority.gnd.plain.tables import PLAIN_FIELDS
from authority.gnd.record import MARC_PREFIX
from authority.gnd.released_tuples import unpacks_as_released
from authority.gnd.rules import Finding
from authority.views.record.display import code_meaning

from .stencils import join_html, render_stencil

_LINE_LENGTH = 100
_NOTE_TAGS = ("4000", "667", "670", "672", "675", "677", "678", "680", "901")
_NO_LABEL = Label("")


@unpacks_as_released(2)
class Placed(NamedTuple):
    """A finding with its place: a row's key, or in text mode a line. `name` is for people."""

    finding: Finding
    place: str
    name: str = ""


@dataclass
class RowView:
    """A row with what the page says about it. With a `fold`, it is hidden until that opens."""

    row: Row
    findings: list[Placed]
    lock: Message | None = None
    # Of the rows that are locked for one reason, the first says it.
    explains_lock: bool = True
    fold: str = ""
    # On the last row of a folded run: how many of its rows are hidden.
    folded_count: int = 0


class RowShape(NamedTuple):
    """All that a row's template depends on, by which it is cached. `kind` is the row's naming code."""

    is_plain: bool
    tag: str
    position: int
    label: Label
    help: Label
    kind: str
    is_single: bool
    links_to: str
    is_linked: bool
    is_locked: bool
    lock_reason: Message | None
    fold: str
    folded_count: int


class InputShape(NamedTuple):
    """All that an input's template depends on, by which it is cached.

    `mark` is the code as PICA3 writes it, and empty with plain labels. With plain labels, an input
    `is_bare` if the row's name is its label. It `is_implied`, and not shown, if the row's name says
    its value or gndweb fills it in.
    """

    code: str
    mark: str
    label: Label
    size: str
    lines: int
    is_name: bool
    is_single: bool
    is_list: bool
    suggests: bool
    example: Label = _NO_LABEL
    is_bare: bool = False
    is_implied: bool = False
    has_article: bool = False


@dataclass
class RowRenderer:
    lists: CodeLists
    layout: Layout
    language: str | None

    def row(self, view: RowView) -> SafeString:
        row, link = view.row, view.row.link
        kind = self.layout.kind_of(row) if isinstance(self.layout, PlainLayout) else None
        entries = [(code, value) for code, value in row.entries if value or len(code) == 1]
        findings = (
            render_to_string("form/row_finding.html", {"placed": placed})
            for placed in view.findings
        )
        return render_stencil(
            "form/row.html",
            self._row_shape(view, kind),
            self.language,
            key=row.key,
            original=row.original_json,
            number=link.number if link else "",
            shown_number=(link.number if kind else shown_number(link)) if link else "",
            link_text=heading_with_dates(link.name) if link else "",
            inputs=join_html(self.input(row, code, value, kind) for code, value in entries),
            findings=join_html(findings) if view.findings else "",
        )

    def input(self, row: Row, code: str, value: str, kind: RowKind | None) -> SafeString:
        """Renders one subfield's input. `kind` is the row's with plain labels, and None with tags."""
        size = _size(row.tag, code, value)
        lines = min(len(value) // _LINE_LENGTH + 1, 12)
        shape = _input_shape(row.tag, code, size, lines, bool(value), kind)
        values = {"key": row.key, "value": input_value(value)}
        if kind and "@" in value:
            values["article"], values["value"] = hide_mark(row, code, values["value"])
            shape = shape._replace(has_article=bool(values["article"]))
        if size == "code":
            meaning = code_meaning(row.tag, code, value, self.lists)
            values["meaning"] = (meaning or values["value"]) if kind else meaning
        return render_stencil("form/input.html", shape, self.language, **values)

    def _row_shape(self, view: RowView, kind: RowKind | None) -> RowShape:
        row, spec = view.row, view.row.spec
        if kind:
            label, code = kind.label, kind.code
            help_text = PLAIN_FIELDS[row.tag].help if row.tag in PLAIN_FIELDS else _NO_LABEL
        else:
            label, code = (
                spec.label if spec else UNKNOWN_FIELD,
                row.preset if row.has_preset else "",
            )
            help_text = spec.help if spec else _NO_LABEL
        return RowShape(
            is_plain=kind is not None,
            tag=row.tag,
            position=self.layout.position(row.tag),
            label=label,
            help=help_text,
            kind=code,
            is_single=bool(spec and not spec.repeatable),
            links_to=spec.links_to if spec else "",
            is_linked=bool(row.link and row.link.number),
            is_locked=view.lock is not None,
            lock_reason=view.lock if view.explains_lock else None,
            fold=view.fold,
            folded_count=view.folded_count,
        )


@lru_cache(maxsize=4000)
def _input_shape(
    tag: str, code: str, size: str, lines: int, is_filled: bool, kind: RowKind | None
) -> InputShape:
    spec = subfield_spec(tag, code)
    is_foreign = code.startswith(MARC_PREFIX)
    shape = InputShape(
        code=code,
        mark="$" + code.removeprefix(MARC_PREFIX),
        label=spec.label if spec else Label("MARC" if is_foreign else "?"),
        size=size,
        lines=lines,
        is_name=bool(spec and spec.is_name),
        is_single=bool(spec and not spec.repeatable),
        is_list=bool(spec and spec.pica3 == "list"),
        suggests=bool(spec and spec.is_name and ALL_FIELDS[tag].links_to),
    )
    if kind is None:
        return shape
    usual = next((item for item in kind.inputs if item.subfield == code), None)
    label = usual.label if usual else subfield_label(tag, code)
    names_the_row = code == naming_subfield(tag) and bool(kind.code)
    return shape._replace(
        mark="",
        label=label if label.de else kind.label,
        example=usual.example if usual else _NO_LABEL,
        is_bare=not label.de,
        is_implied=is_filled and (names_the_row or code == "T" or is_foreign),
    )


def _size(tag: str, code: str, value: str) -> str:
    spec = subfield_spec(tag, code)
    if spec and spec.code_list:
        return "code"
    if len(value) > _LINE_LENGTH and not (spec and spec.is_name):
        return "long"
    is_main = code in ("a", "P") if spec and spec.is_name else tag in _NOTE_TAGS and code in "abu"
    if is_main or len(value) > 30:
        return "wide"
    is_brief = tag in ("083", "089", "548", "0500", "5050") or code in "XZ5TUn"
    return "short" if is_brief and code != "v" and len(value) < 12 else "medium"
