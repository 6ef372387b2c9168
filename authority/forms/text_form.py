"""The record form as text in PICA3, Aleph or Alma notation."""

from dataclasses import dataclass, field

from django.http import QueryDict

from authority.actions.editing.reviewing import Review
from authority.gnd.directory import FIELDS
from authority.gnd.formats.editing import (
    NOTATIONS,
    edited_record,
    field_line,
    field_lines,
    line_fields,
    notation_of,
)
from authority.gnd.formats.lines import text_lines, with_plain_line_ends
from authority.gnd.formats.writing import FORMATS
from authority.gnd.headings import is_same_name, name_text
from authority.gnd.record import Field, Link, Record
from authority.gnd.record_json import dumps, field_to_json
from authority.gnd.rules import Finding, with_fixes
from authority.gnd.system_fields import editable_fields
from authority.lookup.records.loading import link_targets, with_current_links
from authority.models import write_options

from .field_form import replace_nul
from .field_rows import parse_original


@dataclass
class TextForm:
    """The text of a record that is being edited.

    `base` is the record that the text was made from. It holds what the notation cannot show.
    """

    text: str
    notation: str
    base: Record
    ignored_tags: list[str] = field(default_factory=list)
    # The name that was typed behind a number, and the one that the record with this number has.
    renamed: list[tuple[str, str]] = field(default_factory=list)

    @classmethod
    def showing(cls, record: Record, notation: str) -> "TextForm":
        base = Record(tuple(editable_fields(record)))
        return cls(FORMATS[notation].text(base, write_options()), notation, base)

    @classmethod
    def from_post(cls, data: QueryDict) -> "TextForm":
        text = with_plain_line_ends(replace_nul(data.get("text", "")))
        chosen = data.get("notation", "")
        base = filter(None, map(parse_original, data.getlist("base")))
        return cls(
            text,
            notation_of(text, chosen if chosen in NOTATIONS else NOTATIONS[0]),
            Record.of(base),
        )

    @property
    def base_json(self) -> list[str]:
        return [dumps(field_to_json(item)) for item in self.base.fields]

    def record(self) -> Record:
        """Raises FormatError for text that cannot be read."""
        record, self.ignored_tags = edited_record(
            self.text, self.notation, self.base, write_options()
        )
        current = with_current_links(record, link_targets(record))
        untouched = set(self.base.fields)
        self.renamed = [
            (name_text(typed.link.name), name_text(now.link.name))
            for typed, now in zip(record.fields, current.fields, strict=True)
            if typed not in untouched
            and typed.link
            and typed.link.name
            and now.link
            and now.link.name
            and not is_same_name(typed.link.name, now.link.name)
        ]
        return current

    def place(self, review: Review) -> dict[int, str]:
        """The line of each finding that has one, by the finding's number."""
        lines = field_lines(self.text, self.notation, review.record)
        return {
            number: str(lines[finding.position])
            for number, finding in enumerate(review.findings)
            if finding.position in lines
        }

    def apply_fix(self, finding: Finding, record: Record) -> None:
        if finding.fix is None:
            return
        fixed = self.showing(with_fixes(record, [finding]), self.notation)
        self.text, self.base = fixed.text, fixed.base

    def line_field(self, number: int) -> Field | None:
        lines = (line for line in text_lines(self.text) if line.number == number)
        return next(
            (field for line in lines for field in line_fields(line, self.notation)[-1:]), None
        )

    def readable_part(self) -> Record:
        """What the lines say one by one: enough for the record type while other lines are unfinished."""
        return Record.of(
            field for line in text_lines(self.text) for field in line_fields(line, self.notation)
        )

    def change_line(self, number: int, *, link: Link | None = None, code: str = "") -> None:
        """Links the line or sets its $4, and keeps its other subfields."""
        changed = self.line_field(number)
        spec = FIELDS.get(changed.tag) if changed else None
        if changed is None or spec is None or not (link or code):
            return
        if link and spec.links_to:
            own = [
                (own_code, value)
                for own_code, value in changed.without(*spec.name_codes).subfields
                if len(own_code) == 1
            ]
            changed = Field(changed.tag, tuple(own), link)
        if code and "4" in spec.subfields:
            name = [
                (own_code, value)
                for own_code, value in changed.subfields
                if own_code in spec.name_codes or own_code in "abcdTUL"
            ]
            rest = [item for item in changed.without("4").subfields if item not in name]
            changed = changed.with_subfields([*name, ("4", code), *rest])
        lines = self.text.split("\n")
        lines[number - 1] = field_line(changed, self.notation, write_options())
        self.text = "\n".join(lines)
