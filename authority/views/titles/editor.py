"""The record form, for a title."""

from django.http import HttpResponse
from django.views.decorators.cache import never_cache

from authority.actions.editing.reviewing import Review
from authority.actions.titles.saving import (
    NO_RIGHT_TO_HEADINGS,
    SavedTitle,
    create_title,
    review_title,
    update_title,
)
from authority.forms.field_form import FieldForm
from authority.gnd.directory import TITLE_TYPE
from authority.gnd.messages import Label, Message
from authority.gnd.record import Field, Record
from authority.gnd.titles.title import HEADING
from authority.lookup.titles.finding import load_titles, visible
from authority.models import TitleRecord
from authority.views.form.editor import respond
from authority.views.form.editor_page import Editor
from authority.views.form.editor_rendering import RenderedEditor

from ..access import Request, cataloguer
from .pages import title_or_404


@Editor.register  # It was released as a subclass, so `isinstance` must still say so.
class TitleEditor(RenderedEditor[TitleRecord]):
    notations = ()
    type_label = Label("Titel", "Title")

    def field_locks(self) -> dict[str, Message]:
        return {} if self.request.user.may_fill_headings else {HEADING: NO_RIGHT_TO_HEADINGS}

    def visible(self, record: Record) -> Record:
        return visible(record, self.request.user)

    def arrange(self) -> None:
        super().arrange()
        if isinstance(self.form, FieldForm):
            locks = self.field_locks()
            self.form.rows = [row for row in self.form.rows if row.original or row.tag not in locks]

    def review(self) -> Review:
        return review_title(self.form.record(), row=self.row, by=self.request.user)

    def save(self) -> SavedTitle:
        if self.row:
            return update_title(
                self.row, self.form.record(), version=self.version, by=self.request.user
            )
        return create_title(self.form.record(), by=self.request.user, local_id=self.local_id)


@never_cache
def new_title(request: Request) -> HttpResponse:
    cataloguer(request)
    return respond(TitleEditor(request, TITLE_TYPE), Record.of([Field("0500", (("0", "Aa"),))]))


@never_cache
def edit_title(request: Request, number: str) -> HttpResponse:
    user = cataloguer(request)
    [(row, title)] = load_titles([title_or_404(number)], user)
    return respond(TitleEditor(request, TITLE_TYPE, row=row), title.record)
