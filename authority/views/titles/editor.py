"""The record form, for a title."""

from typing import Any

from django.http import HttpResponse
from django.views.decorators.cache import never_cache

from authority.actions.editing.reviewing import Review
from authority.actions.titles.saving import (
    NO_RIGHT_TO_HEADINGS,
    create_title,
    review_title,
    update_title,
)
from authority.forms.field_form import FieldForm
from authority.gnd.directory import TITLE_TYPE
from authority.gnd.messages import Label, Message
from authority.gnd.record import Field, Record
from authority.gnd.rules import Finding
from authority.gnd.titles.title import HEADING
from authority.lookup.titles.finding import load_titles, visible
from authority.views.form.editor import respond
from authority.views.form.editor_advice import Advice
from authority.views.form.editor_page import Editor
from authority.views.record.display import Section

from ..access import Request, cataloguer
from .pages import title_or_404


class TitleEditor(Editor):
    notations = ()
    type_label = Label("Titel", "Title")
    record_lock = None
    is_on_worklist = False

    def field_locks(self) -> dict[str, Message]:
        return {} if self.request.user.may_fill_headings else {HEADING: NO_RIGHT_TO_HEADINGS}

    def visible(self, record: Record) -> Record:
        return visible(record, self.request.user)

    def show(self, record: Record) -> None:
        rows = FieldForm.showing(self.visible(record), usual_for=TITLE_TYPE).rows
        self.form = FieldForm(
            [row for row in rows if row.original or row.tag not in self.field_locks()]
        )

    def review(self) -> Review:
        return review_title(self.form.record(), row=self.row, by=self.request.user)

    def save(self) -> Any:
        if self.row:
            return update_title(
                self.row, self.form.record(), version=self.version, by=self.request.user
            )
        return create_title(self.form.record(), by=self.request.user, local_id=self.local_id)

    def advice(self, review: Review) -> Advice:
        return Advice()

    def hints(self, review: Review) -> list[Finding]:
        return []

    def kept_sections(self) -> list[Section]:
        return []


@never_cache
def new_title(request: Request) -> HttpResponse:
    cataloguer(request)
    return respond(TitleEditor(request, TITLE_TYPE), Record.of([Field("0500", (("0", "Aa"),))]))


@never_cache
def edit_title(request: Request, number: str) -> HttpResponse:
    user = cataloguer(request)
    [(row, title)] = load_titles([title_or_404(number)], user)
    return respond(TitleEditor(request, TITLE_TYPE, row=row), title.record)
