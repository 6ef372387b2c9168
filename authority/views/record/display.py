"""A record as labelled lines, for its page and for the preview in F3."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.codes import CodeLists
from authority.gnd.dates import DATE_CODES, join_dates
from authority.gnd.directory import ALL_FIELDS, TYPE_LABELS, subfield_spec
from authority.gnd.headings import cited_name, heading_with_dates, without_filing_mark
from authority.gnd.record import MARC_PREFIX, MARC_TAG, Field, Record
from authority.gnd.rules.text import WEB_ADDRESS
from authority.lookup.records.loading import Targets, target_of
from authority.translation import translated


class Part(NamedTuple):
    """A subfield. `label` names it, and `meaning` says what its code stands for."""

    value: str
    label: str = ""
    meaning: str = ""
    is_address: bool = False


class Line(NamedTuple):
    """`number` is that of a link, and `target` the number to follow if the record is loaded."""

    relation: Part | None
    name: str
    number: str
    target: str
    is_text_only: bool
    parts: list[Part]


class Section(NamedTuple):
    tag: str
    label: str
    lines: list[Line]
    more_lines: list[Line]
    is_system: bool


def code_meaning(tag: str, code: str, value: str, lists: CodeLists) -> str:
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
    """Names first, then relations and notes, then the codes."""
    found = []
    for tag, fields in groupby(record.fields, key=lambda field: field.tag):
        spec = ALL_FIELDS.get(tag)
        lines = [_line(field, lists, targets or {}) for field in fields]
        shown = most if tag[0] in "467" and len(lines) > most + 2 else len(lines)
        label = translated(spec.label) if spec else _("Kept as it came")
        is_system = (
            not spec.editable or tag == "903" if spec else not (len(tag) == 3 and tag.isdigit())
        )
        found.append(
            Section(
                tag.replace(MARC_PREFIX, "MARC "), label, lines[:shown], lines[shown:], is_system
            )
        )
    return sorted(found, key=lambda section: len(section.tag) == 3 and section.tag < "100")


def _line(field: Field, lists: CodeLists, targets: Targets) -> Line:
    spec = ALL_FIELDS.get(field.tag)
    name, shown_codes = "", frozenset[str]()
    if field.tag == "5550" and not field.link:
        name, shown_codes = " · ".join(field.values("a")), frozenset("a")
    elif field.tag == "548":
        name, shown_codes = join_dates(field), DATE_CODES
    elif spec and (spec.name_codes or field.link):
        name, shown_codes = heading_with_dates(cited_name(field)), spec.name_codes
        if field.get(MARC_TAG):
            shown_codes |= {MARC_TAG, MARC_PREFIX + "a", MARC_PREFIX + "d"}
        elif spec.name_kind == "p":
            shown_codes |= {MARC_PREFIX + "d"}
    code = field.get("4") if spec else ""
    relation = Part(code, meaning=code_meaning(field.tag, "4", code, lists)) if code else None
    target = target_of(field.link, targets)
    parts = list(_parts(field, lists, shown_codes, code))
    is_text_only = bool(spec and spec.links_to and name and not field.link)
    return Line(
        relation,
        name,
        field.link.number if field.link else "",
        target.number if target else "",
        is_text_only,
        parts,
    )


def _parts(
    field: Field, lists: CodeLists, shown_codes: frozenset[str], relation_code: str
) -> Iterator[Part]:
    for code, value in field.subfields:
        if code in shown_codes or (code, value) == ("4", relation_code) or not value:
            continue
        subfield = subfield_spec(field.tag, code)
        if subfield is None:
            label = code and code.replace(MARC_PREFIX, "MARC $") if len(code) != 1 else "$" + code
        else:
            label = (
                ""
                if subfield.pica3 in ("first", "list") or code == "v"
                else translated(subfield.label)
            )
        text = without_filing_mark(value) if field.tag in ("672", "4000") else value
        text = f"({text})" if code == "v" else text
        yield Part(
            text,
            label,
            code_meaning(field.tag, code, value, lists),
            bool(WEB_ADDRESS.fullmatch(value)),
        )
