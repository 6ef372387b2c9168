"""What the form holds between a request and its reply, for any kind of record."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Generic, TypeVar

from django.contrib import messages
from django.http import QueryDict
from django.utils.translation import gettext as _

from authority.actions.editing.reviewing import Review
from authority.actions.editing.saving import Saved
from authority.actions.titles.saving import SavedTitle
from authority.forms.addresses import VersionParameters
from authority.forms.field_form import FieldForm
from authority.forms.layouts import Layout, PlainLayout, TagLayout, arranged
from authority.forms.text_form import TextForm
from authority.gnd.codes import CodeLists
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.editing import NOTATIONS
from authority.gnd.identifiers import new_local_id
from authority.gnd.messages import Label, Message
from authority.gnd.plain.row_kinds import RowKinds
from authority.gnd.plain.tables import RowKey
from authority.gnd.record import MARC_PREFIX, Record
from authority.gnd.rules import Finding
from authority.models import AuthorityRecord, TitleRecord, current_code_lists, current_row_kinds
from authority.views.access import Request
from authority.views.record.display import Section

from .editor_advice import Advice

Stored = TypeVar("Stored", AuthorityRecord, TitleRecord)


@dataclass
class EditorState(ABC, Generic[Stored]):
    """The state of the form in one request.

    `row` is the record being edited, `source` the one being copied, `data` what was posted.
    """

    request: Request
    record_type: str
    row: Stored | None = None
    source: AuthorityRecord | None = None
    excused: Collection[str] = ()
    form: FieldForm | TextForm = field(default_factory=lambda: FieldForm([]))
    data: QueryDict = field(default_factory=QueryDict)
    local_id: str = field(default_factory=new_local_id)
    version: int = 0
    focus: str = ""
    note: str = ""
    is_dirty: bool = False
    # Those of a template, besides the usual ones.
    empty_rows: Collection[RowKey] = ()
    # For the key of a row that was made from typed text, that of the row it was typed in.
    origins: dict[str, str] = field(default_factory=dict)

    has_outlook: ClassVar[bool] = False
    notations: ClassVar[tuple[str, ...]] = NOTATIONS

    def __post_init__(self) -> None:
        self.version = self.row.version if self.row else 0

    @cached_property
    def lists(self) -> CodeLists:
        return current_code_lists()

    @cached_property
    def kinds(self) -> RowKinds:
        return current_row_kinds(self.lists, self.record_type)

    @property
    def is_plain(self) -> bool:
        """Whether the form shows plain labels.

        An open page keeps its view, even if the user has switched in another tab.
        """
        if self.request.htmx and (view := self.request.POST.get("page_view")):
            return view == "plain"
        return not self.request.user.shows_tags

    @property
    def layout(self) -> Layout:
        return PlainLayout(self.kinds) if self.is_plain else TagLayout()

    @property
    def type_label(self) -> Label:
        return TYPE_LABELS[self.record_type]

    @property
    def is_on_worklist(self) -> bool:
        return False

    @property
    def record_lock(self) -> Message | None:
        return None

    @abstractmethod
    def field_locks(self) -> dict[str, Message]:
        """By tag, why the user may not change the field."""

    @abstractmethod
    def review(self) -> Review: ...

    @abstractmethod
    def save(self) -> Saved | SavedTitle: ...

    def advice(self, review: Review) -> Advice:
        return Advice()

    def hints(self, review: Review) -> list[Finding]:
        return []

    def required_tags(self) -> list[str]:
        return []

    def template_context(self) -> dict[str, object]:
        """What the page needs to keep the form as a template, and to offer those that there are."""
        return {}

    def kept_sections(self) -> list[Section]:
        """The fields that are shown but cannot be edited."""
        return []

    def visible(self, record: Record) -> Record:
        """What this user may see of it."""
        return record

    def read_post(self, data: QueryDict) -> None:
        is_text = "text" in data and self.notations
        self.form = TextForm.from_post(data) if is_text else FieldForm.from_post(data)
        self.data = data
        self.version = VersionParameters.read(data)["version"]
        self.local_id = data.get("local_id", "")
        self.is_dirty = True

    def show(self, record: Record) -> None:
        """Puts the record into the form, as text in text mode and else as rows."""
        if isinstance(self.form, TextForm):
            self.form = TextForm.showing(record, self.form.notation)
        else:
            self.form = FieldForm.showing(self.visible(record))
            self.arrange()

    def arrange(self) -> None:
        """Offers the empty rows and inputs of the user's view."""
        if isinstance(self.form, FieldForm):
            self.form = arranged(self.form, self.layout, self.record_type, self.empty_rows)

    def follow_view(self) -> None:
        """Arranges the rows anew if they were posted from the other view.

        Input may come from the other view: after a switch, from a draft or from another tab.
        """
        if self.data.get("view") not in (None, "plain" if self.is_plain else "tags"):
            self.arrange()

    def warn_about_ignored_text(self, *, flash: bool = False) -> None:
        if not isinstance(self.form, TextForm):
            return
        notes = [
            _("The number before “%(typed)s” links to “%(linked)s”.")
            % {"typed": typed, "linked": linked}
            for typed, linked in self.form.renamed
        ]
        if tags := ", ".join(tag.replace(MARC_PREFIX, "MARC ") for tag in self.form.ignored_tags):
            message = _(
                "These fields are not entered by hand, and are not taken from the text: %(tags)s"
            )
            notes.append(message % {"tags": tags})
        self.note = " ".join(notes) or self.note
        if notes and flash:
            messages.warning(self.request, self.note)
