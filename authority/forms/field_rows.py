"""A row of the record form: one field, with the inputs that are still empty."""

import json
import re
import secrets
import unicodedata
from dataclasses import dataclass, field

from authority.gnd.directory import ALL_FIELDS, FieldSpec
from authority.gnd.formats.pica.names import split_person
from authority.gnd.headings import in_person_order
from authority.gnd.plain.row_kinds import naming_subfield
from authority.gnd.record import MARC_PREFIX, Field, Link, Subfield, Subfields, first_value
from authority.gnd.record_json import field_from_json, field_to_json

# PICA+ stores forename, prefix, surname; people read the surname first.
_READING_ORDER = {"a": 0, "P": 0, "d": 1, "c": 2}


def new_key() -> str:
    return secrets.token_hex(4)


@dataclass
class Row:
    """One field in the form, with its inputs.

    A linked row's `entries` begin with the target's name, which shows again when it is unlinked.
    `original` is the field that the row was opened with. It is what an untouched row saves,
    including all that an input cannot hold. With `has_preset`, the code that names the row was not
    typed, so the row counts as empty while it has nothing else.
    """

    tag: str
    entries: list[Subfield]
    link: Link | None = None
    original: Field | None = None
    key: str = field(default_factory=new_key)
    has_preset: bool = False
    # The filled entries as `showing` made them, which tells quickly that nothing was touched.
    shown: list[Subfield] | None = field(default=None, repr=False, compare=False)

    @classmethod
    def blank(cls, tag: str) -> "Row":
        return cls(
            tag, [(code, "") for code, spec in ALL_FIELDS[tag].subfields.items() if spec.usual]
        )

    @classmethod
    def showing(cls, shown: Field) -> "Row":
        entries = _entries(shown)
        spec = ALL_FIELDS.get(shown.tag)
        if (
            spec
            and spec.name_codes
            and spec.name_codes.isdisjoint(code for code, _value in entries)
        ):
            entries.insert(0, ("a", ""))
        for code, subfield in spec.subfields.items() if spec else ():
            if (
                subfield.required == "yes" or subfield.code_list == "heading-source"
            ) and not shown.values(code):
                entries.append((code, ""))
        return cls(shown.tag, entries, shown.link, shown, shown=_filled(entries))

    @property
    def spec(self) -> FieldSpec | None:
        return ALL_FIELDS.get(self.tag)

    @property
    def name_codes(self) -> frozenset[str]:
        return self.spec.name_codes if self.spec else frozenset()

    @property
    def preset(self) -> str:
        """The code that names the row, such as that of its relation."""
        return first_value(self.entries, naming_subfield(self.tag))

    @property
    def original_json(self) -> str:
        return json.dumps(field_to_json(self.original), ensure_ascii=False) if self.original else ""

    def to_field(self) -> Field | None:
        """None for a row that is empty."""
        original = self.original
        same_link = original is not None and original.link == self.link
        if same_link and _filled(self.entries) == self.shown:
            return original
        entries = self._own(self.entries)
        if (
            original
            and same_link
            and _as_input(entries) == _as_input(self._own(_entries(original)))
        ):
            return original
        # An untouched subfield keeps even the line breaks and blanks that it came with.
        stored = (
            dict(zip(_as_input(original.subfields), _filled(original.subfields), strict=True))
            if original
            else {}
        )
        subfields = tuple(
            part
            for entry in _as_input(entries)
            for part in ([stored[entry]] if entry in stored else self._typed(entry))
        )
        if not same_link:  # Another network's numbers for the former target.
            subfields = tuple(
                (code, value) for code, value in subfields if code != MARC_PREFIX + "0"
            )
        if self.spec and self.spec.name_kind == "p":
            subfields = in_person_order(subfields)
        implied = {naming_subfield(self.tag)} if self.has_preset else set()
        if not self.link and all(code in implied for code, _value in subfields):
            return None
        if (
            original
            and same_link
            and [code for code, _value in subfields]
            == [code for code, _value in original.subfields]
        ):
            return original._replace(subfields=subfields)
        return Field(self.tag, subfields, self.link, wording=original.wording if original else ())

    def _own(self, entries: list[Subfield]) -> list[Subfield]:
        return [
            (code, value) for code, value in entries if not (self.link and code in self.name_codes)
        ]

    def _typed(self, entry: Subfield) -> list[Subfield]:
        code, value = entry
        spec = self.spec.subfields.get(code) if self.spec else None
        is_whole_name = "," in value and not any(c == "d" and v.strip() for c, v in self.entries)
        if code == "a" and self.spec and self.spec.name_kind == "p" and is_whole_name:
            parts = split_person(unicodedata.normalize("NFC", value.strip()))
            return [(code, text.strip()) for code, text in parts]
        values = value.split(";") if spec and spec.pica3 == "list" and spec.code_list else [value]
        return [
            (code, unicodedata.normalize("NFC", text.strip())) for text in values if text.strip()
        ]


def _entries(shown: Field) -> list[Subfield]:
    spec = ALL_FIELDS.get(shown.tag)
    entries = list(shown.subfields)
    if spec and shown.link and shown.link.name:
        parts = shown.link.name.parts
        entries = [(code, value) for code, value in parts if code in spec.name_codes] + entries
    if spec and spec.name_kind == "p":
        places = [at for at, (code, _value) in enumerate(entries) if code in _READING_ORDER]
        ordered = sorted((entries[at] for at in places), key=_reading_rank)
        for at, entry in zip(places, ordered, strict=True):
            entries[at] = entry
    return entries


def _reading_rank(entry: Subfield) -> int:
    code, _value = entry
    return _READING_ORDER[code]


def _filled(entries: Subfields | list[Subfield]) -> list[Subfield]:
    return [(code, value) for code, value in entries if value.strip()]


def _as_input(entries: Subfields | list[Subfield]) -> list[Subfield]:
    return [(code, input_value(value)) for code, value in _filled(entries)]


def input_value(value: str) -> str:
    """Replaces line breaks by blanks, since a text input would drop them and join two words."""
    return re.sub(r"\s*[\r\n]\s*", " ", value) if "\n" in value or "\r" in value else value


def parse_original(text: str) -> Field | None:
    try:
        original = field_from_json(json.loads(text))
        # PostgreSQL stores neither zeros nor lone surrogates.
        return (
            None
            if b"\\u0000"
            in json.dumps(field_to_json(original), ensure_ascii=False)
            .encode()
            .replace(b"\\\\", b"")
            else original
        )
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
