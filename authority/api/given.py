"""The values that a query gives for a property, and what comparing one can show."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from authority.gnd.directory import RECORD_TYPES
from authority.gnd.identifiers import is_valid, parse_number
from authority.gnd.record import Name
from authority.lookup.advice.namesakes import records_spelled
from authority.lookup.records.numbers import final_winner, find_record
from authority.models import AuthorityRecord

# True if two values agree, False if they contradict, and None if nothing follows.
Verdict = bool | None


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


def any_agrees(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    if True in found:
        return True
    return False if found == {False} else None
