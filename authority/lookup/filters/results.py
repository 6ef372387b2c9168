"""One page of a search by text, by filters, or by both."""

import re
from dataclasses import dataclass, field

from authority.gnd.directory import TYPE_LABELS
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import WORDS
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import Hit, add_details
from authority.models import PendingIndex, Rebuild

from . import listing
from .condition import condition_for
from .filters import Filters, Order
from .listing import Listing, in_order
from .named import MAX_RANKED, Named, filtered_hits, ranked_hits
from .targets import Targets

# The number of records before the page; or, in an uncounted result, the id of the record that the
# page comes after (a) or before (b).
_CURSOR = re.compile(r"(?P<side>[ab]?)(?P<number>[0-9]{1,18})")


@dataclass(frozen=True)
class Search:
    text: str = ""
    scope: Scope = field(default_factory=lambda: Scope(tuple(TYPE_LABELS), for_linking=False))
    filters: Filters = field(default_factory=Filters)
    order: Order = Order.RELEVANCE

    @property
    def is_filtered(self) -> bool:
        return bool(self.filters or self.scope.facets) or len(self.scope.types) == 1

    @property
    def is_empty(self) -> bool:
        return not self.text and not self.is_filtered


@dataclass
class ResultPage:
    """The hits of one page, and what is known of the whole result.

    Unless `is_counted`, there may be more records than `total`. `order` is the one that the hits
    are really in. `start` is how many come before them, if that is known. `previous` and
    `following` are cursors, and None at the ends. While `is_incomplete`, the filters do not know
    all records yet.
    """

    hits: list[Hit] = field(default_factory=list)
    total: int = 0
    is_counted: bool = True
    order: Order = Order.RELEVANCE
    start: int | None = 0
    previous: str | None = None
    following: str | None = None
    targets: dict[str, Targets] = field(default_factory=dict)
    is_incomplete: bool = False

    @property
    def is_exact(self) -> bool:
        return self.is_counted and not self.is_incomplete

    @property
    def ends_early(self) -> bool:
        """Whether this is the last page although there may be more hits."""
        is_last = self.following is None and self.start is not None
        return is_last and not (self.is_counted or self.is_incomplete)


def result_page(asked: Search, size: int, cursor: str = "") -> ResultPage:
    """The page of the result at the cursor. An invalid cursor gives the first page."""
    if asked.is_empty or not asked.scope.types:
        return ResultPage()
    place = _CURSOR.fullmatch(cursor)
    side, number = (place["side"], int(place["number"])) if place else ("", 0)
    start = 0 if side else number
    if asked.text and not asked.filters:
        is_ranked = asked.order == Order.RELEVANCE
        wanted = max(size, min(start + size, MAX_RANKED) if is_ranked else MAX_RANKED)
        named = ranked_hits(asked.text, asked.scope, wanted)
        page = _named_page(named, asked.order, start, size)
        if named.can_grow and page.following is None:
            page.following = str(page.total)
        return page
    if PendingIndex.objects.exists():  # Without its indexes, each query would read every record.
        return ResultPage(is_counted=False, is_incomplete=True)
    condition = condition_for(asked.scope, asked.filters)
    if asked.text:
        named = filtered_hits(asked.text, asked.scope, condition)
        page = _named_page(named, asked.order, start, size)
    elif (ids := (records := Listing(condition)).every_id(asked.order)) is not None:
        order = Order.NAME if asked.order == Order.RELEVANCE else asked.order
        page = _page_of(ids, Named({}, dict.fromkeys(ids, ""), True), order, start, size)
    else:
        page = _uncounted_page(records, number if side else 0, size, backwards=side == "b")
    page.targets = condition.targets
    page.is_counted &= condition.below.is_complete
    page.is_incomplete = Rebuild.objects.filter(name="terms").exists()
    return page


def _named_page(named: Named, order: Order, start: int, size: int) -> ResultPage:
    ids = [*named.ranked, *named.others]
    ordered = ids if order == Order.RELEVANCE else in_order(ids, order)
    return _page_of(ordered, named, order, start, size)


def _page_of(ids: list[int], named: Named, order: Order, start: int, size: int) -> ResultPage:
    """`ids` are those of `named`, in that order."""
    if start >= len(ids) and size:  # The result has shrunk since the page before it was shown.
        start = max(len(ids) - 1, 0) // size * size
    shown = ids[start : start + size]
    others = _hits(
        {record_id: named.others[record_id] for record_id in shown if record_id in named.others}
    )
    hits = named.ranked | others
    return ResultPage(
        [hits[record_id] for record_id in shown if record_id in hits],
        len(ids),
        named.is_complete,
        order,
        start,
        previous=str(max(start - size, 0)) if start else None,
        following=str(start + size) if start + size < len(ids) else None,
    )


def _uncounted_page(records: Listing, beyond_id: int, size: int, *, backwards: bool) -> ResultPage:
    ids = records.ids_by_name(beyond_id, size + 1, backwards=backwards)
    if backwards and len(ids) <= size:
        return _uncounted_page(records, 0, size, backwards=False)
    shown = ids[:size][::-1] if backwards else ids[:size]
    hits = _hits(dict.fromkeys(shown, ""))
    return ResultPage(
        [hits[record_id] for record_id in shown if record_id in hits],
        listing.MAX_COUNTED,
        is_counted=False,
        order=Order.NAME,
        start=None,
        previous=f"b{shown[0]}" if shown and beyond_id else None,
        following=f"a{shown[-1]}" if shown and len(ids) > size else None,
    )


def _hits(matched: dict[int, str]) -> dict[int, Hit]:
    """The hits by record id. `matched` has the name that each was found by, if any."""
    hits = {
        record_id: Hit(row, matched[record_id] or row.heading, WORDS if matched[record_id] else "")
        for record_id, row in records_by_id(matched).items()
    }
    add_details(list(hits.values()))
    return hits
