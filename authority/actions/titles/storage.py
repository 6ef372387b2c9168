"""Writes titles and their headings. Only actions call this, as sole writer."""

from collections.abc import Sequence
from itertools import takewhile

from django.utils import timezone

from authority.db.copy import copy_json, copy_lines, copy_text
from authority.db.sql import execute, fetch
from authority.gnd.record import Record
from authority.gnd.record_json import record_to_json
from authority.gnd.titles.title import HEADING, title_text
from authority.models import Actor, Batch, Revision, TitleRecord, user_id_of

from .title_rows import TitleRows, heading_lines, title_words

_HEADINGS = "authority_titleheading (title_id, position, keys)"


def insert(titles: Sequence[TitleRows], *, edited_here: bool = False) -> list[int]:
    if not titles:
        return []
    query = "SELECT nextval('authority_titlerecord_id_seq') FROM generate_series(1, %s)"
    ids: list[int] = [title_id for (title_id,) in fetch(query, [len(titles)])]
    pairs = list(zip(ids, titles, strict=True))
    copy_lines(
        "authority_titlerecord (id, number, urn, heading, words, fields, carried, import_digests,"
        " import_stamp, edited_here)",
        [
            f"{title_id}\t{rows.number}\t{copy_text(rows.urn)}\t{copy_text(rows.heading)}\t{rows.words}\t"
            f"{copy_json(rows.fields)}\t{copy_json(rows.carried)}\t{{{rows.digest}}}\t{rows.stamp}\t{edited_here}"
            for title_id, rows in pairs
        ],
    )
    copy_lines(
        _HEADINGS, [f"{title_id}\t{line}" for title_id, rows in pairs for line in rows.headings]
    )
    return ids


def replace(
    changes: Sequence[tuple[TitleRecord, Record]],
    *,
    by: Actor,
    kind: Revision.Kind,
    batch: Batch | None = None,
) -> None:
    """Stores new versions of the understood fields, each with a revision of the earlier one."""
    if not changes:
        return
    ids = [row.id for row, _record in changes]
    execute(
        "INSERT INTO authority_titlerevision (record_id, version, kind, by_id, batch_id, at,"
        " earlier_fields, earlier_carried) SELECT id, version + 1, %s, %s, %s, %s, fields, CASE"
        " WHEN %s THEN carried ELSE '' END FROM authority_titlerecord WHERE id = ANY(%s)",
        [
            kind.value,
            user_id_of(by),
            batch and batch.id,
            timezone.now(),
            kind == Revision.Kind.IMPORTED,
            ids,
        ],
    )
    execute(
        "CREATE TEMPORARY TABLE new_titles (id bigint, heading text, words tsvector, fields text)"
    )
    copy_lines(
        "new_titles",
        [
            f"{row.id}\t{copy_text(title_text(record))}\t{title_words(record)}\t{copy_json(record_to_json(record))}"
            for row, record in changes
        ],
    )
    execute(
        "UPDATE authority_titlerecord title SET heading = new.heading, words = new.words, fields ="
        " new.fields, version = version + 1, changed_at = now(), edited_here = edited_here OR %s"
        " FROM new_titles new WHERE title.id = new.id AND title.id = ANY(%s)",
        [kind in (Revision.Kind.EDITED, Revision.Kind.RESTORED), ids],
    )
    execute("DROP TABLE new_titles")
    _replace_headings(changes)


def _replace_headings(changes: Sequence[tuple[TitleRecord, Record]]) -> None:
    """Rewrites the heading rows from the first that differs, since most changes only add some."""
    starts = []
    for row, record in changes:
        pairs = zip(row.as_saved().all(HEADING), record.all(HEADING), strict=False)
        starts.append(sum(takewhile(bool, (old == new for old, new in pairs))))
    ids = [row.id for row, _record in changes]
    execute(
        "DELETE FROM authority_titleheading USING unnest(%s::bigint[], %s::int[]) AS changed(id, start)"
        " WHERE title_id = ANY(%s) AND title_id = changed.id AND position >= start",
        [ids, starts, ids],
    )
    lines = (
        f"{row.id}\t{line}"
        for (row, record), start in zip(changes, starts, strict=True)
        for line in heading_lines(record, start)
    )
    copy_lines(_HEADINGS, list(lines))
