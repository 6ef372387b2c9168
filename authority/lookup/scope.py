"""Which records a lookup is about."""

from dataclasses import dataclass

from authority.gnd.directory import RECORD_TYPES
from authority.models import AuthorityRecord

from .numbers import winner


@dataclass(frozen=True)
class Scope:
    """`for_linking` leaves out the records that take no new links."""

    types: tuple[str, ...] = RECORD_TYPES
    for_linking: bool = True
    entity_code: str = ""
    subset: str = ""
    level: str = ""

    @property
    def facets(self) -> list[str]:
        """What IndexedName.facets must contain."""
        wanted = (("", self.entity_code), ("+", self.subset), ("#", self.level))
        return [f" {prefix}{code} " for prefix, code in wanted if code]

    @property
    def facet_condition(self) -> str:
        return "".join(
            f" AND strpos(facets, %(facet{index})s) > 0" for index in range(len(self.facets))
        )

    @property
    def parameters(self) -> dict[str, object]:
        return {"types": list(self.types)} | {
            f"facet{i}": facet for i, facet in enumerate(self.facets)
        }

    def offered(self, row: AuthorityRecord) -> AuthorityRecord | None:
        """The record to show for this one: its winner if it is redirected."""
        row = winner(row)
        return row if row.type in self.types and (row.takes_links or not self.for_linking) else None
