"""The two views of the one form: which empty rows and inputs it offers, and in what order."""

from collections.abc import Collection
from dataclasses import dataclass

from authority.gnd.dates import DATE_CODES
from authority.gnd.directory import FIELDS
from authority.gnd.plain.row_kinds import RowKind, RowKinds, naming_subfield
from authority.gnd.plain.tables import ADMINISTRATION, PLAIN_FIELDS, RowKey
from authority.gnd.record import TYPES_BY_HEADING_TAG, Record, first_value

from .field_form import FieldForm, usual_tags
from .field_rows import Row


class TagLayout:
    """The form with tags: the name first, and then the fields in tag order."""

    is_plain = False

    def position(self, tag: str) -> int:
        return 0 if tag in TYPES_BY_HEADING_TAG else _number(tag) + 1

    def group(self, tag: str) -> str:
        return ""

    def blank_for(self, key: RowKey) -> Row:
        return _with_preset(Row.blank(key.tag), key.code)

    def offer_inputs(self, row: Row) -> None:
        subfields = row.spec.subfields.values() if row.spec else ()
        _offer_inputs(row, [subfield.code for subfield in subfields if subfield.usual])

    def with_usual_rows(self, rows: list[Row], record: Record, record_type: str) -> list[Row]:
        present = {row.tag for row in rows}
        return [
            *rows,
            *(Row.blank(tag) for tag in usual_tags(record, record_type) if tag not in present),
        ]


@dataclass
class PlainLayout:
    """The form with plain labels: rows that are named for their meaning, in groups.

    All fields with one tag are in one group, so that the form cannot change their order.
    """

    kinds: RowKinds
    is_plain = True

    def position(self, tag: str) -> int:
        return (
            PLAIN_FIELDS[tag].position if tag in PLAIN_FIELDS else len(PLAIN_FIELDS) + _number(tag)
        )

    def group(self, tag: str) -> str:
        """The fields of a title are few, and have no groups."""
        if tag in PLAIN_FIELDS:
            return PLAIN_FIELDS[tag].group
        return ADMINISTRATION if len(tag) == 3 else ""

    def kind_of(self, row: Row) -> RowKind:
        return self.kinds.get(row.tag, first_value(row.entries, naming_subfield(row.tag)))

    def offer_inputs(self, row: Row) -> None:
        _offer_inputs(row, [item.subfield for item in self.kind_of(row).inputs])

    def with_usual_rows(self, rows: list[Row], record: Record, record_type: str) -> list[Row]:
        rows, present = list(rows), {(row.tag, self.kind_of(row).code) for row in rows}
        usual = self.kinds.usual()
        if record.is_reference and record_type == "s":
            usual = [self.kinds.get(tag) for tag in usual_tags(record, record_type)]
        for kind in usual:
            if (kind.tag, kind.code) not in present:
                rows.insert(self._place_for(kind, rows), self.blank(kind))
        return rows

    def blank(self, kind: RowKind) -> Row:
        row = Row(kind.tag, [(item.subfield, "") for item in kind.inputs])
        naming = row.spec.subfields.get(naming_subfield(kind.tag)) if row.spec else None
        if naming and naming.usual:
            _offer_inputs(row, [naming.code])
        return _with_preset(row, kind.code)

    def blank_for(self, key: RowKey) -> Row:
        return self.blank(self.kinds.get(key.tag, key.code))

    def _place_for(self, kind: RowKind, rows: list[Row]) -> int:
        later = (
            at
            for at, row in enumerate(rows)
            if row.tag == kind.tag and self.kind_of(row).rank > kind.rank
        )
        return next(later, len(rows))


Layout = TagLayout | PlainLayout


def arranged(
    form: FieldForm, layout: Layout, record_type: str, empty_rows: Collection[RowKey] = ()
) -> FieldForm:
    """The rows that are filled, and the empty rows and inputs that this view offers.

    Each of `empty_rows` is added unless there is an empty row of its kind.
    """
    fields = [row.to_field() for row in form.rows]
    rows = [row for row, field in zip(form.rows, fields, strict=True) if field]
    record = Record.of(filter(None, fields))
    for row in rows:
        layout.offer_inputs(row)
    # A record that is redirected or deleted takes no more fields.
    if not record.change_code:
        rows = layout.with_usual_rows(rows, record, record.type or record_type)
    present = {RowKey(row.tag, row.preset) for row in rows if empty_rows and not row.to_field()}
    rows += [
        layout.blank_for(key)
        for key in empty_rows
        if key not in present
        and key.tag in FIELDS
        and (key.code or _fits_without_code(key, layout))
    ]
    return FieldForm(sorted(rows, key=lambda row: row.tag))


def _number(tag: str) -> int:
    """The tag as a number to sort by. A tag in digits of another script goes last."""
    return int(tag) if tag.isascii() else 999


def _fits_without_code(key: RowKey, layout: Layout) -> bool:
    """Whether to offer the row without a code. With plain labels, a relation needs one."""
    return not (layout.is_plain and FIELDS[key.tag].is_relation)


def _with_preset(row: Row, code: str) -> Row:
    if code and (naming := naming_subfield(row.tag)):
        _offer_inputs(row, [naming])
        row.entries = [(name, code if name == naming else value) for name, value in row.entries]
        row.has_preset = True
    return row


def _offer_inputs(row: Row, codes: list[str]) -> None:
    """Adds an empty input for each code that the row lacks and could take."""
    # A name is from another file or in another script, and the usual inputs are for the former.
    if row.spec is None or (row.tag.startswith("7") and row.original):
        return
    present = {code for code, _value in row.entries}
    unwanted = set(present)
    if row.link or "P" in present:
        unwanted |= row.name_codes
    if row.tag == "548" and present & DATE_CODES:
        # A period, a point in time and an approximate date exclude each other.
        unwanted |= {"c", "d"} if present & {"a", "b"} else DATE_CODES
    for code in codes:
        if code not in unwanted:
            row.entries.insert(_place_of(code, row), (code, ""))


def _place_of(code: str, row: Row) -> int:
    """Where a new input for this subfield goes in the row.

    Behind the inputs that the directory lists before it. A subordinate body follows the name.
    """
    listed = list(row.spec.subfields) if row.spec else [code]
    is_subordinate = code == "b" and code in row.name_codes
    earlier = row.name_codes if is_subordinate else listed[: listed.index(code)]
    places = [at for at, (other, _value) in enumerate(row.entries, start=1) if other in earlier]
    return max(places, default=0)
