"""Writes the tables that are derived from a record. Call these as sole writer.

A row is given as its line for COPY, less the record's id. A record's new version mostly has the
rows of the old one, and a name is in six indexes, so only the rows that differ are written.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from authority.db.arrays import array_literal
from authority.db.copy import copy_lines
from authority.db.sql import execute, fetch
from authority.lookup.names.entries import PREFERRED

LinesByRecord = Mapping[int, Iterable[str]]


class Table(NamedTuple):
    """A derived table, with the columns of its lines.

    `as_written` has the SQL for each column whose stored value is not that of the line.
    """

    name: str
    columns: tuple[str, ...]
    as_written: Mapping[str, str] = {}


NAMES = Table(
    "authority_indexedname",
    ("position", "rank", "type", "facets", "key", "filing", "text", "words"),
    {
        "rank": f"rank / {PREFERRED} * {PREFERRED}",  # The links are counted afterwards.
        "words": "array_to_string(tsvector_to_array(words), ' ')",
    },
)
OTHER_NUMBERS = Table("authority_othernumber", ("system", "number"))
RELATIONS = Table("authority_relation", ("position", "tag", "code", "number", "name"))
FORMER_NUMBERS = Table("authority_formernumber", ("number",))
SEARCH_TERMS = Table(
    "authority_searchterms",
    ("year", "filing", "terms"),
    {"terms": "array_to_string(tsvector_to_array(terms), ' ')"},
)


class Difference(NamedTuple):
    """The rows that a table has too many, with their lines by their place (ctid), and those that it lacks.

    `missing` has an entry for each record that differs, also if that lacks nothing.
    """

    table: Table
    outdated: Mapping[str, str]
    missing: LinesByRecord

    @property
    def record_ids(self) -> list[int]:
        return list(self.missing)

    def write(self) -> None:
        if self.outdated:
            places = array_literal(f'"{place}"' for place in self.outdated)
            execute(f"DELETE FROM {self.table.name} WHERE ctid = ANY(%s::tid[])", [places])
        add_rows(self.table, self.missing)


def add_rows(table: Table, lines: LinesByRecord) -> None:
    copy_lines(
        f"{table.name} (record_id, {', '.join(table.columns)})",
        [f"{record_id}\t{line}" for record_id, own in lines.items() for line in own],
    )


def compare_rows(table: Table, lines: LinesByRecord) -> Difference:
    """Compares the lines with the stored rows. Write the result before anything changes those."""
    stored: dict[int, dict[str, str]] = defaultdict(dict)
    for record_id, place, line in fetch(_stored_lines_query(table), [array_literal(lines)]):
        stored[record_id][line] = place
    outdated: dict[str, str] = {}
    missing = {}
    for record_id, wanted in lines.items():
        places = stored[record_id]
        lacking = [line for line in wanted if places.pop(line, None) is None]
        if lacking or places:
            outdated |= {place: line for line, place in places.items()}
            missing[record_id] = lacking
    return Difference(table, outdated, missing)


def _stored_lines_query(table: Table) -> str:
    # A tab or a line end is left unescaped, so its row only ever counts as different.
    values = ", ".join(
        rf"coalesce(replace(({table.as_written.get(column, column)})::text, '\', '\\'), '\N')"
        for column in table.columns
    )
    return (
        rf"SELECT record_id, ctid::text, concat_ws(E'\t', {values}) FROM {table.name}"
        " WHERE record_id = ANY(%s::bigint[])"
    )
