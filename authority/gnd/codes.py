"""Code lists, as the rules, the pickers and the formats see them."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

from authority.resources import FIXTURE_DIR

from .folding import search_key
from .messages import Label
from .tables import read_table

ACTIVE = "active"
RETIRED = "retired"
MIGRATION_ONLY = "migration-only"

_FLAGS = ("binding", "broader", "blocks_deletion")


class Fit(StrEnum):
    ALLOWED = "allowed"
    TOLERATED = "tolerated"
    WRONG_TYPE = "wrong-type"
    WRONG_ENTITY = "wrong-entity"


@dataclass(frozen=True, slots=True)
class Code:
    """A line of any code list; each list fills the attributes that apply to it.

    `types` is None in the lists that are the same for every record type. A code that is not
    `binding` rests on inference, so that misusing it gives a warning and no refusal.
    """

    code: str
    label_de: str
    label_en: str = ""
    status: str = ACTIVE
    binding: bool = True
    tag: str = ""
    types: str | None = None
    tolerated_types: str = ""
    entity_codes: str = ""
    successors: str = ""
    reciprocal: str = ""
    broader: bool = False
    marc_label: str = ""
    ontology: str = ""
    requires: str = ""
    blocks_deletion: bool = False

    @property
    def label(self) -> Label:
        return Label(self.label_de, self.label_en)

    def fit(self, record_type: str, entity_codes: Collection[str] = ()) -> Fit:
        if self.types is None:
            return Fit.ALLOWED
        record_type = "p" if record_type == "n" else record_type
        if record_type not in set(self.types + self.tolerated_types):
            return Fit.WRONG_TYPE
        if self.entity_codes and not set(self.entity_codes.split()) & set(entity_codes):
            return Fit.WRONG_ENTITY
        return Fit.ALLOWED if record_type in self.types else Fit.TOLERATED


class CodeLists:
    """Loads each list when it is first asked for, and then keeps it."""

    def __init__(
        self,
        load: Callable[[str], Iterable[Code]],
        load_rules_off: Callable[[], Iterable[str]] = tuple,
    ) -> None:
        self._load = load
        self._load_rules_off = load_rules_off
        self._lists: dict[str, dict[str, dict[str, Code]]] = {}

    @cached_property
    def rules_off(self) -> frozenset[str]:
        """The names of the rules whose warnings and hints an admin has switched off."""
        return frozenset(self._load_rules_off())

    def codes(self, list_name: str, tag: str = "") -> dict[str, Code]:
        """A list by code. Relation codes differ from field to field, so they need the tag."""
        if list_name not in self._lists:
            by_tag: dict[str, dict[str, Code]] = {}
            for code in self._load(list_name):
                by_tag.setdefault(code.tag, {})[code.code] = code
            self._lists[list_name] = by_tag
        return self._lists[list_name].get(tag if list_name == "relation" else "", {})

    def every(self, list_name: str) -> list[Code]:
        self.codes(list_name)
        return [code for codes in self._lists[list_name].values() for code in codes.values()]

    def get(self, list_name: str, code: str, tag: str = "") -> Code | None:
        return self.codes(list_name, tag).get(code)

    def labelled(self, list_name: str, text: str, tag: str = "") -> str | None:
        """The one active code that has the text as its German label, or else as its English one."""
        active = [code for code in self.codes(list_name, tag).values() if code.status == ACTIVE]
        key = search_key(text)
        german = [code.code for code in active if search_key(code.label_de) == key]
        found = german or [code.code for code in active if search_key(code.label_en) == key]
        return found[0] if key and len(found) == 1 else None

    def offered(
        self, list_name: str, tag: str, record_type: str, entity_codes: Collection[str], fit: Fit
    ) -> list[Code]:
        """The active codes that suit this field and record in the given way."""
        return [
            code
            for code in self.codes(list_name, tag).values()
            if code.status == ACTIVE and code.fit(record_type, entity_codes) == fit
        ]


def shipped_rows(list_name: str) -> list[dict[str, Any]]:
    return [
        {column: cell == "yes" if column in _FLAGS else cell for column, cell in row.items()}
        for row in read_table(FIXTURE_DIR / "codes" / f"{list_name}.tsv")
    ]


@cache
def shipped_code_lists() -> CodeLists:
    """The lists as a new installation has them."""
    return CodeLists(lambda list_name: [Code(**row) for row in shipped_rows(list_name)])
