"""The record form in each of its states."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _

from authority.actions.editing.reviewing import Review, review_record
from authority.actions.editing.saving import Saved, create_record, update_record
from authority.forms.addresses import EditorParameters, VersionParameters
from authority.forms.field_form import FieldForm
from authority.forms.text_form import TextForm
from authority.gnd.codes import CodeLists
from authority.gnd.directory import FIELDS, TYPE_LABELS
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.editing import NOTATIONS
from authority.gnd.formats.writing import FORMATS
from authority.gnd.identifiers import new_local_id
from authority.gnd.messages import Label, Message
from authority.gnd.record import MARC_PREFIX, Record
from authority.gnd.rules import Finding, Severity, has_error
from authority.models import AuthorityRecord, current_code_lists
from authority.views.access import Request
from authority.views.editorial.worklist import selection_of
from authority.views.finding.index import filter_choices
from authority.views.record.display import Section, sections

from . import detours
from .editor_advice import Advice, advice_for, field_hints, listed_faults, reciprocal_offers
from .editor_rows import Placed, field_templates, rendered_rows

_SEVERITIES = (Severity.ERROR, Severity.WARNING, Severity.HINT)


@dataclass
class Editor:
    """`row` is the record being edited, `source` the one being copied, `data` what was posted."""

    request: Request
    record_type: str
    row: Any = None
    source: AuthorityRecord | None = None
    excused: Collection[str] = ()
    form: FieldForm | TextForm = field(default_factory=lambda: FieldForm([]))
    data: QueryDict = field(default_factory=QueryDict)
    local_id: str = field(default_factory=new_local_id)
    version: int = 0
    focus: str = ""
    note: str = ""
    is_dirty: bool = False

    notations: ClassVar[tuple[str, ...]] = NOTATIONS

    def __post_init__(self) -> None:
        self.version = self.row.version if self.row else 0

    @cached_property
    def lists(self) -> CodeLists:
        return current_code_lists()

    @property
    def type_label(self) -> Label:
        return TYPE_LABELS[self.record_type]

    @property
    def is_on_worklist(self) -> bool:
        return self.row is not None and EditorParameters.read(self.request.GET)["work"]

    @property
    def record_lock(self) -> Message | None:
        return self.request.user.rights.record_lock(self.row.level) if self.row else None

    def field_locks(self) -> dict[str, Message]:
        rights, level = self.request.user.rights, self.row.level if self.row else ""
        return {tag: lock for tag in FIELDS if (lock := rights.field_lock(tag, level))}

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
        """In the mode that the form is in."""
        if isinstance(self.form, TextForm):
            self.form = TextForm.showing(record, self.form.notation)
        else:
            self.form = FieldForm.showing(record, usual_for="" if self.row else record.type)

    def review(self) -> Review:
        return review_record(
            self.form.record(),
            row=self.row,
            excused=self.excused,
            by=self.request.user,
            confirmed_heading=self.data.get("confirmed_heading", ""),
        )

    def save(self) -> Saved:
        record = self.form.record()
        shared: dict[str, Any] = {
            "by": self.request.user,
            "confirmed_heading": self.data.get("confirmed_heading", ""),
            "reciprocals": self.data.getlist("reciprocal"),
        }
        if self.row:
            return update_record(self.row, record, version=self.version, **shared)
        return create_record(record, local_id=self.local_id, excused=self.excused, **shared)

    def render_unseen_offers(self) -> HttpResponse | None:
        """The form again, if a new relation has a reciprocal that the user has not been offered yet."""
        fields = [item for item in self.form.record().fields if item.link]
        codes = (self.lists.get("relation", item.get("4"), item.tag) for item in fields)
        if not any(code and code.reciprocal for code in codes):
            return None
        review = self.review()
        offers = reciprocal_offers(review, self.row, self.request.user, self.lists)
        seen = self.data.getlist("offered")
        if has_error(review.findings) or all(
            not o.is_new or o.reciprocal.key in seen for o in offers
        ):
            return None
        self.focus = "advice"
        return self.render_findings(review)

    def advice(self, review: Review) -> Advice:
        return advice_for(review, self.row, self.request.user, self.lists)

    def hints(self, review: Review) -> list[Finding]:
        return field_hints(review, self.row, self.lists, with_proposals=self.is_on_worklist)

    def kept_sections(self) -> list[Section]:
        kept = sections(self.row.as_saved(), self.lists) if self.row else []
        return [section for section in kept if section.is_system and section.tag != "903"]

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

    def render_form(self) -> HttpResponse:
        """A stored record shows its old faults at once; a new one is not scolded for being empty."""
        try:
            if self.row:
                return self.render_findings(self.review())
            return self.render_page(
                self._advice(self.review()) if self.is_dirty or self.source else {}
            )
        except FormatError as error:
            return self.render_unreadable(error, whole_form=True)

    def render_findings(
        self, review: Review, *, listed: bool = False, refused: bool = False
    ) -> HttpResponse:
        context = self._findings(review) | {"listed": listed, "refused": refused}
        return self.render_page(context, status=422 if refused else 200)

    def render_check(self) -> HttpResponse:
        context = self._findings(self.review()) | {"editor": self}
        if isinstance(self.form, TextForm):
            return render(self.request, "form/line_findings.html", context)
        pasted = [
            row for row in self.form.rows if row.link and not self.data.get(f"{row.key}.link")
        ]
        return render(self.request, "form/check.html", context | {"pasted": pasted})

    def render_unreadable(self, error: FormatError, *, whole_form: bool) -> HttpResponse:
        if not whole_form:
            return render(
                self.request, "form/line_findings.html", {"unreadable": error, "editor": self}
            )
        return self.render_page({"unreadable": error}, status=422)

    def _findings(self, review: Review) -> dict[str, Any]:
        self.warn_about_ignored_text()
        hinted = review._replace(findings=review.findings + self.hints(review))
        places = self.form.place(hinted)
        placed = [
            Placed(finding, places.get(number, ""))
            for number, finding in enumerate(hinted.findings)
        ]
        is_opened_from_list = self.is_on_worklist and self.request.method == "GET"
        return {
            "first_fault": self._first_fault(review) if is_opened_from_list else None,
            "findings": sorted(placed, key=lambda item: _SEVERITIES.index(item.finding.severity)),
            "has_error": has_error(review.findings),
            **self._advice(review),
        }

    def _first_fault(self, review: Review) -> Placed | None:
        """Where the cursor starts, so that typing mends the fault and not the heading."""
        faults = listed_faults(review, selection_of(self.request))[:1]
        places = self.form.place(review._replace(findings=faults))
        return Placed(faults[0], places.get(0, "")) if faults else None

    def _advice(self, review: Review) -> dict[str, Any]:
        advice = self.advice(review)
        seen, ticked = self.data.getlist("offered"), self.data.getlist("reciprocal")
        keys = {offer.reciprocal.key: offer.is_new for offer in advice.offers}
        return {
            "advice": advice,
            "is_confirmed": advice.heading_key
            and self.data.get("confirmed_heading") == advice.heading_key,
            "ticked": [
                key for key, is_new in keys.items() if (key in ticked if key in seen else is_new)
            ],
        }

    def render_page(self, context: dict[str, Any], status: int = 200) -> HttpResponse:
        context |= {
            "editor": self,
            "notations": {name: FORMATS[name].label for name in self.notations},
        }
        if isinstance(self.form, FieldForm):
            locks = self.field_locks()
            context["rows"] = rendered_rows(
                self.form.rows, context.get("findings", []), self.lists, locks
            )
            context["templates"] = field_templates(
                self.record_type, {row.tag for row in self.form.rows}, locks
            )
        else:
            context["text_form"] = self.form
        if self.request.htmx:
            return render(self.request, "form/body.html", context, status=status)
        context |= {
            "types": TYPE_LABELS,
            "kept": self.kept_sections(),
            "cancel_url": detours.return_url(self.request, None),
            "has_online_search": bool(settings.SRU_URL),
            **filter_choices(self.lists),
        }
        return render(self.request, "form/page.html", context, status=status)
