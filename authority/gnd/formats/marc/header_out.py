"""Writes the MARC fields that split or join several of the record's: numbers, dates and codes."""

from ...identifiers import parse_number
from ...record import MARC_PREFIX, Field, Record, Subfield, with_codes, without_codes
from ...system_fields import UNKNOWN_INSTITUTION, last_change
from .fields_out import OLD_FILES, Writing, agency, field_to_marc
from .fixed_fields import FIXED_DATA_DIFFERENCES, LEADER_DIFFERENCES, fixed_data, leader
from .model import LEADER, MarcField, control_field

CHANGE_LABELS = {
    "d": "Loeschung",
    "g": "Aufspaltung-mit-Teilumlenkung",
    "p": "Aufspaltung-mit-Umlenkung",
    "s": "Aufspaltung-ohne-Umlenkung",
    "u": "Umlenkung",
}
# The tags that header_to_marc writes; "marc:040" and "marc:079" hold those fields' other subfields.
HEADER_TAGS = frozenset(
    {"001", "002", "003", "005", "006", "008", "010", "011", "012", "023", "028", "035", "039"}
    | {"040", "065", "682", "689", "797", "903", "marc:040", "marc:079"}
    | {LEADER_DIFFERENCES, FIXED_DATA_DIFFERENCES}
)


def header_to_marc(writing: Writing) -> list[MarcField]:
    record = writing.record
    fields = [
        *_control_fields(writing),
        *map(_uri, record.all("006")),
        *_numbers(writing),
        _data_field("040", _cataloguing_source(record)),
        _data_field("042", [("a", "gnd" + record.level)] if record.level else []),
        *(_data_field("065", [("a", code), ("2", "sswd")]) for code in record.values("065", "a")),
        _data_field("075", [("b", record.type), ("2", "gndgen")] if record.type_code else []),
        *(_data_field("075", [("b", code), ("2", "gndspec")]) for code in record.entity_codes),
        _data_field("079", _codes(record)),
        *_changes(writing),
    ]
    return [field for field in fields if field.subfields]


def _data_field(tag: str, subfields: list[Subfield]) -> MarcField:
    return MarcField(tag, "  ", tuple(subfields))


def _remarks(field: Field) -> list[Subfield]:
    return [("9", "v:" + remark) for remark in field.values("v")]


def _kept_subfields(record: Record, tag: str) -> list[Subfield]:
    fields = record.all(MARC_PREFIX + tag)
    return [subfield for field in fields for subfield in field.subfields] if fields else []


def _control_fields(writing: Writing) -> list[MarcField]:
    record = writing.record
    values = {
        LEADER: leader(record),
        "001": record.idn,
        "003": record.idn and agency(record.idn, writing.options),
        "005": last_change(record),
    }
    # Another network's record keeps its own number and time.
    fields = [
        control_field(t, v)
        for t, v in values.items()
        if v and (t == LEADER or not _kept_subfields(record, t))
    ]
    return [*fields, control_field("008", fixed_data(record))]


def _uri(field: Field) -> MarcField:
    uri = field.get("a")
    subfields = [("a", parse_number(uri) or uri), ("0", uri), ("2", "gnd"), *_remarks(field)]
    return MarcField("024", "7 ", tuple(subfields) if uri else ())


def _numbers(writing: Writing) -> list[MarcField]:
    record = writing.record
    numbers = (
        [[("a", f"({agency(record.idn, writing.options)}){record.idn}")]] if record.idn else []
    )
    numbers += [[("a", f"(DE-588){f.get('0')}"), *_remarks(f)] for f in record.all("035")]
    for tag, usual_file in (("039", ""), ("028", "gkd"), ("023", "swd")):
        for field in record.all(tag):
            if prefix := OLD_FILES.get(field.get("a") or usual_file):
                numbers.append([("z", f"({prefix}){field.get('0')}"), *_remarks(field)])
    return [_data_field("035", subfields) for subfields in numbers]


def _cataloguing_source(record: Record) -> list[Subfield]:
    others = _kept_subfields(record, "040")
    creators = record.values("903", "e")
    institution, _colon, _date = record.get("002", "0").rpartition(":")
    subfields = [("a", isil) for isil in creators]
    subfields += with_codes(others, {"c"}) or [("c", isil) for isil in creators[:1]]
    subfields += [("9", "r:" + isil) for isil in record.values("903", "r")]
    subfields.append(("b", record.get("040", "b") or "ger"))
    subfields += [("d", institution)] if institution not in ("", UNKNOWN_INSTITUTION) else []
    subfields += [(code, value) for code in "ef" for value in record.values("040", code)]
    return subfields + without_codes(others, {"c"})


def _codes(record: Record) -> list[Subfield]:
    subsets = [("q", code) for code in record.subsets]
    uses = [("u", code) for code in record.values("012", "a")]
    return [("a", "g"), *subsets, *uses, *_kept_subfields(record, "079")]


def _changes(writing: Writing) -> list[MarcField]:
    record = writing.record
    fields = [_data_field("682", [("i", CHANGE_LABELS["d"])])] if record.change_code == "d" else []
    for field in (*record.all("682"), *record.all("689")):
        label = CHANGE_LABELS.get(field.get("a") if field.tag == "689" else "u", "")
        fields.append(_data_field("682", [("i", label), *field_to_marc(field, writing).subfields]))
    return fields
