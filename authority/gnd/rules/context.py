"""What the rules need to know beyond the record itself."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..codes import CodeLists, shipped_code_lists
from ..record import Link, Record


class Target(NamedTuple):
    """A loaded record that a link names. `winner` is the record that it is redirected to."""

    key: int
    link: Link
    type: str
    change_code: str = ""
    winner: Link | None = None


def _never(target: Target) -> bool:
    return False


@dataclass(frozen=True)
class Context:
    """`targets` are the loaded records by number, and `own_key` is this record among them.

    A link must name a loaded record unless its number is `excused`; None excuses every link.
    `leads_back` tells whether a target has this record among its broader terms.
    """

    code_lists: CodeLists = field(default_factory=shipped_code_lists)
    targets: Mapping[str, Target] = field(default_factory=dict)
    stored: Record | None = None
    own_key: int | None = None
    excused: Collection[str] | None = None
    leads_back: Callable[[Target], bool] = _never

    def target(self, link: Link | None) -> Target | None:
        return link and (self.targets.get(link.gnd_id) or self.targets.get(link.idn))

    def identity(self, link: Link) -> int | str:
        """Equal for two links to one record, whichever of its numbers they use."""
        target = self.target(link)
        return target.key if target else link.idn or link.gnd_id
