"""A MARC record as a plain list of fields, with the leader among them."""

from typing import NamedTuple

from ...record import MARC_PREFIX, Field, Subfields, first_code, first_value

LEADER = "LDR"
# Millions of records have the same codes, profession, place or source, so readers remember such fields.
RECURRING_TAGS = frozenset(
    {
        "003",
        "040",
        "042",
        "043",
        "065",
        "075",
        "079",
        "336",
        "375",
        "377",
        "380",
        "510",
        "548",
        "550",
        "551",
        "667",
        "670",
    }
)
RECURRING_FIELDS = 20_000


class MarcField(NamedTuple):
    """A field as MARC has it. A control field has one subfield without a code."""

    tag: str
    indicators: str
    subfields: Subfields

    @property
    def is_control(self) -> bool:
        return len(self.subfields) == 1 and first_code(self.subfields) == ""

    @property
    def is_complete(self) -> bool:
        """Whether both indicators are given. If not, the field was typed, and the rest is derived."""
        return len(self.indicators) == 2

    def get(self, code: str) -> str:
        return first_value(self.subfields, code)


def control_field(tag: str, data: str) -> MarcField:
    return MarcField(tag, "", (("", data),))


def kept_whole(marc: MarcField) -> Field:
    return Field(MARC_PREFIX + marc.tag, marc.subfields, indicators=marc.indicators)


def restored_whole(field: Field) -> MarcField:
    return MarcField(field.tag.removeprefix(MARC_PREFIX), field.indicators, field.subfields)
