"""The alphabetical register: every name in filing order, paged both ways from any point."""

from typing import NamedTuple

from authority.db.sql import fetch, fetch_prepared
from authority.gnd.filing import typed_register_key
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import Hit, add_details

from .candidates import surely_none_passes
from .entries import IS_INDEXED
from .pasted import pasted_name
from .scope import Scope

PAGE_SIZE = 16
LINES_ABOVE = 2

# With a filter, this many names of each type are sifted before the filter's own index is asked.
_MAX_SIFTED = 3000

_BEYOND = """
    filing {towards}= %(filing)s AND filing > '' AND {is_indexed}
    AND (filing, record_id, position) {towards} (%(filing)s, %(record)s, %(position)s)
"""
_IN_ORDER = "ORDER BY filing {order}, record_id {order}, position {order}"
# The last name that may be sifted comes back in any case, to tell that there are more.
_LINES = f"""
    SELECT name.*, wanted.type FROM unnest(%(types)s::text[]) AS wanted(type),
    LATERAL (
        SELECT filing, record_id, position, text, is_last FROM (
            SELECT *, row_number() OVER () = {{most_read:d}} AS is_last FROM (
                SELECT filing, record_id, position, text, facets FROM authority_indexedname
                WHERE type = wanted.type AND {_BEYOND} {_IN_ORDER} LIMIT {{most_read:d}}
            ) AS read
        ) AS counted WHERE is_last OR true {{facets}} LIMIT {{limit:d}}
    ) AS name
"""
_RARE_LINES = f"""
    SELECT filing, record_id, position, text FROM (
        SELECT * FROM authority_indexedname WHERE {{is_indexed}} {{indexed_facets}} OFFSET 0
    ) AS name WHERE type = ANY(%(types)s) AND {_BEYOND} {_IN_ORDER} LIMIT {{limit:d}}
"""


class RegisterCursor(NamedTuple):
    """A point between two lines of the register."""

    filing: str
    record_id: int = 0
    position: int = 0

    @property
    def cursor(self) -> str:
        return f"{self.record_id}.{self.position}.{self.filing}"

    @classmethod
    def from_cursor(cls, cursor: str) -> "RegisterCursor | None":
        try:
            record_id, position, filing = cursor.replace("\0", "").split(".", 2)
            return cls(filing, int(record_id), int(position))
        except ValueError:
            return None


class Page(NamedTuple):
    """A page of the register.

    `selected` is the line to start on. `before` and `after` page on, and are "" at either end.
    """

    hits: list[Hit]
    selected: int
    before: str
    after: str


class Line(NamedTuple):
    place: RegisterCursor
    text: str


class _Row(NamedTuple):
    filing: str
    record_id: int
    position: int
    text: str
    is_last: bool = False
    type: str = ""


def open_at(text: str, scope: Scope) -> Page:
    """The page that begins just above where the text would file."""
    place = RegisterCursor(typed_register_key(pasted_name(text).replace("\0", " ")))
    above = _lines(place, scope, LINES_ABOVE + 1, forwards=False)
    shown_above = above[-LINES_ABOVE:]
    below = _lines(place, scope, PAGE_SIZE - len(shown_above) + 1, forwards=True)
    lines = (shown_above + below)[:PAGE_SIZE]
    page = _page(lines, scope, len(above) > LINES_ABOVE, len(shown_above + below) > PAGE_SIZE)
    cursors_above = {line.place.cursor for line in shown_above}
    selected = sum(hit.cursor in cursors_above for hit in page.hits)
    return page._replace(selected=min(selected, len(page.hits) - 1))


def page_after(place: RegisterCursor, scope: Scope) -> Page:
    lines = _lines(place, scope, PAGE_SIZE + 1, forwards=True)
    return _page(lines[:PAGE_SIZE], scope, True, len(lines) > PAGE_SIZE)


def page_before(place: RegisterCursor, scope: Scope) -> Page:
    lines = _lines(place, scope, PAGE_SIZE + 1, forwards=False)
    page = _page(lines[-PAGE_SIZE:], scope, len(lines) > PAGE_SIZE, True)
    return page._replace(selected=len(page.hits) - 1)


def _lines(place: RegisterCursor, scope: Scope, limit: int, *, forwards: bool) -> list[Line]:
    if surely_none_passes(scope):
        return []
    parts = {
        "towards": ">" if forwards else "<",
        "order": "ASC" if forwards else "DESC",
        "facets": scope.facet_condition,
        "indexed_facets": scope.indexed_facet_condition,
        "is_indexed": IS_INDEXED,
        "limit": limit,
        "most_read": _MAX_SIFTED if scope.facets else limit + 1,
    }
    parameters = scope.parameters | {
        "filing": place.filing,
        "record": place.record_id,
        "position": place.position,
    }
    rows = [_Row(*row) for row in fetch_prepared(_LINES.format(**parts), parameters)]
    if unfinished := [row.type for row in rows if row.is_last]:
        rare = fetch(_RARE_LINES.format(**parts), parameters | {"types": unfinished})
        rows = [row for row in rows if row.type not in unfinished] + [_Row(*row) for row in rare]
    lines = sorted(
        Line(RegisterCursor(row.filing, row.record_id, row.position), row.text) for row in rows
    )
    return lines[:limit] if forwards else lines[-limit:]


def _page(lines: list[Line], scope: Scope, has_before: bool, has_after: bool) -> Page:
    rows = records_by_id({place.record_id for place, _text in lines})
    hits = [
        Hit(row, text, cursor=place.cursor)
        for place, text in lines
        if place.record_id in rows and (row := scope.offered(rows[place.record_id]))
    ]
    add_details(hits)
    before = lines[0].place.cursor if lines and has_before else ""
    return Page(hits, 0, before, lines[-1].place.cursor if lines and has_after else "")
