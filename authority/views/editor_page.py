"""The record form in each of its states."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _

from authority.actions.saving import Review, review_record
from authority.forms.field_form import FieldForm
from authority.forms.lookup import whole_number
from authority.forms.text_form import TextForm
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.editing import NOTATIONS
from authority.gnd.formats.writing import FORMATS
from authority.gnd.identifiers import new_local_id
from authority.gnd.record import MARC_PREFIX
from authority.gnd.rules import Severity, has_error
from authority.models import AuthorityRecord, current_code_lists

from . import detours
from .access import Request
from .display import sections
from .editor_rows import Placed, field_templates, rendered_rows
from .index import filter_choices

_SEVERITIES = (Severity.ERROR, Severity.WARNING, Severity.HINT)


@dataclass
class Editor:
    """`row` is the record being edited, `source` the one being copied."""

    request: Request
    record_type: str
    row: AuthorityRecord | None = None
    source: AuthorityRecord | None = None
    excused: Collection[str] = ()
    form: FieldForm | TextForm = field(default_factory=lambda: FieldForm([]))
    local_id: str = field(default_factory=new_local_id)
    version: int = 0
    focus: str = ""
    note: str = ""
    is_dirty: bool = False

    def __post_init__(self) -> None:
        self.version = self.row.version if self.row else 0

    def take(self, data: QueryDict) -> None:
        self.form = TextForm.from_post(data) if "text" in data else FieldForm.from_post(data)
        self.version = whole_number(data.get("version"), 0, 2**31 - 1)
        self.local_id = data.get("local_id", "")
        self.is_dirty = True

    def review(self) -> Review:
        return review_record(self.form.record(), row=self.row, excused=self.excused)

    def note_what_was_not_taken(self, *, flash: bool = False) -> None:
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

    def opened(self) -> HttpResponse:
        """A stored record shows its old faults at once; a new one is not scolded for being empty."""
        try:
            return self.reviewed(self.review()) if self.row else self._page({})
        except FormatError as error:
            return self.unreadable(error, whole_form=True)

    def reviewed(
        self, review: Review, *, listed: bool = False, refused: bool = False
    ) -> HttpResponse:
        context = {
            "findings": self._placed(review),
            "listed": listed,
            "has_error": has_error(review.findings),
            "refused": refused,
        }
        return self._page(context, status=422 if refused else 200)

    def checked(self) -> HttpResponse:
        review = self.review()
        findings = self._placed(review)
        if isinstance(self.form, TextForm):
            return render(
                self.request, "editor/line_findings.html", {"findings": findings, "editor": self}
            )
        pasted = [
            row
            for row in self.form.rows
            if row.link and not self.request.POST.get(f"{row.key}.link")
        ]
        return render(
            self.request,
            "editor/check.html",
            {"findings": findings, "pasted": pasted, "has_error": has_error(review.findings)},
        )

    def unreadable(self, error: FormatError, *, whole_form: bool) -> HttpResponse:
        if not whole_form:
            return render(
                self.request, "editor/line_findings.html", {"unreadable": error, "editor": self}
            )
        return self._page({"unreadable": error}, status=422)

    def in_conflict(self, current: AuthorityRecord) -> HttpResponse:
        return self._page(
            {"conflict": current, "revision": current.revisions.order_by("version").last()},
            status=409,
        )

    def _placed(self, review: Review) -> list[Placed]:
        self.note_what_was_not_taken()
        places = self.form.place(review)
        placed = [
            Placed(finding, places.get(number, ""))
            for number, finding in enumerate(review.findings)
        ]
        return sorted(placed, key=lambda item: _SEVERITIES.index(item.finding.severity))

    def _page(self, context: dict[str, Any], status: int = 200) -> HttpResponse:
        lists = current_code_lists()
        context |= {"editor": self, "notations": {name: FORMATS[name].label for name in NOTATIONS}}
        if isinstance(self.form, FieldForm):
            context["rows"] = rendered_rows(self.form.rows, context.get("findings", []), lists)
            context["templates"] = field_templates(
                self.record_type, {row.tag for row in self.form.rows}
            )
        else:
            context["text_form"] = self.form
        if self.request.htmx:
            return render(self.request, "editor/body.html", context, status=status)
        kept = sections(self.row.as_saved(), lists) if self.row else []
        context |= {
            "type_label": TYPE_LABELS[self.record_type],
            "types": TYPE_LABELS,
            "kept": [section for section in kept if section.is_system and section.tag != "903"],
            "cancel_url": detours.way_back(self.request, None),
            **filter_choices(lists),
            "has_online_search": bool(settings.SRU_URL),
        }
        return render(self.request, "editor/page.html", context, status=status)
