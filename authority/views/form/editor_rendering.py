"""The replies of the form: the page in each of its states, and the findings of a check."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render

from authority.actions.editing.reviewing import Review
from authority.forms.field_form import FieldForm
from authority.forms.text_form import TextForm
from authority.gnd.directory import TYPE_LABELS
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.writing import FORMATS
from authority.gnd.rules import Severity, has_error
from authority.models import AuthorityRecord, TitleRecord
from authority.views.editorial.worklist import selection_of
from authority.views.finding.index import filter_choices

from . import detours
from .editor_advice import listed_faults
from .editor_rows import Placed, field_templates, rendered_rows
from .editor_state import EditorState, Stored

_SEVERITIES = (Severity.ERROR, Severity.WARNING, Severity.HINT)


class RenderedEditor(EditorState[Stored]):
    def render_unseen_offers(self) -> HttpResponse | None:
        """The form again, if the user should choose something before the save."""
        return None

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


AnyEditor = RenderedEditor[AuthorityRecord] | RenderedEditor[TitleRecord]
