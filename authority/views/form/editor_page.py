"""The form of an authority record: its locks, its review, its advice and its save."""

from django.http import HttpResponse, QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from authority.actions.editing.reviewing import Review, review_record
from authority.actions.editing.saving import Saved, create_record, update_record
from authority.forms.addresses import EditorParameters
from authority.forms.articles import article_hints
from authority.forms.conventions import follow_preset, usual_entry
from authority.forms.field_form import FieldForm
from authority.forms.tidying import Tidying
from authority.gnd.directory import FIELDS, is_editable
from authority.gnd.messages import Message
from authority.gnd.record import Record
from authority.gnd.rules import Finding, has_error
from authority.gnd.rules.across_records import TEXT_NOT_LINKED
from authority.lookup.faults.findings import unlinked_text
from authority.lookup.records.versions import version_of
from authority.models import AuthorityRecord, RecordTemplate
from authority.translation import translated
from authority.views.record.display import Section, plain_sections, sections

from .dialogs import template_dialog
from .editor_advice import Advice, advice_for, field_hints, reciprocal_offers
from .editor_rendering import RenderedEditor
from .outlook import DECIDING_TAGS, required_tags

_MAX_OFFERED_TEMPLATES = 6


class Editor(RenderedEditor[AuthorityRecord]):
    has_outlook = True

    @property
    def is_on_worklist(self) -> bool:
        return (
            self.row is not None
            and bool(self.request.GET)
            and EditorParameters.read(self.request.GET)["work"]
        )

    @property
    def record_lock(self) -> Message | None:
        return self.request.user.rights.record_lock(self.row.level) if self.row else None

    def field_locks(self) -> dict[str, Message]:
        rights, level = self.request.user.rights, self.row.level if self.row else ""
        return {tag: lock for tag in FIELDS if (lock := rights.field_lock(tag, level))}

    def read_post(self, data: QueryDict) -> None:
        super().read_post(data)
        if self.row is None and isinstance(self.form, FieldForm):
            follow_preset(self.form, data.get("conventions", ""))
        if data.get("view") == "plain" and isinstance(self.form, FieldForm):
            row = self.row
            opened = (version_of(row, self.version) or row.as_saved()) if row else None
            tidying = Tidying(self.form, opened, self.lists, self.origins)
            tidying.run()

    def preset_conventions(self) -> dict[str, str]:
        """The subfield, value and label of the 040 that a new record's form enters by itself."""
        if self.row or not isinstance(self.form, FieldForm):
            return {}
        subfield, value = usual_entry(self.form)
        code = self.lists.get("convention", value)
        return {
            "subfield": subfield,
            "value": value,
            "label": translated(code.label) if code else value,
        }

    def review(self) -> Review:
        return review_record(
            self.form.record(),
            row=self.row,
            excused=self.excused,
            by=self.request.user,
            confirmed_heading=self.data.get("confirmed_heading", ""),
            lists=self.lists,
        )

    def save(self) -> Saved:
        record = self.form.record()
        confirmed = self.data.get("confirmed_heading", "")
        reciprocals = self.data.getlist("reciprocal")
        if self.row:
            return update_record(
                self.row,
                record,
                version=self.version,
                by=self.request.user,
                confirmed_heading=confirmed,
                reciprocals=reciprocals,
            )
        return create_record(
            record,
            local_id=self.local_id,
            excused=self.excused,
            by=self.request.user,
            confirmed_heading=confirmed,
            reciprocals=reciprocals,
        )

    def render_unseen_offers(self) -> HttpResponse | None:
        return self._unseen_links() or self._unseen_reciprocals()

    def _unseen_links(self) -> HttpResponse | None:
        """The page again, if new text names a loaded record and its link has not been shown yet."""
        if not self.request.htmx:  # A program that posts the form cannot be asked.
            return None
        if not any(unlinked_text(self.form.record(), [])):
            return None
        review = self.review()
        seen = self.data.getlist("offered_link")
        unseen = [
            hint
            for hint in self.hints(review)
            if hint.rule == TEXT_NOT_LINKED and hint.offered_link not in seen
        ]
        if has_error(review.findings) or not unseen:
            return None
        if isinstance(self.form, FieldForm) and (row := self.form.row_of(unseen[0], review.record)):
            self.focus = row.key
        self.note = _(
            "Not saved yet: a record has the name that you typed. Link it, or save again to keep the text."
        )
        return self.render_findings(review)

    def _unseen_reciprocals(self) -> HttpResponse | None:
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
        hints = field_hints(review, self.row, self.lists, with_proposals=self.is_on_worklist)
        if self.is_plain and self.request.method == "POST":
            hints += article_hints(review.record, self.row.as_saved() if self.row else None)
        return hints

    def required_tags(self) -> list[str]:
        rows = self.form.rows if isinstance(self.form, FieldForm) else []
        deciding = FieldForm([row for row in rows if row.tag in DECIDING_TAGS])
        return required_tags(deciding.record())

    def template_context(self) -> dict[str, object]:
        is_fresh = not (self.row or self.source or self.request.GET)
        usable = RecordTemplate.objects.usable_by(self.request.user).filter(type=self.record_type)
        return {
            "template_dialog": template_dialog(get_language()),
            "record_templates": usable.defer("fields")[:_MAX_OFFERED_TEMPLATES] if is_fresh else [],
        }

    def kept_sections(self) -> list[Section]:
        fields = self.row.as_saved().fields if self.row else ()
        kept = Record.of(f for f in fields if not is_editable(f.tag))
        return plain_sections(kept, self.kinds) if self.is_plain else sections(kept, self.lists)
