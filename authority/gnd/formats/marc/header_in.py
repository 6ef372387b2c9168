"""Reads the MARC fields that header_out.py writes. Whatever is irregular stays a MARC field."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ...identifiers import GND_URI, is_local, is_well_formed, normalise, parse_number
from ...record import MARC_PREFIX, Field, Record, Subfield, Subfields, without_codes
from ...system_fields import UNKNOWN_INSTITUTION, date_stamp, stamp_date
from .fields_in import field_from_marc
from .fields_out import OLD_FILES
from .header_out import CHANGE_LABELS
from .model import LEADER, RECURRING_FIELDS, MarcField

_FILES = {f"({agency}": name for name, agency in OLD_FILES.items()}
_CHANGE_CODES = {label: code for code, label in CHANGE_LABELS.items()}
_CHANGE_CODES_BY_STATUS = {"x": "zu", "d": "zd"}
_CODE_TAGS = ("008", "011", "012", "065")
_TAGS_OF_OLD_CODES = {"q": "011", "u": "012", "v": "008"}
_TIME = re.compile(r"[0-9]{14}\.[0-9]")
OLD_URI = "http://d-nb.info/gnd/"


class Header:
    """Takes a record's MARC fields one by one, and then gives the fields that they amount to."""

    def __init__(self) -> None:
        self.control: dict[str, str] = {}
        self.type = self.level = self.idn = self.institution = self.change_code = ""
        self.modern = False
        self._fields: list[Field] = []
        self._codes: dict[str, list[str]] = {tag: [] for tag in _CODE_TAGS}
        self._former_uris: list[Subfield] = []

    def take(self, marc: MarcField) -> bool:
        """Reads the field if it belongs to the header, and tells whether it does."""
        return not self.take_all([marc])

    def take_all(self, marc_fields: list[MarcField]) -> list[MarcField]:
        """Reads the fields that belong to the header, and gives the others."""
        return [
            marc
            for marc in marc_fields
            if not ((reader := _READERS.get(marc.tag)) and marc.subfields and reader(self, marc))
        ]

    def fields(self) -> list[Field]:
        return [*self.identifying_fields(), *self.coded_fields().fields]

    def coded_fields(self) -> Record:
        """Type, level and the other codes, which the record shares with many others."""
        status = self.control.get(LEADER, "")[5:6]
        reference = "e" if self.control.get("008", "")[9:10] in ("b", "c") else ""
        return _coded_fields(
            self.type and f"T{self.type}{self.level}{self.level and reference}",
            _CHANGE_CODES_BY_STATUS.get(status, self.change_code),
            *map(tuple, self._codes.values()),
        )

    def identifying_fields(self) -> list[Field]:
        """Numbers, dates and agencies. Call it once."""
        fields = self._fields
        if idn := self._own_idn():
            fields.append(Field("797", (("0", idn),)))
        fields += self._dates()
        if not self._former_uris:
            return fields
        # PICA has the former GND numbers a second time, as URIs.
        return [_with_former_uris(f, self._former_uris) if f.tag == "006" else f for f in fields]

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
        match marc.subfields:
            case (("", data),) if marc.tag not in self.control:
                self.control[marc.tag] = data
                return True
        return False

    def _uri(self, marc: MarcField) -> bool:
        subfields, remarks = _split_remarks(marc.subfields)
        match subfields:
            case (("a", number), ("0", uri), ("2", "gnd")):
                is_own = _is_uri_of(number, uri)
            case (("a", uri), ("2", "uri")):
                is_own = "d-nb.info/gnd/" in uri
            case _:
                return False
        if is_own:
            self._fields.append(Field("006", (("a", uri), *remarks)))
        return is_own

    def _number(self, marc: MarcField) -> bool:
        subfields, remarks = _split_remarks(marc.subfields)
        if len(subfields) != 1:
            return False
        [(code, value)] = subfields
        prefix, _bracket, number = value.partition(")")
        number = normalise(number.strip())
        if code == "a" and not (self.idn or remarks) and (prefix == "(DE-101" or is_local(number)):
            self.idn = number
        elif code == "a" and prefix == "(DE-588":
            self._fields.append(Field("035", (("a", "gnd"), ("0", number), *remarks)))
        elif code == "z" and prefix in _FILES:
            self._fields.append(Field("039", (("a", _FILES[prefix]), ("0", number), *remarks)))
            if prefix == "(DE-588":
                self._former_uris.append(("z", OLD_URI + number))
        else:
            return False
        return True

    def _source(self, marc: MarcField) -> bool:
        fields, self.institution = _read_source(marc, self.institution)
        self._fields += fields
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
            if tag := _TAGS_OF_OLD_CODES.get(code):
                self._codes[tag] += [] if code == "v" and value in self._codes[tag] else [value]
            elif code == "b" and self.type in ("", value):
                self.type = value
            elif code == "c" and len(value) == 1 and self.level in ("", value):
                self.level = value
            elif (code, value) != ("a", "g"):
                others.append((code, value))
        if others:
            self._fields.append(Field(MARC_PREFIX + "079", tuple(others)))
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


@lru_cache(maxsize=RECURRING_FIELDS)
def _coded_fields(type_code: str, change_code: str, *codes_by_tag: tuple[str, ...]) -> Record:
    fields = [Field("005", (("0", type_code),))] if type_code else []
    fields += [Field("010", (("a", change_code),))] if change_code else []
    for tag, codes in zip(_CODE_TAGS, codes_by_tag, strict=True):
        fields += [Field(tag, tuple(("a", code) for code in codes))] if codes else []
    return Record(tuple(fields))


class _Source(NamedTuple):
    """What MARC's 040 says. `institution` has changed the record last."""

    fields: tuple[Field, ...]
    institution: str


@lru_cache(maxsize=RECURRING_FIELDS)
def _read_source(marc: MarcField, institution: str) -> _Source:
    """`institution` is that of an earlier 040, if there was one."""
    fields = []
    rules: list[Subfield] = []
    others: list[Subfield] = []
    for code, value in marc.subfields:
        if code == "a":
            fields.append(Field("903", (("e", value),)))
        elif code == "9" and value.startswith("r:"):
            fields.append(Field("903", (("r", value[2:]),)))
        elif code == "d" and not institution and value != UNKNOWN_INSTITUTION and ":" not in value:
            institution = value
        elif code in ("e", "f") or (code == "b" and value != "ger"):
            rules.append((code, value))
        elif code != "b" and (code, value) != ("c", marc.get("a")):
            others.append((code, value))
    fields += [Field("040", tuple(rules))] if rules else []
    fields += [Field(MARC_PREFIX + "040", tuple(others))] if others else []
    return _Source(tuple(fields), institution)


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


def _is_uri_of(number: str, uri: str) -> bool:
    # The two usual forms need no parsing.
    if uri in (OLD_URI + number, GND_URI + number) and is_well_formed(number):
        return True
    return "d-nb.info/gnd/" in uri and number == parse_number(uri)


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
