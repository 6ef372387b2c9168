"""Writes records and everything derived from them. Only actions call this, as sole writer."""

import json
from collections.abc import Iterable, Mapping, Sequence

from django.db import connection
from django.utils import timezone

from authority.db.copy import copy_json, copy_lines, copy_text
from authority.db.sql import execute, fetch
from authority.gnd.headings import CREATOR_TAGS, FIRST_CREATOR_CODES
from authority.lookup.records.loading import load_all
from authority.models import (
    Actor,
    AuthorityRecord,
    Batch,
    Relation,
    Revision,
    user_id_of,
)

from . import checking, datestamps, linking, standings, word_list
from .name_index import NAME_TABLE, OTHER_NUMBER_TABLE
from .record_rows import RecordRows, record_rows
from .search_terms import SEARCH_TERM_TABLE

_RECORD_COLUMNS = (
    "id, gnd_id, idn, local_id, type, change_code, heading, citation, fields, "
    "import_digests, import_stamp, edited_here, is_example"
)
_DERIVED_TABLES = {
    "names": NAME_TABLE,
    "other_numbers": OTHER_NUMBER_TABLE,
    "relations": "authority_relation (record_id, position, tag, code, number, name)",
    "former_numbers": "authority_formernumber (record_id, number)",
    "search_terms": SEARCH_TERM_TABLE,
}


def insert(
    records: Sequence[RecordRows], *, edited_here: bool = False, is_example: bool = False
) -> list[int]:
    """Stores, links and indexes new records, and gives their ids."""
    ids = copy_records(records, edited_here=edited_here, is_example=is_example)
    _connect(ids)
    return ids


def copy_records(
    records: Sequence[RecordRows], *, edited_here: bool = False, is_example: bool = False
) -> list[int]:
    """Stores new records without connecting their links, and gives their ids."""
    if not records:
        return []
    query = (
        "SELECT array_agg(nextval('authority_authorityrecord_id_seq')) FROM generate_series(1, %s)"
    )
    ids: list[int] = fetch(query, [len(records)])[0][0]
    lines = [
        f"{record_id}\t{rows.gnd_id}\t{rows.idn}\t{rows.local_id}\t{rows.type}\t"
        f"{copy_text(rows.change_code)}\t{copy_text(rows.heading)}\t"
        f"{copy_json(rows.citation)}\t{copy_json(rows.fields)}\t"
        + ("{}\t\tt\tf" if edited_here else f"{{{rows.digest}}}\t{rows.stamp}\tf\t{is_example}")
        for record_id, rows in zip(ids, records, strict=True)
    ]
    copy_lines(f"authority_authorityrecord ({_RECORD_COLUMNS})", lines)
    _copy_derived(list(zip(ids, records, strict=True)))
    if edited_here:
        standings.note_created(ids)
    datestamps.note_stored(ids)
    return ids


def replace(
    changes: Sequence[tuple[AuthorityRecord, RecordRows]],
    *,
    by: Actor,
    kind: Revision.Kind,
    connect: bool = True,
    batch: Batch | None = None,
) -> None:
    """Stores new versions of records, each with a revision that holds the earlier one."""
    if not changes:
        return
    now = timezone.now()
    execute(
        "INSERT INTO authority_revision (record_id, version, kind, by_id, batch_id, at, earlier_fields)"
        " SELECT id, version + 1, %s, %s, %s, %s, fields FROM authority_authorityrecord"
        " WHERE id = ANY(%s)",
        [kind.value, user_id_of(by), batch and batch.id, now, [row.id for row, _rows in changes]],
    )
    is_import = kind == Revision.Kind.IMPORTED
    if is_import:
        saved_before = [(row, rows) for row, rows in changes if row.version > 1 or row.edited_here]
        touched = standings.note_received(saved_before) if saved_before else []
        standings.drop_outdated_held_updates(changes)
    else:
        touched = [row.id for row, _rows in changes]
        standings.keep_received(touched)
    renamed = [
        row.id
        for row, rows in changes
        if json.loads(row.citation).get("name") != json.loads(rows.citation).get("name")
    ]
    with connection.cursor() as cursor:
        cursor.executemany(
            "UPDATE authority_authorityrecord SET gnd_id = %s, idn = %s, type = %s, change_code ="
            " %s, heading = %s, citation = %s, fields = %s, import_digests ="
            " %s::bigint[], import_stamp = %s, is_example = false, version ="
            " version + 1, changed_at = %s WHERE id = %s",
            [
                (
                    rows.gnd_id or row.gnd_id,
                    rows.idn or row.idn,
                    rows.type,
                    rows.change_code,
                    rows.heading,
                    rows.citation,
                    rows.fields,
                    *(
                        (_digests(row, rows), rows.stamp)
                        if is_import
                        else (row.import_digests, row.import_stamp)
                    ),
                    now,
                    row.id,
                )
                for row, rows in changes
            ],
        )
    lost_numbers = _lost_numbers(changes)
    ids, former_targets = _rederive([(row.id, rows) for row, rows in changes])
    release_links(lost_numbers)
    standings.update_states(touched)
    datestamps.note_stored(ids)
    if connect:
        checking.mark_linking_records_due(
            [
                row.id
                for row, rows in changes
                if (row.type, row.change_code) != (rows.type, rows.change_code)
            ]
        )
        _connect(ids, former_targets, renamed)
        renumbered = [row.id for row, rows in changes if not rows.numbers <= set(row.numbers)]
        datestamps.note_cited_anew({*renamed, *renumbered})


def _lost_numbers(changes: Sequence[tuple[AuthorityRecord, RecordRows]]) -> dict[int, set[str]]:
    """By record id, the former numbers and the IDN that its new version no longer has."""
    had = {row.id: {row.idn} - {""} if rows.idn else set() for row, rows in changes}
    query = "SELECT record_id, number FROM authority_formernumber WHERE record_id = ANY(%s)"
    for record_id, number in fetch(query, [list(had)]):
        had[record_id].add(number)
    lost = {row.id: had[row.id] - rows.numbers - set(rows.former_numbers) for row, rows in changes}
    return {record_id: numbers for record_id, numbers in lost.items() if numbers}


def release_links(lost_numbers: Mapping[int, set[str]]) -> None:
    """Detaches links by a number that their target has lost. They go to its new owner, or wait."""
    for record_id, numbers in lost_numbers.items():
        links = Relation.objects.filter(target=record_id, number__in=numbers)
        sources = set(links.values_list("record_id", flat=True))
        creations = links.filter(tag__in=CREATOR_TAGS, code__in=FIRST_CREATOR_CODES)
        works = set(creations.values_list("record_id", flat=True))
        links.update(target=None)
        _connect(list(sources), [record_id])
        update_work_headings(works)


def _digests(row: AuthorityRecord, rows: RecordRows) -> list[int]:
    is_same_version = rows.stamp and rows.stamp == row.import_stamp
    return [
        *(digest for digest in row.import_digests if is_same_version and digest != rows.digest),
        rows.digest,
    ]


def _rederive(records: list[tuple[int, RecordRows]]) -> tuple[list[int], list[int]]:
    """The records' ids, and those of the targets that they had."""
    ids = [record_id for record_id, _rows in records]
    query = "DELETE FROM authority_relation WHERE record_id = ANY(%s) RETURNING target_id"
    former_targets = [target for (target,) in fetch(query, [ids]) if target]
    word_list.subtract_words(ids)
    execute("DELETE FROM authority_indexedname WHERE record_id = ANY(%s)", [ids])
    execute("DELETE FROM authority_othernumber WHERE record_id = ANY(%s)", [ids])
    execute("DELETE FROM authority_formernumber WHERE record_id = ANY(%s)", [ids])
    execute("DELETE FROM authority_searchterms WHERE record_id = ANY(%s)", [ids])
    _copy_derived(records)
    return ids, former_targets


def _connect(
    ids: list[int], former_targets: Iterable[int] = (), renamed: Sequence[int] = ()
) -> None:
    if not ids:
        return
    linked = linking.link(ids)
    # A work's heading has its creator's name, which may have changed or only now be known.
    works = {record_id for record_id, _target, is_nameless_creator in linked if is_nameless_creator}
    if renamed:
        creations = Relation.objects.filter(
            target__in=renamed, tag__in=CREATOR_TAGS, code__in=FIRST_CREATOR_CODES
        )
        works.update(creations.values_list("record_id", flat=True))
    word_list.add_words(ids)
    update_work_headings(works)
    if renamed:
        datestamps.note_cited_anew(works)
    touched = {*ids, *former_targets, *(target for _record, target, _nameless in linked)}
    linking.update_link_ranks(touched)
    checking.mark_due({*touched, *(source for source, _target, _nameless in linked)})


def update_work_headings(ids: set[int]) -> None:
    if not ids:
        return
    works = [
        (row.id, record_rows(record))
        for row, record in load_all(AuthorityRecord.objects.filter(id__in=ids))
    ]
    with connection.cursor() as cursor:
        cursor.executemany(
            "UPDATE authority_authorityrecord SET heading = %s, citation = %s WHERE id = %s",
            [(rows.heading, rows.citation, record_id) for record_id, rows in works],
        )
    _rederive(works)
    linking.link(list(ids))
    word_list.add_words(list(ids))
    linking.update_link_ranks(ids)


def _copy_derived(records: list[tuple[int, RecordRows]]) -> None:
    for attribute, table in _DERIVED_TABLES.items():
        copy_lines(
            table,
            [
                f"{record_id}\t{line}"
                for record_id, rows in records
                for line in getattr(rows, attribute)
            ],
        )
