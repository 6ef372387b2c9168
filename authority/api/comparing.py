"""Compares the values that a query gives for a property with a record's own.

Each comparison gives True if they agree, False if they contradict, and None if nothing follows.
"""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from authority.gnd.countries import country_code
from authority.gnd.dates import APPROXIMATE
from authority.gnd.directory import RECORD_TYPES
from authority.gnd.folding import search_key, search_words
from authority.gnd.identifiers import is_valid, parse_number
from authority.gnd.name_words import PARTICLES, Word, name_words
from authority.gnd.record import Name, Record
from authority.gnd.spelling import is_person_written_as, spelling_key
from authority.gnd.typed_dates import read_dates
from authority.gnd.word_forms import ABBREVIATIONS, feminine_forms
from authority.gnd.written_dates import WrittenDate, read_date
from authority.lookup.advice.namesakes import records_spelled
from authority.lookup.records.numbers import final_winner, find_record
from authority.models import AuthorityRecord, current_code_lists

from .lifetimes import WITHIN_LIFETIME, is_outside_lifetime
from .properties import Comparison, Property, Value
from .vague_dates import is_placeholder, lacks_century_of, possible_years

Verdict = bool | None

_GENDERS = {
    **dict.fromkeys(("f", "w", "female", "woman", "weiblich", "weibl", "frau"), "f"),
    **dict.fromkeys(("m", "male", "man", "männlich", "maennlich", "männl", "mann", "herr"), "m"),
}
_PROFESSIONS = ("professionOrOccupation", "professionOrOccupationAsLiteral", "berc", "beru")
_UNKNOWN_COUNTRY = "ZZ"
_UNKNOWN = re.compile(
    r"[-–?]+|unbekannt|unbek\.|unknown|(?:\S+#)?notknown|k\. ?a\.|n/a|o\. ?o\.|s\. ?l\.",
    re.IGNORECASE,
)
_QUALIFIER_START = re.compile(r"[(<\[,/]| (?:[abio]\.|(?:am|an|auf|bei|im|in|ob|vor|unter) )")
_PERIOD = re.compile(r"(?P<start>.*?[0-9X]{3}\S*?|) ?[-–] ?(?P<end>(?:\S*[0-9X]{3}.*)?)")


class Given:
    """One value of a query: a text, a number, or an entity with an id and a name."""

    def __init__(self, value: Any) -> None:
        is_entity = isinstance(value, dict)
        self.id = _text(value.get("id") if is_entity else value)
        self.text = _text(value.get("name")) if is_entity else self.id

    def __bool__(self) -> bool:
        return bool(self.id or self.text)

    @cached_property
    def _record(self) -> AuthorityRecord | None:
        row = find_record(self.id) if self.id else None
        return row and final_winner(row)

    @property
    def loaded_gnd_id(self) -> str:
        return self._record.gnd_id if self._record else ""

    @cached_property
    def numbers(self) -> set[str]:
        """All numbers of the GND record that it names. Empty for a name or another service's id."""
        number = parse_number(self.id)
        if self._record:
            return self._record.numbers | self._record.former_number_set | {number or self.id}
        return {number} if number and is_valid(number) else set()

    def is_comparable_with(self, number: str) -> bool:
        """Whether it can be told if this is the record with that number.

        Only a loaded record tells which IDN belongs to a GND number with a hyphen.
        """
        return bool(self._record) or any(("-" in own) == ("-" in number) for own in self.numbers)

    @cached_property
    def name(self) -> str:
        if self._record:
            return self._record.heading
        return "" if self.numbers and self.text == self.id else self.text

    @cached_property
    def numbers_by_name(self) -> set[str]:
        """The numbers of the records that have its name, perhaps as a variant such as "Munich"."""
        rows = records_spelled(Name("s", (("a", self.name),)), "".join(RECORD_TYPES))
        return {number for row in rows for number in row.numbers}


def given_values(value: Any) -> list[Given]:
    """Leaves out nulls and empty cells, which say nothing."""
    return list(filter(None, map(Given, value if isinstance(value, list) else [value])))


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    return text.replace("\0", " ").encode(errors="replace").decode().strip()[:1000]


def verdict(item: Property, given: list[Given], record: Record) -> Verdict:
    """Compares the given values with the record's. One pair that agrees is enough."""
    found = _compare_values(item, given, record)
    if found is None and given and all(_is_ruled_out(item, value, record) for value in given):
        return False
    return found


def _is_ruled_out(item: Property, given: Given, record: Record) -> bool:
    """Whether the value cannot be the record's, though the record lacks the property."""
    if item.id == "gndIdentifier":
        return given.loaded_gnd_id not in ("", record.gnd_id)
    if item.id not in WITHIN_LIFETIME or is_placeholder(given.text):
        return False
    if vague := possible_years(given.text):
        return is_outside_lifetime(vague, record)
    # Two digits may be a year without its century.
    years = [date.widest_years for date in _period(given.text) if date and len(date.year) > 2]
    if not years:
        return False
    whole = range(min(each.start for each in years), max(each.stop for each in years))
    return is_outside_lifetime(whole, record)


def _compare_values(item: Property, given: list[Given], record: Record) -> Verdict:
    own = item.values(record)
    if item.comparison == Comparison.DATE:
        dates = [date for value in own if (date := read_date(value["str"]))]
        return _any(_compare_date(value.text or value.id, dates) for value in given)
    given = [value for value in given if not _UNKNOWN.fullmatch(value.text)]
    if item.id == "geographicAreaCode":
        given = [code for code in map(_as_country_code, given) if code.id != _UNKNOWN_COUNTRY]
        own = [value for value in own if value["str"] != _UNKNOWN_COUNTRY]
    if item.id == "gender":
        given = [_as_gender_code(value) for value in given]
    compare = {
        Comparison.NAME: _compare_profession if item.id in _PROFESSIONS else _compare_name,
        Comparison.CODE: _compare_code,
        Comparison.PERIOD: _compare_period,
    }[item.comparison]
    return _any(compare(value, other) for value in given for other in own)


def _as_country_code(given: Given) -> Given:
    """A spreadsheet has "Deutschland" or "DE" where the record has XA-DE."""
    code = country_code(given.text, current_code_lists()) if given.text else None
    return Given(code) if code else given


def _as_gender_code(given: Given) -> Given:
    words = (re.split("[#/]", text)[-1].lower().rstrip(".") for text in (given.id, given.text))
    return next((Given(_GENDERS[word]) for word in words if word in _GENDERS), given)


def _any(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    if True in found:
        return True
    return False if found == {False} else None


def _compare_date(text: str, own: list[WrittenDate]) -> Verdict:
    if is_placeholder(text) or any(lacks_century_of(text, other.year) for other in own):
        return None
    if years := possible_years(text):
        return False if own and all(_lies_outside(years, other, other) for other in own) else None
    date = read_date(text)
    if date is None:
        # A period, such as the years of a life, confirms no date but rules out those outside it.
        start, end = _period(text)
        is_outside = [
            (start and other.years[-1] < start.years[0]) or (end and other.years[0] > end.years[-1])
            for other in own
        ]
        return False if is_outside and all(is_outside) else None
    # A record has the year beside the day, and the year must not excuse another day.
    days = [other for other in own if other.month] if date.month else []
    return _any(date.agrees_with(other) for other in days or own)


def _compare_period(given: Given, own: Value) -> Verdict:
    """A single date agrees with a period that it lies in, and two periods by both their ends."""
    if is_placeholder(given.text):
        return None
    (start, end), (own_start, own_end) = _period(given.text), _period(own["str"])
    if years := possible_years(given.text):
        return False if _lies_outside(years, own_start, own_end) else None
    if start and start == end and own_start != own_end:
        is_before = own_start and start.years[-1] < own_start.years[0]
        is_after = own_end and start.years[0] > own_end.years[-1]
        if not (own_start or own_end) or start.is_approximate:
            return None
        return not (is_before or is_after)
    pairs = ((start, own_start), (end, own_end))
    verdicts = {one.agrees_with(other) for one, other in pairs if one and other}
    return False if False in verdicts else _any(verdicts)


def _lies_outside(years: range, start: WrittenDate | None, end: WrittenDate | None) -> bool:
    is_before = start and not start.is_approximate and years[-1] < start.years[0]
    is_after = end and not end.is_approximate and years[0] > end.years[-1]
    return bool(is_before or is_after)


def _period(text: str) -> tuple[WrittenDate | None, WrittenDate | None]:
    ends = None if text.startswith(APPROXIMATE) else _PERIOD.fullmatch(text)
    date = read_date(text)
    if ends and (date is None or (text.startswith("-") and not text.startswith("-0"))):
        start, end = (None if is_placeholder(part) else read_date(part) for part in ends.groups())
        return start, end
    # As in "1801 bis 1870", "* 1801, † 1870" and "† 1870".
    spelled = dict(read_dates(text.strip("()[] ")) or ())
    if spelled.keys() & {"a", "b"} and not text.startswith(("-", "−", "+")):
        return read_date(spelled.get("a", "")), read_date(spelled.get("b", ""))
    return date, date


def _compare_code(given: Given, own: Value) -> Verdict:
    """A code agrees with those below it, as XA-DE does with XA-DE-TH."""
    if given.numbers and parse_number(own["str"]):
        return own["str"] in given.numbers
    code = re.split("[#/]", given.id)[-1].lower()  # Of a URI, the end.
    one, other = sorted((code, own["str"].lower()), key=len)
    if one == other or other.startswith((one + "-", one + ".")):
        return True
    # An entity of another service, such as a country, has no code to compare.
    return False if given.text == given.id or "d-nb.info" in given.id else None


def _compare_name(given: Given, own: Value) -> Verdict:
    if "id" in own and given.is_comparable_with(own["id"]):
        return own["id"] in given.numbers
    name = own.get("name") or own.get("str", "")
    if not (given.name and name) or name == own.get("id"):
        return None
    if is_person_written_as(name, given.name):
        return True
    if "id" in own and own["id"] in given.numbers_by_name:
        return True
    if _is_qualified(given.name, name) or _is_qualified(name, given.name):
        # "Weimar (Lahn)" is not the linked Weimar if it is a record of its own.
        return not ("id" in own and len(given.name) > len(name) and given.numbers_by_name)
    # "Munchen" may be München, and "York" may be short for New York.
    folded, own_folded = set(search_words(given.name)), set(search_words(name))
    if folded == own_folded and _are_other_records(given, own, name):
        return False
    if folded <= own_folded or own_folded <= folded:
        return None
    return None if _abbreviates(given.name, name) or _abbreviates(name, given.name) else False


def _are_other_records(given: Given, own: Value, name: str) -> bool:
    """Whether each is spelled like a record of its own, as Munster and Münster are."""
    own_numbers = {own["id"]} if "id" in own else Given(name).numbers_by_name
    named = given.numbers_by_name
    return bool(named and own_numbers) and named.isdisjoint(own_numbers)


def _is_qualified(longer: str, name: str) -> bool:
    """Whether it is the name with "(Lahn)" or "am Main". Berlin-Mitte is another place than Berlin."""
    return any(
        spelling_key(longer[: sign.start()]) == spelling_key(name)
        for sign in _QUALIFIER_START.finditer(longer)
    )


def _compare_profession(given: Given, own: Value) -> Verdict:
    """The GND has a record for each gender, and a table mostly one form for both."""
    one, other = search_key(given.name), search_key(own.get("name") or own.get("str", ""))
    is_other_gender = one in feminine_forms(other) or other in feminine_forms(one)
    return is_other_gender or _compare_name(given, own)


def _abbreviates(short: str, name: str) -> bool:
    """As "Frankfurt a. M." may stand for Frankfurt am Main, and "Frankfurt a. O." may not."""
    words, full = name_words(short), search_words(name)

    def is_met(word: Word) -> bool:
        if word.text in full or not ABBREVIATIONS.get(word.text, set()).isdisjoint(full):
            return True
        return word.is_abbreviated and any(other.startswith(word.text) for other in full)

    # The last word is no particle, though "O." is spelled like one.
    needed = [word for word in words[:-1] if word.text not in PARTICLES] + words[-1:]
    return any(word.is_abbreviated for word in words) and all(map(is_met, needed))
