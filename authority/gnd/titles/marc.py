"""The understood fields of a title in MARC 21, with the provenance of a heading in 883."""

import re
from collections.abc import Iterator

from ..formats.marc import names
from ..formats.marc.fields_in import take_link
from ..formats.marc.model import LEADER
from ..identifiers import GND_URI, is_local
from ..record import (
    MARC_PREFIX,
    Field,
    Link,
    Name,
    Subfields,
    first_value,
    with_codes,
    with_values,
    without_codes,
)
from .title import HEADING, Understood, provenance, with_title_of_set

_SUBJECT_TAGS = ("600", "610", "611", "630", "650", "651", "655")
_TITLE_CODES = {"a": "a", "b": "d", "c": "h"}
_THESAURI = ("stw", "thesoz")
# DNB exports its own automatic indexing (5540) and its RSWK chains in the same fields.
_COMPACT_DATE = re.compile(r"^(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})$")
_DDC_EDITION = re.compile(r"^DDC(?P<number>[0-9]+)(?P<language>[a-z]+)$")
_OTHER_PROCESSES = re.compile(r"aep|ema|ki[0-9]")
_SOURCES = {
    "stwgnd": "ckw",
    "stw-gnd": "ckw",
    "thesozgnd": "ckw",
    "kasw": "ckw",
    "gndddc": "GND",
    "gnd-ddc": "GND",
}
_CAPTURES = {"0": "m", "1": "a", "2": "i"}
_PLAN = "https://d-nb.info/provenance/plan#"


def _tag(field: Field) -> str:
    return field.tag.removeprefix(MARC_PREFIX)


def sort_key(field: Field) -> str:
    return "" if _tag(field) == LEADER else _tag(field)


def read(carried: list[Field]) -> Iterator[Understood]:
    notes = {field.get("8"): at for at, field in enumerate(carried) if _tag(field) == "883"}
    is_online = any(_tag(field) == "007" and field.get("")[:2] == "cr" for field in carried)
    ddc_tags = iter(f"54{n}0" for n in range(5))
    for at, field in enumerate(carried):
        tag, first = _tag(field), field.indicators[:1]
        if tag == LEADER:
            issuance = "b" if field.get("")[7:8] in ("s", "i") else "a"
            yield Understood(Field("0500", (("0", ("O" if is_online else "A") + issuance),)), ())
        elif tag == "001":
            yield Understood(Field("0100", (("0", field.get("")),)), (at,))
        elif tag == "245":
            parts = (
                (_TITLE_CODES.get(c, MARC_PREFIX + c), names.unmarked(v) if c == "a" else v)
                for c, v in field.subfields
            )
            yield Understood(Field("4000", tuple(parts)), (at,))
        elif tag in ("082", "083") and field.get("2").endswith("sdnb"):
            groups = zip("e" + "f" * len(field.subfields), field.values("a"), strict=False)
            yield Understood(Field("5050", tuple(groups)), (at,))
        elif (
            tag in ("082", "083")
            and first == "0"
            and field.get("a")
            and (ddc := next(ddc_tags, ""))
        ):
            edition = [("e", "DDC" + field.get("2").replace("/", ""))] if field.get("2") else []
            yield Understood(Field(ddc, (*edition, ("a", field.get("a")))), (at,))
        elif tag == "776" and (
            numbers := [w[8:] for w in field.values("w") if w.startswith("(DE-101)")]
        ):
            link = (("a", field.get("i")), ("n", field.get("n")), ("9", numbers[0]))
            yield Understood(Field("4243", tuple(with_values(link))), (at,))
        elif tag == "650" and field.get("2") in _THESAURI:
            terms = with_codes(field.subfields, "0a")
            yield Understood(Field("5560", (("b", field.get("2")), *terms)), (at,))
        elif tag in _SUBJECT_TAGS and field.indicators[1:] == "7" and field.get("2") == "gnd":
            note_at = next((notes[number] for number in field.values("8") if number in notes), None)
            note = Field("883") if note_at is None else carried[note_at]
            if "rswk-swf" not in field.values("9") and not _OTHER_PROCESSES.match(note.get("a")):
                yield Understood(_heading(field, note), (at,) if note_at is None else (at, note_at))


def _heading(field: Field, note: Field) -> Field:
    date = _COMPACT_DATE.sub(r"\g<year>-\g<month>-\g<day>", note.get("d"))
    values = (_CAPTURES.get(note.indicators[:1], ""), note.get("a"), note.get("c"), date)
    own = with_values(zip("EHKD", values, strict=True))
    source = ("b", _SOURCES.get(note.get("a"), "gnd"))
    hidden = (
        (value[0], value[2:]) if code == "9" and value[:2] in ("g:", "z:") else (code, value)
        for code, value in field.subfields
    )
    link, rest = take_link(tuple(without_codes(hidden, "289")))
    if link is None:
        return Field(HEADING, (source, ("a", " / ".join(v for c, v in rest if c != "0")), *own))
    kind, first = names.KINDS.get(_tag(field)[1:], "s"), field.indicators[:1]
    title = next((at for at, (code, _value) in enumerate(rest) if code == "t"), None)
    name, _others = names.name_from_marc(kind, first, rest[:title])
    if title is not None:
        parts = (("a", first_value(rest, "t")), *rest[title + 1 :])
        work, _others = names.name_from_marc("u", first, parts)
        name = work._replace(creator=name)
    entities = ("saf",) if _tag(field) == "655" else ("pif",) if first == "3" else ()
    link = link._replace(
        name=name if name.parts else None, type_code="T" + name.kind, entity_codes=entities
    )
    return Field(HEADING, (source, *own), link)


def _field(tag: str, indicators: str, subfields: Subfields | list[tuple[str, str]]) -> Field:
    return Field(MARC_PREFIX + tag, tuple(with_values(subfields)), indicators=indicators)


def write(field: Field, others: list[Field]) -> list[Field]:
    """`others` are the MARC fields so far. Gives nothing for a field that MARC does not have."""
    if field.tag == HEADING:
        return _subjects(field, others)
    if field.tag == "0100":
        return [_field("001", "", [("", field.get("0"))])]
    if field.tag == "0500" and not any(_tag(other) == LEADER for other in others):
        issuance = "s" if field.get("0")[1:2] in ("b", "d") else "m"
        online = [_field("007", "", [("", "cr")])] if field.get("0")[:1] == "O" else []
        return [_field(LEADER, "", [("", f"00000na{issuance} a2200000uc 4500")]), *online]
    if field.tag == "4000":
        codes = {own: code for code, own in _TITLE_CODES.items()}
        subfields = with_title_of_set(field).subfields
        known = ((c, v) for c, v in subfields if c in codes or c.startswith(MARC_PREFIX))
        return [
            _field(
                "245",
                "00",
                [(codes.get(c, c[-1]), names.marked(v) if c == "a" else v) for c, v in known],
            )
        ]
    if field.tag == "4243" and field.get("9"):
        return [
            _field(
                "776",
                "08",
                [("i", field.get("a")), ("n", field.get("n")), ("w", "(DE-101)" + field.get("9"))],
            )
        ]
    if field.tag == "5050" and field.get("e"):
        return [
            _field(
                "083", "7 ", [*(("a", v) for c, v in field.subfields if c in "ef"), ("2", "23sdnb")]
            )
        ]
    if re.fullmatch("54.0", field.tag) and field.get("a"):
        edition = _DDC_EDITION.sub(r"\g<number>/\g<language>", field.get("e"))
        return [
            _field(
                *(("082", "04") if field.tag == "5400" else ("083", "0 ")),
                [("a", field.get("a")), ("2", edition)],
            )
        ]
    if field.tag == "5560" and field.get("b") in _THESAURI and field.get("a"):
        return [
            _field("650", " 7", [("0", field.get("0")), ("a", term), ("2", field.get("b"))])
            for term in field.values("a")
        ]
    return []


def _subjects(heading: Field, others: list[Field]) -> list[Field]:
    subjects = (
        [_linked(heading.link)]
        if heading.link
        else [("650", " ", [("a", term)]) for term in heading.values("a")]
    )
    if not (subjects and provenance(heading)):
        return [_field(tag, first + "7", [*parts, ("2", "gnd")]) for tag, first, parts in subjects]
    taken = (re.match("[0-9]{1,9}", value) for other in others for value in other.values("8"))
    field_link = ("8", f"{max((int(match[0]) for match in taken if match), default=0) + 1}\\p")
    process, capture = heading.get("H"), heading.get("E")
    indicator = {"": " ", "m": "0", "i": "2"}.get(capture, "1")
    note = [
        field_link,
        ("a", process),
        ("c", heading.get("K")),
        ("d", heading.get("D").replace("-", "")),
    ]
    if process:
        note += [("q", "DE-101"), ("u", _PLAN + process)]
    return [
        *(
            _field(tag, first + "7", [field_link, *parts, ("2", "gnd")])
            for tag, first, parts in subjects
        ),
        _field("883", indicator + " ", note),
    ]


def _linked(link: Link) -> tuple[str, str, list[tuple[str, str]]]:
    name = link.name or Name(link.type_code[1:2].replace("n", "p") or "s", ())
    numbers = [f"(DE-588){link.gnd_id}", GND_URI + link.gnd_id] if link.gnd_id else []
    if link.idn:
        numbers.append(link.idn if is_local(link.idn) else f"(DE-101){link.idn}")
    if name.creator:
        suffix = names.CREATOR_SUFFIXES.get(name.creator.kind, "10")
    else:
        suffix = next((suffix for suffix, kind in names.KINDS.items() if kind == name.kind), "50")
    tag = "655" if suffix == "50" and "saf" in link.entity_codes else "6" + suffix
    first = "0" if tag == "630" else names.first_indicator(name, link.entity_codes)
    # DNB has a place's subdivision in $9, since MARC's $z would subdivide the subject.
    parts = [("9", "z:" + v) if c == "z" else (c, v) for c, v in names.name_to_marc(name)]
    return tag, first, [*(("0", number) for number in numbers), *(parts if name.parts else [])]
