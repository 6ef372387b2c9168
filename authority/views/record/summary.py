"""What a record's page opens with: who or what it is, when and where, and its identifiers."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.directory import TYPE_LABELS
from authority.gnd.headings import FIRST_CREATOR_CODES
from authority.gnd.identifiers import GND_URI, is_valid
from authority.gnd.plain.row_kinds import RowKinds
from authority.gnd.record import Field, Record
from authority.gnd.standard_numbers import address_of
from authority.lookup.records.loading import Targets
from authority.translation import translated

from .dates import readable_date
from .display import plain_line
from .lines import Line, Part

_MAX_FACTS = 6
_MAX_LINES = 3
# The fields and codes that tell most about an entity. Without codes, any field of the tag does.
_TELLING = {
    "260": (),
    "500": FIRST_CREATOR_CODES,
    "550": ("berc", "obin", "obge", "obpa", "obal"),
    "380": (),
    "548": ("datl", "datb", "datv", "datj", "dats", "datf", "datw"),
    "551": (*FIRST_CREATOR_CODES, "orta", "ortv", "obpa", "adue", "ortw", "ortb", "ortf", "ortc"),
    "510": (*FIRST_CREATOR_CODES, "adue", "affi", "vera"),
    "511": (*FIRST_CREATOR_CODES, "obpa"),
    "530": ("obpa",),
}


class Fact(NamedTuple):
    label: str
    lines: list[Line]
    has_more: bool = False


class Summary(NamedTuple):
    """The facts at the top of a record's page.

    Each of the `identifiers` has its system as its label, and its `page` if that is known.
    """

    facts: list[Fact]
    description: str
    identifiers: list[Part]


def summary(record: Record, kinds: RowKinds, targets: Targets) -> Summary:
    descriptions = [*record.values("677", "a"), *record.values("678", "b"), record.get("678", "a")]
    return Summary(
        list(_facts(record, kinds, targets))[:_MAX_FACTS],
        descriptions[0],
        list(_identifiers(record, kinds)),
    )


def _facts(record: Record, kinds: RowKinds, targets: Targets) -> Iterator[Fact]:
    if record.type in ("b", "f", "g") and not _with_code(record, "550", *_TELLING["550"]):
        yield from _kind(record, kinds)
    for tag, codes in _TELLING.items():
        fields = [field for field in record.all(tag) if not codes or field.get("4") in codes]
        if tag == "548" and record.type in ("p", "n") and "pif" not in record.entity_codes:
            yield from _birth_and_death(record, kinds, targets)
            # Life dates that are only approximate say neither birth nor death.
            fields = [field for field in fields if field.get("4") != "datl" or not _span(field)]
        by_label: dict[str, list[Field]] = {}
        for field in fields:
            by_label.setdefault(translated(kinds.of_field(field).label), []).append(field)
        if tag == "550" and (professions := _with_code(record, "550", "berc", "beru")):
            by_label[translated(kinds.get("550", "berc").label)] = professions
        for label, same in by_label.items():
            lines = [_named(field, kinds, targets) for field in same[:_MAX_LINES]]
            yield Fact(label, lines, len(same) > _MAX_LINES)
    countries = [kinds.lists.get("country", code) for code in record.values("043", "a")]
    if lines := [
        _text(translated(entry.label)) for entry in countries if entry and entry.code != "ZZ"
    ]:
        yield Fact(translated(kinds.get("043").label), lines)


def _kind(record: Record, kinds: RowKinds) -> Iterator[Fact]:
    """The entity codes, unless they only repeat the record's type."""
    entries = [kinds.lists.get("entity", code) for code in record.entity_codes]
    labels = [entry.label for entry in entries if entry]
    type_name = TYPE_LABELS[record.type].de
    if lines := [_text(translated(label)) for label in labels if label.de != type_name]:
        yield Fact(translated(kinds.get("008").label), lines)


def _birth_and_death(record: Record, kinds: RowKinds, targets: Targets) -> Iterator[Fact]:
    dates = _with_code(record, "548", "datx", "datl")
    for label, subfield, place_code in ((_("Born"), "a", "ortg"), (_("Died"), "b", "orts")):
        days = [_text(readable_date(field.get(subfield))) for field in dates if field.get(subfield)]
        places = [_named(field, kinds, targets) for field in _with_code(record, "551", place_code)]
        if days or places:
            yield Fact(label, [*days[:1], *places[:1]])


def _span(field: Field) -> str:
    return field.get("a") or field.get("b")


def _with_code(record: Record, tag: str, *codes: str) -> list[Field]:
    return [field for code in codes for field in record.all(tag) if field.get("4") == code]


def _named(field: Field, kinds: RowKinds, targets: Targets) -> Line:
    line = plain_line(field, kinds, targets)
    return line._replace(parts=[], is_text_only=False) if line.name or line.number else line


def _text(name: str) -> Line:
    return Line(None, name, "", "", False, [])


def _identifiers(record: Record, kinds: RowKinds) -> Iterator[Part]:
    if record.gnd_id:
        page = GND_URI + record.gnd_id if is_valid(record.gnd_id) else ""
        yield Part(record.gnd_id, "GND", page=page)
    for field in record.all("024"):
        system, number = field.get("S"), field.get("0")
        kind = kinds.get("024", system.lower())
        if number:
            label = translated(kind.label) if kind.code else system.upper()
            yield Part(number, label, page=address_of(system, number) or "")
