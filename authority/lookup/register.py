"""The alphabetical register: every name in filing order, paged both ways from any point."""

from typing import NamedTuple

from authority.gnd.folding import filing_key

from .entries import IS_INDEXED
from .hits import Hit, add_details
from .rows import records_by_id
from .scope import Scope
from .sql import fetch_prepared

PAGE_SIZE = 16
LINES_ABOVE = 2

_LINES = """
    SELECT name.filing, name.record_id, name.position, name.text
    FROM unnest(%(types)s::text[]) AS wanted(type),
    LATERAL (
        SELECT filing, record_id, position, text FROM authority_indexedname
        WHERE type = wanted.type AND filing {towards}= %(filing)s AND filing > ''
          AND (filing, record_id, position) {towards} (%(filing)s, %(record)s, %(position)s) {facets}
        ORDER BY filing {order}, record_id {order}, position {order} LIMIT {limit:d}
    ) AS name
    WHERE {is_indexed}
    ORDER BY 1 {order}, 2 {order}, 3 {order} LIMIT {limit:d}
"""


class Place(NamedTuple):
    """A point between two lines of the register."""

    filing: str
    record_id: int = 0
    position: int = 0

    @property
    def cursor(self) -> str:
        return f"{self.record_id}.{self.position}.{self.filing}"

    @classmethod
    def from_cursor(cls, cursor: str) -> "Place | None":
        try:
            record_id, position, filing = cursor.replace("\0", "").split(".", 2)
            return cls(filing, int(record_id), int(position))
        except ValueError:
            return None


class Page(NamedTuple):
    """`selected` is the line to start on. `before` and `after` page on, and are "" at either end."""

    hits: list[Hit]
    selected: int
    before: str
    after: str


Line = tuple[Place, str]


def open_at(text: str, scope: Scope) -> Page:
    """The page that begins just above where the text would file."""
    place = Place(filing_key(text.replace("\0", " ")))
    above = _lines(place, scope, LINES_ABOVE + 1, forwards=False)
    shown_above = above[-LINES_ABOVE:]
    below = _lines(place, scope, PAGE_SIZE - len(shown_above) + 1, forwards=True)
    lines = (shown_above + below)[:PAGE_SIZE]
    page = _page(lines, scope, len(above) > LINES_ABOVE, len(shown_above + below) > PAGE_SIZE)
    cursors_above = {line[0].cursor for line in shown_above}
    selected = sum(hit.cursor in cursors_above for hit in page.hits)
    return page._replace(selected=min(selected, len(page.hits) - 1))


def page_after(place: Place, scope: Scope) -> Page:
    lines = _lines(place, scope, PAGE_SIZE + 1, forwards=True)
    return _page(lines[:PAGE_SIZE], scope, True, len(lines) > PAGE_SIZE)


def page_before(place: Place, scope: Scope) -> Page:
    lines = _lines(place, scope, PAGE_SIZE + 1, forwards=False)
    page = _page(lines[-PAGE_SIZE:], scope, len(lines) > PAGE_SIZE, True)
    return page._replace(selected=len(page.hits) - 1)


def _lines(place: Place, scope: Scope, limit: int, *, forwards: bool) -> list[Line]:
    query = _LINES.format(
        towards=">" if forwards else "<",
        order="ASC" if forwards else "DESC",
        facets=scope.facet_condition,
        is_indexed=IS_INDEXED,
        limit=limit,
    )
    parameters = {
        "filing": place.filing,
        "record": place.record_id,
        "position": place.position,
    }
    lines = [
        (Place(*row[:3]), row[3]) for row in fetch_prepared(query, scope.parameters | parameters)
    ]
    return lines if forwards else lines[::-1]


def _page(lines: list[Line], scope: Scope, has_before: bool, has_after: bool) -> Page:
    rows = records_by_id({place.record_id for place, _text in lines})
    hits = [
        Hit(row, text, cursor=place.cursor)
        for place, text in lines
        if place.record_id in rows and (row := scope.offered(rows[place.record_id]))
    ]
    add_details(hits)
    before = lines[0][0].cursor if lines and has_before else ""
    return Page(hits, 0, before, lines[-1][0].cursor if lines and has_after else "")
