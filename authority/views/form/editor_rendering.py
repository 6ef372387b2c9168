"""The replies of the form: the page in each of its states, and the findings of a check."""

from functools import cached_property
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language, gettext

from authority.actions.editing.reviewing import Review
from authority.forms.field_form import FieldForm
from authority.forms.text_form import TextForm
from authority.gnd.formats.base import FormatError
from authority.gnd.formats.writing import FORMATS
from authority.gnd.messages import Message
from authority.gnd.plain.wording import PlainWording
from authority.gnd.record import Record
from authority.gnd.rules import Finding, Severity, has_error
from authority.models import AuthorityRecord, TitleRecord
from authority.translation import translated
from authority.views.editorial.worklist import selection_of

from . import detours
from .dialogs import index_dialog
from .editor_advice import Offer, listed_faults
from .editor_rows import Placed, field_templates, rendered_rows
from .editor_state import EditorState, Stored
from .outlook import outlook_of
from .row_offers import row_offers

_SEVERITIES = (Severity.ERROR, Severity.WARNING, Severity.HINT)
_PRESET_TAGS = ("005", "011", "040")


def _is_about_a_preset(finding: Finding) -> bool:
    """Whether it is a new warning about a row that one does not visit, and that may be folded."""
    return (
        finding.tag in _PRESET_TAGS and finding.severity == Severity.WARNING and not finding.legacy
    )


class RenderedEditor(EditorState[Stored]):
    def render_unseen_offers(self) -> HttpResponse | None:
        """The form again, if the user should choose something before the save."""
        return None

    def render_form(self) -> HttpResponse:
        """Renders the form as it opens: with a stored record's faults, but none for a new one."""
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
        review = self.review()
        context: dict[str, Any] = self._findings(review) | {"editor": self}
        if isinstance(self.form, TextForm):
            return render(self.request, "form/line_findings.html", context)
        # The browser does not have the rows that were made from its input.
        context["findings"] = [
            placed._replace(place=self.origins.get(placed.place, placed.place))
            for placed in context["findings"]
        ]
        if self.has_outlook and self.data.get("outlook"):
            context["outlook"] = outlook_of(
                review.record, context["findings"], self.kinds, get_language() or "en"
            )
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
            context |= self._rows(self.form, context.get("findings", []))
        else:
            context["text_form"] = self.form
        if self.request.htmx:
            return render(self.request, "form/body.html", context, status=status)
        context |= {
            "kept": self.kept_sections(),
            "cancel_url": detours.return_url(self.request, None),
            "index_dialog": index_dialog(
                self.lists,
                shows_tags=not self.is_plain,
                may_create_subjects=self.request.user.may_create_subjects,
            ),
            **self.template_context(),
        }
        return render(self.request, "form/page.html", context, status=status)

    def _rows(self, form: FieldForm, findings: list[Placed]) -> dict[str, Any]:
        locks = {tag: self.worded(lock, tag) for tag, lock in self.field_locks().items()}
        tags = {row.tag for row in form.rows}
        if self.is_plain:  # It has no key that would bring back the inputs which a fix has dropped.
            for row in form.rows:
                self.layout.offer_inputs(row)
        return {
            "rows": rendered_rows(form.rows, findings, self.lists, locks, self.layout, self.focus),
            "templates": field_templates(self.record_type, tags, locks, self.is_plain),
            "row_kinds": row_offers(self.kinds),
        }

    @cached_property
    def wording(self) -> PlainWording | None:
        """Words messages with plain labels. None with tags, and always in text mode."""
        if self.is_plain and isinstance(self.form, FieldForm):
            return PlainWording(self.kinds, gettext, get_language() or "en")
        return None

    def worded(self, message: Message, tag: str = "") -> Message:
        return self.wording.message(message, tag) if self.wording else message

    @property
    def lock_message(self) -> Message | None:
        return self.record_lock and self.worded(self.record_lock)

    def _worded_findings(self, findings: list[Finding]) -> list[Finding]:
        return list(map(self.wording.finding, findings)) if self.wording else findings

    def _place_name(self, finding: Finding, record: Record) -> str:
        """What the summary of the errors calls the place of a finding."""
        if not self.wording:
            has_subfield = finding.subfield not in ("", "9")
            return f"{finding.tag} ${finding.subfield}" if has_subfield else finding.tag
        if finding.position is None:
            return translated(self.kinds.get(finding.tag).label)
        return translated(self.kinds.of_field(record.fields[finding.position]).label)

    def _findings(self, review: Review) -> dict[str, Any]:
        self.warn_about_ignored_text()
        hinted = review._replace(findings=review.findings + self.hints(review))
        places = self.form.place(hinted)
        placed = [
            Placed(finding, places.get(number, ""), self._place_name(finding, review.record))
            for number, finding in enumerate(self._worded_findings(hinted.findings))
        ]
        if self.wording:  # The summary lists them as the rows stand.
            placed.sort(key=lambda item: self.layout.position(item.finding.tag or "0"))
        is_opened_from_list = self.is_on_worklist and self.request.method == "GET"
        return {
            "first_fault": self._first_fault(review) if is_opened_from_list else None,
            "findings": sorted(placed, key=lambda item: _SEVERITIES.index(item.finding.severity)),
            "has_error": has_error(review.findings),
            "preset_warnings": [item for item in placed if _is_about_a_preset(item.finding)],
            **self._advice(review),
        }

    def _first_fault(self, review: Review) -> Placed | None:
        """Where the cursor starts, so that typing mends the fault and not the heading."""
        faults = listed_faults(review, selection_of(self.request))[:1]
        places = self.form.place(review._replace(findings=faults))
        return Placed(faults[0], places.get(0, "")) if faults else None

    def _worded_offer(self, offer: Offer) -> Offer:
        if not self.wording:
            return offer
        item = offer.reciprocal
        kinds = self.kinds.for_type(item.target.type)
        label = translated(kinds.get(item.tag, item.code).label)
        return offer._replace(lock=offer.lock and self.worded(offer.lock), label=label)

    def _advice(self, review: Review) -> dict[str, Any]:
        advice = self.advice(review)
        seen, ticked = self.data.getlist("offered"), self.data.getlist("reciprocal")
        keys = {offer.reciprocal.key: offer.is_new for offer in advice.offers}
        return {
            "advice": advice._replace(
                suggestions=self._worded_findings(advice.suggestions),
                offers=[self._worded_offer(offer) for offer in advice.offers],
            ),
            "is_confirmed": advice.heading_key
            and self.data.get("confirmed_heading") == advice.heading_key,
            "ticked": [
                key for key, is_new in keys.items() if (key in ticked if key in seen else is_new)
            ],
        }


AnyEditor = RenderedEditor[AuthorityRecord] | RenderedEditor[TitleRecord]
