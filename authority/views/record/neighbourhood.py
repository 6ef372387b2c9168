"""Lays out the drawing of a record among its broader, narrower, earlier, later and related ones."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from authority.gnd.codes import CodeLists
from authority.gnd.headings import cited_name, heading_text
from authority.gnd.record import Record
from authority.lookup.records.incoming import Group
from authority.lookup.records.loading import Targets, target_of

WIDTH, NODE_WIDTH, NODE_HEIGHT = 840, 196, 26
MAX_PER_SIDE = 4
_STEP, _GAP, _LETTERS = 42, 66, 27
_SIDES = {"vorg": "earlier", "nach": "later", "vbal": "related", "nazw": "related"}
_OPPOSITES = {"broader": "narrower", "earlier": "later", "later": "earlier", "related": "related"}


class Neighbour(NamedTuple):
    """A record in the drawing. `number` is empty where there is no record to go to."""

    name: str
    number: str
    side: str

    @property
    def label(self) -> str:
        return self.name if len(self.name) <= _LETTERS else self.name[: _LETTERS - 1] + "…"


class Node(NamedTuple):
    neighbour: Neighbour
    caption: str
    x: int
    y: int
    line: str


class Drawing(NamedTuple):
    nodes: list[Node]
    height: int
    has_more: bool


def _side(tag: str, code: str, lists: CodeLists) -> str:
    entry = lists.get("relation", code, tag)
    return "broader" if entry and entry.broader else _SIDES.get(code, "")


def _neighbours(
    record: Record, targets: Targets, incoming: list[Group], lists: CodeLists
) -> list[Neighbour]:
    found = []
    for field in record.fields:
        if (
            field.tag[0] == "5"
            and field.tag != "548"
            and (side := _side(field.tag, field.get("4"), lists))
        ):
            target = target_of(field.link, targets)
            found.append(
                Neighbour(heading_text(cited_name(field)), target.number if target else "", side)
            )
    for group in incoming:
        if side := _side(group.tag, group.code, lists):
            found += [
                Neighbour(str(hit.record), hit.record.number, _OPPOSITES[side])
                for hit in group.hits
                if not hit.record.change_code
            ]
    return list(
        {(item.number or item.name, item.side): item for item in found if item.name}.values()
    )


def drawing(
    name: str, record: Record, targets: Targets, incoming: list[Group], lists: CodeLists
) -> Drawing | None:
    everyone = _neighbours(record, targets, incoming, lists)
    if not everyone:
        return None
    above, below, left, right, related = (
        [item for item in everyone if item.side == side]
        for side in ("broader", "narrower", "earlier", "later", "related")
    )
    for item in related:
        (left if len(left) < len(right) else right).append(item)
    above, below, left, right = (items[:MAX_PER_SIDE] for items in (above, below, left, right))
    reach = (max(len(left), len(right), 1) - 1) * _STEP // 2
    middle = 18 + (_GAP if above else 0) + reach
    centre = (WIDTH - NODE_WIDTH) // 2
    captions = {
        "broader": _("broader"),
        "narrower": _("narrower"),
        "earlier": _("predecessor"),
        "later": _("successor"),
        "related": _("related"),
    }
    nodes = []
    for items, y in ((above, 18), (below, middle + reach + _GAP)):
        for at, item in enumerate(items):
            x = centre + (2 * at - len(items) + 1) * (NODE_WIDTH + 12) // 2
            from_y, to_y = (y + NODE_HEIGHT, middle) if y < middle else (y, middle + NODE_HEIGHT)
            nodes.append(
                Node(
                    item,
                    captions[item.side],
                    x,
                    y,
                    f"M{x + NODE_WIDTH // 2} {from_y}L{WIDTH // 2} {to_y}",
                )
            )
    for items, x in ((left, 10), (right, WIDTH - NODE_WIDTH - 10)):
        for at, item in enumerate(items):
            y = middle + (2 * at - len(items) + 1) * _STEP // 2
            from_x, to_x = (x + NODE_WIDTH, centre) if x < centre else (x, centre + NODE_WIDTH)
            nodes.append(
                Node(
                    item,
                    captions[item.side],
                    x,
                    y,
                    f"M{from_x} {y + NODE_HEIGHT // 2}L{to_x} {middle + NODE_HEIGHT // 2}",
                )
            )
    has_more = len(nodes) < len(everyone)
    nodes.append(Node(Neighbour(name, "", "self"), "", centre, middle, ""))
    return Drawing(nodes, max(node.y for node in nodes) + NODE_HEIGHT + 4, has_more)
