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


def _unread(target: Target) -> Record | None:
    return None


@dataclass(frozen=True)
class Context:
    """The code lists, the stored version and the link targets, for checking one record.

    `targets` are the loaded records by number, and `own_key` is this record among them. A link must
    name a loaded record unless its number is `excused`; None excuses every link. `leads_back` tells
    whether a target has this record among its broader terms, and `read_target` gives its fields.
    """

    code_lists: CodeLists = field(default_factory=shipped_code_lists)
    targets: Mapping[str, Target] = field(default_factory=dict)
    stored: Record | None = None
    own_key: int | None = None
    excused: Collection[str] | None = None
    leads_back: Callable[[Target], bool] = _never
    read_target: Callable[[Target], Record | None] = _unread

    def is_new(self, record: Record) -> bool:
        """Whether the record is being made now, and neither stored here nor in another system."""
        is_from_elsewhere = record.gnd_id or record.idn or record.first("001")
        return self.stored is None and self.own_key is None and not is_from_elsewhere

    def target_record(self, link: Link | None) -> Record | None:
        target = self.target(link)
        return self.read_target(target) if target else None

    def target(self, link: Link | None) -> Target | None:
        return link and (self.targets.get(link.gnd_id) or self.targets.get(link.idn))

    def identity(self, link: Link) -> int | str:
        """Equal for two links to one record, whichever of its numbers they use."""
        target = self.target(link)
        return target.key if target else link.idn or link.gnd_id
