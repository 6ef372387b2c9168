"""What the templates need to know of a row and its inputs, with tags or with plain labels."""

from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.forms.field_rows import Row, input_value
from authority.forms.layouts import Layout, PlainLayout
from authority.gnd.codes import CodeLists
from authority.gnd.directory import ALL_FIELDS, SubfieldSpec, subfield_spec
from authority.gnd.headings import heading_with_dates
from authority.gnd.identifiers import shown_number
from authority.gnd.messages import Message
from authority.gnd.plain.row_kinds import RowKind, naming_subfield, subfield_label
from authority.gnd.plain.tables import PLAIN_FIELDS
from authority.gnd.record import MARC_PREFIX
from authority.gnd.rules import Finding
from authority.translation import translated
from authority.views.record.display import code_meaning

_LINE_LENGTH = 100
_NOTE_TAGS = ("4000", "667", "670", "672", "675", "677", "678", "680", "901")


class Placed(NamedTuple):
    """A finding with its place: a row's key, or in text mode a line. `name` is for people."""

    finding: Finding
    place: str
    name: str = ""


class InputView(NamedTuple):
    """`mark` is the code as PICA3 writes it, and empty with plain labels.

    With those, an input `is_bare` if the row's name is its label, and `is_implied` if it is not
    shown because the row's name says it or the product fills it.
    """

    code: str
    mark: str
    label: str
    value: str
    meaning: str
    size: str
    lines: int
    is_name: bool
    is_single: bool
    is_list: bool
    suggests: bool
    example: str = ""
    is_bare: bool = False
    is_implied: bool = False


@dataclass
class RowView:
    """`kind` is the code that names the row. A row with a `fold` is hidden until that opens."""

    key: str
    tag: str
    position: int
    label: str
    help: str
    is_single: bool
    links_to: str
    number: str
    shown_number: str
    link_text: str
    original: str
    inputs: list[InputView]
    kind: str = ""
    findings: list[Placed] = field(default_factory=list)
    lock: Message | None = None
    # Of the rows that are locked for one reason, the first says it.
    explains_lock: bool = True
    fold: str = ""
    # On the last row of a folded run: how many of its rows are hidden.
    folded_count: int = 0


def row_view(row: Row, lists: CodeLists, layout: Layout) -> RowView:
    spec = row.spec
    kind = layout.kind_of(row) if isinstance(layout, PlainLayout) else None
    view = RowView(
        key=row.key,
        tag=row.tag,
        position=layout.position(row.tag),
        label=translated(spec.label) if spec else _("Kept as it came"),
        help=translated(spec.help) if spec else "",
        is_single=bool(spec and not spec.repeatable),
        links_to=spec.links_to if spec else "",
        number=row.link.number if row.link else "",
        shown_number=shown_number(row.link) if row.link else "",
        link_text=heading_with_dates(row.link.name) if row.link else "",
        original=row.original_json,
        inputs=[
            input_view(row.tag, code, value, lists, kind)
            for code, value in row.entries
            if value or len(code) == 1
        ],
        kind=row.preset if row.has_preset else "",
    )
    if kind:
        view.label, view.kind, view.shown_number = translated(kind.label), kind.code, view.number
        view.help = translated(PLAIN_FIELDS[row.tag].help) if row.tag in PLAIN_FIELDS else ""
    return view


def input_view(
    tag: str, code: str, value: str, lists: CodeLists, kind: RowKind | None
) -> InputView:
    """`kind` is that of the row with plain labels, and None with tags."""
    spec = subfield_spec(tag, code)
    unknown = "MARC" if code.startswith(MARC_PREFIX) else "?"
    view = InputView(
        code=code,
        mark="$" + code.removeprefix(MARC_PREFIX),
        label=translated(spec.label) if spec else unknown,
        value=input_value(value),
        meaning=code_meaning(tag, code, value, lists),
        size=_size(tag, code, value, spec),
        lines=min(len(value) // _LINE_LENGTH + 1, 12),
        is_name=bool(spec and spec.is_name),
        is_single=bool(spec and not spec.repeatable),
        is_list=bool(spec and spec.pica3 == "list"),
        suggests=bool(spec and spec.is_name and ALL_FIELDS[tag].links_to),
    )
    return _in_plain_words(view, kind) if kind else view


def _in_plain_words(view: InputView, kind: RowKind) -> InputView:
    usual = next((item for item in kind.inputs if item.subfield == view.code), None)
    label = translated(usual.label if usual else subfield_label(kind.tag, view.code))
    names_the_row = view.code == naming_subfield(kind.tag) and bool(kind.code)
    return view._replace(
        mark="",
        label=label or translated(kind.label),
        example=translated(usual.example) if usual else "",
        is_bare=not label,
        is_implied=bool(view.value)
        and (names_the_row or view.code == "T" or view.code.startswith(MARC_PREFIX)),
    )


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
