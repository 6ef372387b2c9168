"""A record as labelled lines, for its page and for the preview in F3."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.codes import CodeLists
from authority.gnd.dates import DATE_CODES, join_dates
from authority.gnd.directory import ALL_FIELDS, TYPE_LABELS, subfield_spec
from authority.gnd.headings import cited_name, heading_with_dates, without_filing_mark
from authority.gnd.plain.row_kinds import RowKinds, naming_subfield, subfield_label
from authority.gnd.plain.tables import ADMINISTRATION, PLAIN_FIELDS
from authority.gnd.record import MARC_PREFIX, MARC_TAG, Field, Record
from authority.gnd.rules.text import WEB_ADDRESS
from authority.gnd.standard_numbers import address_of
from authority.gnd.titles.meanings import title_code_labels
from authority.lookup.records.loading import Targets, target_of
from authority.translation import translated

from .dates import readable_dates
from .lines import Line, Part, Section

__all__ = ["Line", "Part", "Section", "code_meaning", "sections"]

# The beginnings of tags: the name, the facts, codes and numbers, other names, sources and notes.
_READING_ORDER = (
    *("1", "2", "548", "551", "550", "5", "3", "677", "678", "680"),
    *("008", "043", "065", "034", "024", "08"),
    *("4", "7", "6"),
)
# They steer how other systems show a field, and tell a reader nothing.
_STEERING_CODES = ("T", "X", "Y")


def reading_order(tag: str) -> tuple[int, str]:
    if len(tag) != 3:
        return len(_READING_ORDER) + 1, tag
    ranks = (rank for rank, start in enumerate(_READING_ORDER) if tag.startswith(start))
    return next(ranks, len(_READING_ORDER)), tag


def is_system_field(tag: str) -> bool:
    if spec := ALL_FIELDS.get(tag):
        return not spec.editable or tag == "903"
    return not (len(tag) == 3 and tag.isdigit())


def code_meaning(tag: str, code: str, value: str, lists: CodeLists) -> str:
    if title_labels := title_code_labels(tag, code, value):
        return ", ".join(map(translated, title_labels))
    subfield = subfield_spec(tag, code)
    if subfield is None or not subfield.code_list or not value:
        return ""
    if subfield.code_list == "record-type":
        level = lists.get("level", value[2:3])
        labels = [
            translated(label)
            for label in (TYPE_LABELS.get(value[1:2]), level and level.label)
            if label
        ]
        return ", ".join([*labels, "Hinweissatz"] if value[3:4] == "e" else labels)
    entry = lists.get(subfield.code_list, value, tag)
    return translated(entry.label) if entry else ""


def sections(
    record: Record, lists: CodeLists, targets: Targets | None = None, most: int = 12
) -> list[Section]:
    """The record as a section for each tag, with the facts before the other names."""
    found = []
    for tag, fields in groupby(_in_reading_order(record), key=lambda field: field.tag):
        label = translated(ALL_FIELDS[tag].label) if tag in ALL_FIELDS else _("Kept as it came")
        lines = [tagged_line(field, lists, targets or {}) for field in fields]
        found.append(_section(tag, label, lines, most, is_system=is_system_field(tag)))
    return found


def plain_sections(
    record: Record, kinds: RowKinds, targets: Targets | None = None, most: int = 12
) -> list[Section]:
    """The record as sections with plain labels.

    One for each kind of row, such as "Place of birth". Administration counts as the system's.
    """
    found = []
    for tag, fields in groupby(_in_reading_order(record), key=lambda field: field.tag):
        by_label: dict[str, list[Line]] = {}
        for field in sorted(fields, key=lambda field: kinds.of_field(field).rank):
            label = translated(kinds.of_field(field).label)
            by_label.setdefault(label, []).append(plain_line(field, kinds, targets or {}))
        is_folded = is_system_field(tag) or (
            tag in PLAIN_FIELDS and PLAIN_FIELDS[tag].group == ADMINISTRATION
        )
        found += [
            _section(tag, label, lines, most, is_system=is_folded)
            for label, lines in by_label.items()
        ]
    return found


def _in_reading_order(record: Record) -> list[Field]:
    return sorted(record.fields, key=lambda field: reading_order(field.tag))


def _section(tag: str, label: str, lines: list[Line], most: int, *, is_system: bool) -> Section:
    shown = most if tag[0] in "467" and len(lines) > most + 2 else len(lines)
    return Section(
        tag.replace(MARC_PREFIX, "MARC "), label, lines[:shown], lines[shown:], is_system
    )


def tagged_line(field: Field, lists: CodeLists, targets: Targets) -> Line:
    spec = ALL_FIELDS.get(field.tag)
    name, named_codes = _name(field)
    code = field.get("4") if spec else ""
    rest = [
        (subfield_code, value)
        for subfield_code, value in field.subfields
        if subfield_code not in named_codes and (subfield_code, value) != ("4", code) and value
    ]
    target = target_of(field.link, targets)
    return Line(
        Part(code, meaning=code_meaning(field.tag, "4", code, lists)) if code else None,
        name,
        field.link.number if field.link else "",
        target.number if target else "",
        bool(spec and spec.links_to and name and not field.link),
        [_part(field, subfield_code, value, lists) for subfield_code, value in rest],
    )


def plain_line(field: Field, kinds: RowKinds, targets: Targets, *, in_full: bool = False) -> Line:
    """A field as it is shown with plain labels.

    Without the code that the row's label stands for. `in_full` gives each subfield as a part.
    """
    line = tagged_line(field, kinds.lists, targets)
    is_code_in_label = bool(kinds.of_field(field).code)
    name, named_codes = line.name, _name(field).codes
    if in_full:
        name, named_codes = name if field.link else "", frozenset()
    elif field.tag == "548":
        name = readable_dates(field)
    left_out = named_codes | {naming_subfield(field.tag)} if is_code_in_label else named_codes
    parts = _plain_parts(field, left_out, kinds.lists, in_full=in_full)
    return line._replace(relation=None, name=name, parts=list(parts))


def _plain_parts(
    field: Field, left_out: frozenset[str], lists: CodeLists, *, in_full: bool
) -> Iterator[Part]:
    is_known = field.tag in ALL_FIELDS
    for code, value in field.subfields:
        is_described = subfield_spec(field.tag, code) is not None
        is_steering = code in _STEERING_CODES or (field.tag, code) == ("034", "A")
        is_technical = is_known and (is_steering or not is_described)
        if code in left_out or not value or (is_technical and not in_full):
            continue
        part = _part(field, code, value, lists)
        if field.tag == "005" and part.meaning:
            part = part._replace(meaning=f"{part.meaning} ({value[2:3]})")
        elif field.tag in ("0500", "5050") and part.meaning:
            # The form takes these as codes, and the words leave out a record type's status.
            part = part._replace(meaning=f"{part.meaning} ({value})")
        # The explanation in a source or description reads on without its label.
        is_plain_by_itself = part.is_address or (field.tag in ("670", "678") and code == "b")
        has_label = is_described and (in_full or (part.label and not is_plain_by_itself))
        yield part._replace(label=translated(subfield_label(field.tag, code)) if has_label else "")


class _Name(NamedTuple):
    """The name that a line begins with, and the codes of the subfields that it is made of."""

    text: str
    codes: frozenset[str]


def _name(field: Field) -> _Name:
    spec = ALL_FIELDS.get(field.tag)
    if field.tag == "5550" and not field.link:
        return _Name(" · ".join(field.values("a")), frozenset("a"))
    if field.tag == "548":
        return _Name(join_dates(field), DATE_CODES)
    if spec is None or not (spec.name_codes or field.link):
        return _Name("", frozenset())
    codes = spec.name_codes
    if field.get(MARC_TAG):
        codes |= {MARC_TAG, MARC_PREFIX + "a", MARC_PREFIX + "d"}
    elif spec.name_kind == "p":
        codes |= {MARC_PREFIX + "d"}
    return _Name(heading_with_dates(cited_name(field)), codes)


def _part(field: Field, code: str, value: str, lists: CodeLists) -> Part:
    subfield = subfield_spec(field.tag, code)
    if subfield is None:
        label = "$" + code if len(code) == 1 else code.replace(MARC_PREFIX, "MARC $")
    else:
        label = "" if subfield.pica3 in ("first", "list") else translated(subfield.label)
    is_address = bool(WEB_ADDRESS.fullmatch(value))
    is_standard_number = (field.tag, code) == ("024", "0")
    return Part(
        without_filing_mark(value) if field.tag in ("672", "913", "4000") else value,
        label,
        code_meaning(field.tag, code, value, lists),
        is_address,
        is_remark=code == "v" and subfield is not None,
        page=(address_of(field.get("S"), value) or "") if is_standard_number else "",
    )
