"""Which records a lookup is about."""

from dataclasses import dataclass

from authority.gnd.directory import RECORD_TYPES
from authority.lookup.records.numbers import winner
from authority.models import AuthorityRecord

from .entries import OUT_OF_PLACE, facets, is_out_of_place

_INDEXED_FACETS = """
    AND string_to_array(rtrim(type || facets), ' ') @> %(facets)s::text[]
    AND string_to_array(rtrim(type || facets), ' ') && %(types)s::text[]
"""


@dataclass(frozen=True)
class Scope:
    """The record types and codes that a lookup allows.

    `for_linking` leaves out the records that take no new links.
    """

    types: tuple[str, ...] = RECORD_TYPES
    for_linking: bool = True
    entity_code: str = ""
    subset: str = ""
    level: str = ""

    @property
    def facets(self) -> list[str]:
        """What IndexedName.facets must contain."""
        is_foreign = self.entity_code and all(
            is_out_of_place(self.entity_code, record_type) for record_type in self.types
        )
        mark = OUT_OF_PLACE if is_foreign else ""
        wanted = ((mark, self.entity_code), ("+", self.subset), ("#", self.level))
        return [f" {prefix}{code} " for prefix, code in wanted if code]

    @property
    def facet_condition(self) -> str:
        return "".join(
            f" AND strpos(facets, %(facet{index})s) > 0" for index in range(len(self.facets))
        )

    @property
    def indexed_facet_condition(self) -> str:
        """The same through an index, which pays for a filter that few names pass."""
        return _INDEXED_FACETS if self.facets else ""

    @property
    def parameters(self) -> dict[str, object]:
        return {
            "types": list(self.types),
            "facets": [facet[1:-1] for facet in self.facets],
            **{f"facet{index}": facet for index, facet in enumerate(self.facets)},
        }

    def offered(self, row: AuthorityRecord) -> AuthorityRecord | None:
        """The record to show for this one: its winner if it is redirected."""
        shown = winner(row)
        if shown.type not in self.types or (self.for_linking and not shown.takes_links):
            return None
        # The index has tested the codes of the redirected record, and the winner's may differ.
        return shown if shown is row or self._passes_filter(shown) else None

    def _passes_filter(self, row: AuthorityRecord) -> bool:
        own = facets(row.as_saved()) if self.facets else ""
        return all(facet in own for facet in self.facets)
