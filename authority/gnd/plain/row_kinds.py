"""What a row is with plain labels: a field together with the code that says what it means.

>>> from authority.gnd.codes import shipped_code_lists
>>> kinds = RowKinds(shipped_code_lists(), shipped_row_names(), "p")
>>> kinds.get("551", "ortg").label.de, kinds.get("510", "affi").label.de
('Geburtsort', 'Tätig bei')
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..codes import ACTIVE, Code, CodeLists, Fit
from ..directory import ALL_FIELDS, TITLE_FIELDS, TITLE_TYPE, subfield_spec
from ..messages import Label
from ..record import Field
from .tables import (
    PLAIN_INPUTS,
    PLAIN_ROWS,
    PLAIN_SUBFIELDS,
    PlainInput,
    RowKey,
    RowName,
    shipped_row_names,
)

__all__ = [
    "UNKNOWN_FIELD",
    "RowKind",
    "RowKinds",
    "coded_subfield",
    "naming_subfield",
    "shipped_row_names",
    "subfield_label",
]

UNKNOWN_FIELD = Label("Unverändert übernommen", "Kept as it came")
_LANGUAGE = Label("Sprache", "Language")


class RowKind(NamedTuple):
    """A row that the form with plain labels can offer, such as "Place of birth".

    `synonyms` are further words to find it by. A low `rank` comes first among its equals.
    """

    tag: str
    code: str
    label: Label
    synonyms: tuple[str, ...]
    inputs: tuple[PlainInput, ...]
    rank: int
    then: str = ""
    entity_codes: str = ""


def naming_subfield(tag: str) -> str:
    """The subfield whose code tells the kinds of this field apart, if it has one."""
    if tag == "024":
        return "S"
    return "4" if subfield_spec(tag, "4") else ""


def coded_subfield(tag: str) -> str:
    """The subfield whose codes can have synonyms: the naming one, or else the main one."""
    return naming_subfield(tag) or "a"


def subfield_label(tag: str, code: str) -> Label:
    """The directory's label, unless there is a plainer one."""
    subfield = subfield_spec(tag, code)
    if subfield is None:
        return UNKNOWN_FIELD
    if subfield.code_list == "language":
        return _LANGUAGE
    return PLAIN_SUBFIELDS.get((tag, code), subfield.label)


class RowKinds:
    """The kinds of row for one record type."""

    def __init__(self, lists: CodeLists, names: Iterable[RowName], record_type: str) -> None:
        self.lists = lists
        self.record_type = "p" if record_type == "n" else record_type
        self._names = {name.key: name for name in names}
        self._kinds: dict[RowKey, RowKind] = {}

    @property
    def names(self) -> tuple[RowName, ...]:
        return tuple(self._names.values())

    def for_type(self, record_type: str) -> "RowKinds":
        return RowKinds(self.lists, self.names, record_type)

    def get(self, tag: str, code: str = "") -> RowKind:
        """The kind of row for a tag and a code. An unknown code gives that of the whole field."""
        key = RowKey(tag, code)
        if key not in self._kinds:
            is_known = not code or (naming_subfield(tag) and (self._entry(key) or self._name(key)))
            self._kinds[key] = self._build(key) if is_known else self.get(tag)
        return self._kinds[key]

    def synonyms(self, tag: str, code: str) -> list[str]:
        """The everyday words for a code of this field, also for one that names no row."""
        name = self._name(RowKey(tag, code))
        return [word.strip() for word in name.synonyms.split(",") if word.strip()] if name else []

    def of_field(self, field: Field) -> RowKind:
        return self.get(field.tag, field.get(naming_subfield(field.tag)))

    def usual(self) -> list[RowKind]:
        """Those that a form has without being asked."""
        if self.record_type == TITLE_TYPE:
            return [self.get(tag) for tag, spec in TITLE_FIELDS.items() if spec.usual_in]
        return [
            self.get(key.tag, key.code)
            for key, row in PLAIN_ROWS.items()
            if self.record_type in row.usual_in and (not key.code or self._is_usable(key))
        ]

    def offered(self, tags: Iterable[str]) -> list[RowKind]:
        """Those of these fields that a record of this type may get."""
        kinds = [self.get(tag, code) for tag in tags for code in self._offered_codes(tag)]
        return sorted(kinds, key=lambda kind: kind.rank)

    def _offered_codes(self, tag: str) -> Iterator[str]:
        subfield = subfield_spec(tag, naming_subfield(tag))
        if subfield is None or subfield.required != "yes":
            yield ""
        if subfield and subfield.code_list:
            codes = list(self.lists.codes(subfield.code_list, tag))
        else:
            codes = [key.code for key in self._names if key.tag == tag and key.code and subfield]
        yield from (code for code in dict.fromkeys(codes) if self._is_usable(RowKey(tag, code)))

    def _is_usable(self, key: RowKey) -> bool:
        if entry := self._entry(key):
            fit = entry.fit(self.record_type, entry.entity_codes.split())
            return entry.status == ACTIVE and fit in (Fit.ALLOWED, Fit.TOLERATED)
        subfield = subfield_spec(key.tag, naming_subfield(key.tag))
        return bool(subfield and not subfield.code_list and self._name(key))

    def _entry(self, key: RowKey) -> Code | None:
        subfield = subfield_spec(key.tag, naming_subfield(key.tag))
        if subfield and subfield.code_list and key.code:
            return self.lists.get(subfield.code_list, key.code, key.tag)
        return None

    def _name(self, key: RowKey) -> RowName | None:
        return self._names.get(key._replace(record_type=self.record_type)) or self._names.get(key)

    def _build(self, key: RowKey) -> RowKind:
        spec, entry, name = ALL_FIELDS.get(key.tag), self._entry(key), self._name(key)
        official = entry.label if entry else spec.label if spec else UNKNOWN_FIELD
        words = [*self.synonyms(key.tag, key.code), *official]
        row = PLAIN_ROWS.get(key)
        return RowKind(
            key.tag,
            key.code,
            Label(name.label_de, name.label_en) if name and name.label_de else official,
            tuple(dict.fromkeys(word.strip() for word in words if word.strip())),
            tuple(self._inputs(key)),
            row.position if row else len(PLAIN_ROWS),
            row.then if row else "",
            entry.entity_codes if entry else "",
        )

    def _inputs(self, key: RowKey) -> list[PlainInput]:
        for code in (key.code, ""):
            for record_type in (self.record_type, ""):
                if inputs := PLAIN_INPUTS.get(RowKey(key.tag, code, record_type)):
                    return inputs
        subfields = ALL_FIELDS[key.tag].subfields.values() if key.tag in ALL_FIELDS else []
        usual = [item for item in subfields if item.usual and item.code != naming_subfield(key.tag)]
        if len(usual) == 1:
            return [PlainInput(usual[0].code, Label(""))]
        return [PlainInput(item.code, subfield_label(key.tag, item.code)) for item in usual]
