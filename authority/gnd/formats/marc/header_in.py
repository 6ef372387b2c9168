"""Reads the MARC fields that header_out.py writes. Whatever is irregular stays a MARC field."""

import re
from collections.abc import Callable
from functools import lru_cache

from ...identifiers import is_local, normalise, parse_number
from ...record import MARC_PREFIX, Field, Subfield, Subfields, without_codes
from ...system_fields import UNKNOWN_INSTITUTION, date_stamp, stamp_date
from .fields_in import field_from_marc
from .fields_out import OLD_FILES
from .header_out import CHANGE_LABELS
from .model import LEADER, MarcField

_FILES = {f"({agency}": name for name, agency in OLD_FILES.items()}
_CHANGE_CODES = {label: code for code, label in CHANGE_LABELS.items()}
_TIME = re.compile(r"[0-9]{14}\.[0-9]")
OLD_URI = "http://d-nb.info/gnd/"


class Header:
    """Takes a record's MARC fields one by one, and then gives the fields that they amount to."""

    def __init__(self) -> None:
        self.control: dict[str, str] = {}
        self.type = self.level = self.idn = self.institution = self.change_code = ""
        self.modern = False
        self._fields: list[Field] = []
        self._codes: dict[str, list[str]] = {"008": [], "011": [], "012": [], "065": []}

    def take(self, marc: MarcField) -> bool:
        """Reads the field if it belongs to the header, and tells whether it does."""
        reader = _READERS.get(marc.tag)
        return reader is not None and bool(marc.subfields) and reader(self, marc)

    def fields(self) -> list[Field]:
        fields = self._fields
        status = self.control.get(LEADER, "")[5:6]
        change_code = {"x": "zu", "d": "zd"}.get(status, self.change_code)
        reference = "e" if self.control.get("008", "")[9:10] in ("b", "c") else ""
        type_code = self.type and f"T{self.type}{self.level}{self.level and reference}"
        single = {"005": ("0", type_code), "010": ("a", change_code), "797": ("0", self._own_idn())}
        fields += [Field(tag, ((code, value),)) for tag, (code, value) in single.items() if value]
        fields += [
            Field(tag, tuple([("a", c) for c in codes]))
            for tag, codes in self._codes.items()
            if codes
        ]
        fields += self._dates()
        former = [
            ("z", OLD_URI + f.get("0")) for f in fields if f.tag == "039" and f.get("a") == "gnd"
        ]
        if former:  # PICA has the former GND numbers a second time, as URIs.
            fields = [_with_former_uris(f, former) if f.tag == "006" else f for f in fields]
        return fields

    def _own_idn(self) -> str:
        number, agency = normalise(self.control.get("001", "").strip()), self.control.get("003", "")
        is_ours = (
            agency.strip() == "DE-101" or is_local(number) or (not agency and number == self.idn)
        )
        if is_ours and self.idn in ("", number):
            return number
        self._fields += [
            Field(MARC_PREFIX + tag, (("", self.control[tag]),))
            for tag in ("001", "003")
            if tag in self.control
        ]
        return self.idn

    def _dates(self) -> list[Field]:
        fields = []
        entered, changed = self.control.get("008", "")[:6], self.control.get("005", "")
        if len(entered) == 6 and entered.isdigit():
            fields.append(Field("001", (("0", date_stamp(UNKNOWN_INSTITUTION, entered)),)))
        stamp = date_stamp(self.institution or UNKNOWN_INSTITUTION, changed[2:8])
        dated = stamp_date(stamp) == changed[:8] != ""
        if dated and _TIME.fullmatch(changed):
            time = f"{changed[8:10]}:{changed[10:12]}:{changed[12:]}00"
            return [*fields, Field("002", (("0", stamp), ("t", time)))]
        if dated:
            fields.append(Field("002", (("0", stamp),)))
        elif self.institution:
            fields.append(Field(MARC_PREFIX + "040", (("d", self.institution),)))
        return fields + ([Field(MARC_PREFIX + "005", (("", changed),))] if changed else [])

    def _control(self, marc: MarcField) -> bool:
        if not marc.is_control or marc.tag in self.control:
            return False
        self.control[marc.tag] = marc.get("")
        return True

    def _uri(self, marc: MarcField) -> bool:
        subfields, remarks = _split_remarks(marc.subfields)
        uri = marc.get("0") or marc.get("a")
        if "d-nb.info/gnd/" not in uri or subfields not in (
            (("a", parse_number(uri)), ("0", uri), ("2", "gnd")),
            (("a", uri), ("2", "uri")),
        ):
            return False
        self._fields.append(Field("006", (("a", uri), *remarks)))
        return True

    def _number(self, marc: MarcField) -> bool:
        subfields, remarks = _split_remarks(marc.subfields)
        if len(subfields) != 1:
            return False
        code, value = subfields[0]
        prefix, _bracket, number = value.partition(")")
        number = normalise(number.strip())
        if code == "a" and (prefix == "(DE-101" or is_local(number)) and not (self.idn or remarks):
            self.idn = number
        elif (code, prefix) == ("a", "(DE-588") or (code == "z" and prefix in _FILES):
            tag = "035" if code == "a" else "039"
            self._fields.append(Field(tag, (("a", _FILES[prefix]), ("0", number), *remarks)))
        else:
            return False
        return True

    def _source(self, marc: MarcField) -> bool:
        rules: list[Subfield] = []
        others: list[Subfield] = []
        for code, value in marc.subfields:
            if code == "a":
                self._fields.append(Field("903", (("e", value),)))
            elif code == "9" and value.startswith("r:"):
                self._fields.append(Field("903", (("r", value[2:]),)))
            elif (
                code == "d"
                and not self.institution
                and value != UNKNOWN_INSTITUTION
                and ":" not in value
            ):
                self.institution = value
            elif code in ("e", "f") or (code == "b" and value != "ger"):
                rules.append((code, value))
            elif code != "b" and (code, value) != ("c", marc.get("a")):
                others.append((code, value))
        self._fields += [
            Field(t, tuple(s)) for t, s in (("040", rules), (MARC_PREFIX + "040", others)) if s
        ]
        return True

    def _level(self, marc: MarcField) -> bool:
        code, value = marc.subfields[0]
        if (
            len(marc.subfields) > 1
            or code != "a"
            or len(value) != 4
            or value[:3] != "gnd"
            or self.level
        ):
            return False
        self.level = value[3]
        return True

    def _category(self, marc: MarcField) -> bool:
        codes, rest = _split_off("a", marc.subfields)
        if not codes or rest not in ((), (("2", "sswd"),)):
            return False
        self._codes["065"] += codes
        return True

    def _entity(self, marc: MarcField) -> bool:
        codes, rest = _split_off("b", marc.subfields)
        if codes and rest == (("2", "gndspec"),):
            self._codes["008"] += codes
        elif rest == (("2", "gndgen"),) and len(codes) == 1 and self.type in ("", codes[0]):
            self.type = codes[0]
        else:
            return False
        self.modern = True
        return True

    def _old_codes(self, marc: MarcField) -> bool:
        others = []
        for code, value in marc.subfields:
            if tag := {"q": "011", "u": "012", "v": "008"}.get(code):
                self._codes[tag] += [] if code == "v" and value in self._codes[tag] else [value]
            elif code == "b" and self.type in ("", value):
                self.type = value
            elif code == "c" and len(value) == 1 and self.level in ("", value):
                self.level = value
            elif (code, value) != ("a", "g"):
                others.append((code, value))
        self._fields += [Field(MARC_PREFIX + "079", tuple(others))] if others else []
        return True

    def _change(self, marc: MarcField) -> bool:
        code = _CHANGE_CODES.get(marc.get("i"))
        rest = tuple(item for item in marc.subfields if item != ("i", marc.get("i")))
        if code is None or (code == "d") == bool(rest):
            return False
        self.change_code = code
        if rest:
            field = field_from_marc(marc._replace(subfields=rest), self.type, modern=True)
            split = Field("689", (("a", code), *field.subfields), field.link)
            self._fields.append(field if code == "u" else split)
        return True


@lru_cache(maxsize=1000)
def _split_off(code: str, subfields: Subfields) -> tuple[tuple[str, ...], Subfields]:
    """The values with this code, and the other subfields."""
    values = tuple(value for found, value in subfields if found == code)
    return values, tuple(without_codes(subfields, {code}))


def _split_remarks(subfields: Subfields) -> tuple[Subfields, Subfields]:
    if len(subfields) == 1:
        return subfields, ()
    rest, remarks = [], []
    for code, value in subfields:
        if code == "9" and value.startswith("v:"):
            remarks.append(("v", value[2:]))
        else:
            rest.append((code, value))
    return tuple(rest), tuple(remarks)


def _with_former_uris(field: Field, former: list[Subfield]) -> Field:
    return field.with_subfields((field.subfields[0], *former, *field.subfields[1:]))


_READERS: dict[str, Callable[[Header, MarcField], bool]] = {
    **dict.fromkeys((LEADER, "001", "003", "005", "008"), Header._control),
    "024": Header._uri,
    "035": Header._number,
    "040": Header._source,
    "042": Header._level,
    "065": Header._category,
    "075": Header._entity,
    "079": Header._old_codes,
    "682": Header._change,
}
