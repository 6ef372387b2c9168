"""The record form as rows of inputs."""

import re
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from django.http import QueryDict

from authority.actions.editing.reviewing import Review
from authority.gnd.conventions import with_usual_conventions
from authority.gnd.directory import ALL_FIELDS, is_editable
from authority.gnd.identifiers import is_valid, link_to, new_local_id, parse_number
from authority.gnd.record import Field, Link, Record
from authority.gnd.rights import Rights
from authority.gnd.rules import Finding
from authority.gnd.rules.mending import edits_of
from authority.gnd.system_fields import editable_fields
from authority.lookup.records.numbers import records_by_number, winner

from .field_rows import Row, input_value, parse_original
from .filing_marks import with_mark

_KEY = re.compile(r"[0-9a-z]{1,16}")
_USUAL_IN_REFERENCE = ("005", "011", "065", "150", "260", "260")
_USUAL_ENTITY_CODES = {"p": "piz", "b": "kiz", "f": "vie", "u": "wit", "g": "gik", "s": "saz"}


@dataclass
class FieldForm:
    rows: list[Row]

    @classmethod
    def showing(cls, record: Record, *, usual_for: str = "") -> "FieldForm":
        """A form for the record, with empty rows for the usual fields of the type `usual_for`."""
        rows = [Row.showing(field) for field in editable_fields(record)]
        rows += [Row.blank(tag) for tag in usual_tags(record, usual_for) if not record.all(tag)]
        return cls(sorted(rows, key=lambda row: row.tag))

    @classmethod
    def from_post(cls, data: QueryDict) -> "FieldForm":
        rows, numbers = [], {}
        for key in dict.fromkeys(filter(_KEY.fullmatch, data.getlist("row"))):
            tag = data.get(f"{key}.tag", "")
            if not is_editable(tag):
                continue
            pairs = zip(data.getlist(f"{key}.code"), data.getlist(f"{key}.value"), strict=False)
            entries = [
                (
                    replace_nul(code),
                    replace_nul(with_mark(data.get(f"{key}.article.{code}", ""), value)),
                )
                for code, value in pairs
                if code
            ]
            original = parse_original(data.get(f"{key}.was", ""))
            row = Row(
                tag, entries, None, original if original and original.tag == tag else None, key
            )
            row.has_preset = bool(data.get(f"{key}.kind"))
            number = replace_nul(data.get(f"{key}.link", "")) or _pasted_number(row)
            if row.original and row.original.link and number == row.original.link.number:
                row.link = row.original.link
            elif number and row.spec and row.spec.links_to:
                numbers[key] = number
            rows.append(row)
        form = cls(rows)
        form.link(numbers)
        return form

    def as_posted(self) -> str:
        """What the browser would send for these rows."""
        values = [("local_id", new_local_id())]
        for row in self.rows:
            own = {
                "tag": row.tag,
                "was": row.original_json,
                "link": row.link.number if row.link else "",
            }
            values += [
                ("row", row.key),
                *((f"{row.key}.{name}", value) for name, value in own.items()),
            ]
            for code, value in row.entries:
                values += [(f"{row.key}.code", code), (f"{row.key}.value", value)]
        return urlencode(values)

    def link(self, numbers: dict[str, str]) -> None:
        """Links rows, by key. The number of a redirected record links its winner."""
        targets = records_by_number(numbers.values())
        for row in self.rows:
            if number := numbers.get(row.key):
                _set_link(
                    row, winner(targets[number]).link if number in targets else link_to(number)
                )

    def record(self) -> Record:
        return Record.of(filter(None, (row.to_field() for row in self.rows)))

    def row_of(self, finding: Finding, record: Record) -> Row | None:
        [row] = self._rows_of([finding], record)
        return row

    def _rows_of(self, findings: list[Finding], record: Record) -> list[Row | None]:
        """The row of each finding. One without a position belongs to the first row with its tag."""
        first_rows = {row.tag: row for row in reversed(self.rows)}
        filled: dict[str, list[Row]] = {}
        for row in self.rows:
            if row.to_field():
                filled.setdefault(row.tag, []).append(row)
        # Fields with one tag keep their order, so the nth of them is the nth row with that tag.
        remaining = {tag: iter(rows) for tag, rows in filled.items()}
        by_position = [next(remaining.get(field.tag, iter(())), None) for field in record.fields]
        return [
            first_rows.get(finding.tag)
            if finding.position is None
            else by_position[finding.position]
            for finding in findings
        ]

    def place(self, review: Review) -> dict[int, str]:
        """The key of the row of each finding that has one, by the finding's number."""
        rows = self._rows_of(review.findings, review.record)
        return {number: row.key for number, row in enumerate(rows) if row}

    def apply_fix(self, finding: Finding, record: Record) -> Row | None:
        """Gives the row to go on in: the finding's own, or else the first that the fix adds."""
        edits = edits_of(finding, record)
        # All rows are looked up first, since a change shifts the positions.
        rows = self._rows_of([replace(finding, position=at) for at in edits.replaced], record)
        changed = [
            self._replace(row, field)
            for row, field in zip(rows, edits.replaced.values(), strict=True)
            if row
        ]
        changed += [self._add(field) for field in edits.added]
        return next((row for row in changed if row in self.rows), None)

    def _replace(self, row: Row, field: Field | None) -> Row | None:
        """Gives the row that stands in its place afterwards."""
        at = self.rows.index(row)
        self.rows[at : at + 1] = [Row.showing(field)] if field else []
        return self.rows[min(at, len(self.rows) - 1)] if self.rows else None

    def _add(self, field: Field) -> Row:
        """Adds a row behind those with its tag, and removes an empty row for the same field."""
        empty = (row for row in self.rows if row.tag == field.tag and not row.to_field())
        waiting = next(
            (row for row in empty if dict(row.entries).get("4", "") in ("", field.get("4"))), None
        )
        added = Row.showing(field)
        kept = [row for row in self.rows if row is not waiting]
        self.rows = sorted([*kept, added], key=lambda row: row.tag)
        return added


def usual_tags(record: Record, record_type: str) -> list[str]:
    if record.is_reference and record_type == "s":
        return list(_USUAL_IN_REFERENCE)
    return [tag for tag, spec in ALL_FIELDS.items() if record_type in spec.usual_in]


def replace_nul(value: str) -> str:
    """Replaces each NUL character, which PostgreSQL cannot store, by U+FFFD."""
    return value.replace("\0", "\ufffd")


def new_record(record_type: str, rights: Rights, *, reference: bool = False) -> Record:
    type_code = f"T{record_type}{rights.level}{'e' if reference else ''}"
    subset = next(
        filter(rights.has_subset, ["s" if record_type == "s" else "f", *sorted(rights.subsets)])
    )
    record = Record.of([Field("005", (("0", type_code),)), Field("011", (("a", subset),))])
    if not reference:
        record = record.plus(Field("008", (("a", _USUAL_ENTITY_CODES[record_type]),)))
    return with_usual_conventions(record)


def _pasted_number(row: Row) -> str:
    """The number in a row that has a number or URI in place of its name, or else "".

    A short number that is invalid is taken for a name, like "9-11".
    """
    parts = [value for code, value in row.entries if code in row.name_codes and value.strip()]
    if not (len(parts) == 1 and row.spec and row.spec.links_to):
        return ""
    [name] = parts
    number = parse_number(name)
    if not number or (
        row.original and name in (input_value(value) for _code, value in row.original.subfields)
    ):
        return ""
    return number if is_valid(number) or len(name) > 6 else ""


def _set_link(row: Row, link: Link) -> None:
    row.link = link
    if link.name:
        linked = Row.showing(Field(row.tag, (), link)).entries
        name = [(code, value) for code, value in linked if code in row.name_codes]
        others = [(code, value) for code, value in row.entries if code not in row.name_codes]
        row.entries = name + others
