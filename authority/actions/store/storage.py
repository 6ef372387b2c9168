"""Writes records and everything derived from them. Only actions call this, as sole writer."""

import json
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from django.db import connection
from django.utils import timezone

from authority.db.arrays import array_literal
from authority.db.copy import copy_json, copy_lines, copy_text
from authority.db.sql import execute, execute_in_bulk, fetch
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

from . import checking, datestamps, derived_rows, linking, standings, word_list
from .record_rows import RecordRows, record_rows

_RECORD_COLUMNS = (
    "id, gnd_id, idn, local_id, type, change_code, heading, citation, fields, "
    "import_digests, import_stamp, edited_here, is_example"
)
# By the attribute of `RecordRows` that has their lines.
_DERIVED_TABLES = {
    "names": derived_rows.NAMES,
    "other_numbers": derived_rows.OTHER_NUMBERS,
    "relations": derived_rows.RELATIONS,
    "former_numbers": derived_rows.FORMER_NUMBERS,
    "search_terms": derived_rows.SEARCH_TERMS,
}
_ADD_REVISIONS = """
    INSERT INTO authority_revision (record_id, version, kind, by_id, batch_id, at, earlier_fields)
    SELECT id, version + 1, %s, %s, %s, %s, fields FROM authority_authorityrecord WHERE id = ANY(%s)
"""
_UPDATE_RECORDS = """
    UPDATE authority_authorityrecord stored
    SET (gnd_id, idn, type, change_code, heading, citation, fields, import_digests, import_stamp) = (
            new.gnd_id, new.idn, new.type, new.change_code, new.heading, new.citation, new.fields,
            new.digests::bigint[], new.stamp
        ), is_example = false, version = stored.version + 1, changed_at = %s
    FROM unnest(
        %b::bigint[], %b::text[], %b::text[], %b::text[], %b::text[],
        %b::text[], %b::text[], %b::text[], %b::text[], %b::text[]
    ) AS new(id, gnd_id, idn, type, change_code, heading, citation, fields, digests, stamp)
    WHERE stored.id = new.id AND stored.id = ANY(%s::bigint[])
"""


def insert(
    records: Sequence[RecordRows], *, edited_here: bool = False, is_example: bool = False
) -> list[int]:
    """Stores, links and indexes new records, and gives their ids."""
    ids = copy_records(records, edited_here=edited_here, is_example=is_example)
    word_list.add_words(ids)
    _connect(ids, with_new_names=ids)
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
    by_id = dict(zip(ids, records, strict=True))
    for attribute, table in _DERIVED_TABLES.items():
        derived_rows.add_rows(table, _lines(by_id, attribute))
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
    now, ids = timezone.now(), [row.id for row, _rows in changes]
    execute(
        _ADD_REVISIONS, [kind.value, user_id_of(by), batch and batch.id, now, array_literal(ids)]
    )
    is_import = kind == Revision.Kind.IMPORTED
    if is_import:
        saved_before = [(row, rows) for row, rows in changes if row.version > 1 or row.edited_here]
        touched = standings.note_received(saved_before) if saved_before else []
        standings.drop_outdated_held_updates(changes)
    else:
        touched = ids
        standings.keep_received(touched)
    values = [_new_values(row, rows, is_import=is_import) for row, rows in changes]
    columns = map(list, zip(*values, strict=True))
    execute_in_bulk(_UPDATE_RECORDS, [now, *columns, array_literal(ids)])
    lost_numbers, former_targets = _lost_numbers(changes), _targets_of(ids)
    with_new_names = _rederive({row.id: rows for row, rows in changes})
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
        renamed = [row.id for row, rows in changes if _is_renamed(row, rows)]
        _connect(ids, with_new_names, former_targets, renamed)
        renumbered = [row.id for row, rows in changes if not rows.numbers <= set(row.numbers)]
        datestamps.note_cited_anew({*renamed, *renumbered})
    release_links(lost_numbers)


def _new_values(row: AuthorityRecord, rows: RecordRows, *, is_import: bool) -> tuple[object, ...]:
    """In the order of `new` in `_UPDATE_RECORDS`."""
    return (
        row.id,
        rows.gnd_id or row.gnd_id,
        rows.idn or row.idn,
        rows.type,
        rows.change_code,
        rows.heading,
        rows.citation,
        rows.fields,
        array_literal(_digests(row, rows) if is_import else row.import_digests),
        rows.stamp if is_import else row.import_stamp,
    )


def _is_renamed(row: AuthorityRecord, rows: RecordRows) -> bool:
    if row.citation == rows.citation:
        return False
    return bool(json.loads(row.citation).get("name") != json.loads(rows.citation).get("name"))


def _lost_numbers(changes: Sequence[tuple[AuthorityRecord, RecordRows]]) -> dict[int, set[str]]:
    """By record id, the former numbers and the IDN that its new version no longer has."""
    had = {row.id: {row.idn} - {""} if rows.idn else set() for row, rows in changes}
    query = "SELECT record_id, number FROM authority_formernumber WHERE record_id = ANY(%s)"
    for record_id, number in fetch(query, [array_literal(had)]):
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
        _connect(list(sources))
        linking.update_link_ranks([record_id])
        checking.mark_due([record_id])
        update_work_headings(works)


def _digests(row: AuthorityRecord, rows: RecordRows) -> list[int]:
    is_same_version = rows.stamp and rows.stamp == row.import_stamp
    return [
        *(digest for digest in row.import_digests if is_same_version and digest != rows.digest),
        rows.digest,
    ]


def _targets_of(ids: list[int]) -> list[int]:
    """The target of each of these records' links."""
    query = "SELECT target_id FROM authority_relation WHERE record_id = ANY(%s)"
    return [target for (target,) in fetch(query, [array_literal(ids)]) if target]


def _rederive(records: Mapping[int, RecordRows]) -> list[int]:
    """Renews the derived rows and the word list. Gives the ids of the records with changed names."""
    differences = {
        attribute: derived_rows.compare_rows(table, _lines(records, attribute))
        for attribute, table in _DERIVED_TABLES.items()
    }
    for difference in differences.values():
        difference.write()
    word_list.follow_names(differences["names"])
    return differences["names"].record_ids


def _lines(records: Mapping[int, RecordRows], attribute: str) -> derived_rows.LinesByRecord:
    return {record_id: getattr(rows, attribute) for record_id, rows in records.items()}


def _connect(
    ids: list[int],
    with_new_names: Sequence[int] = (),
    former_targets: Collection[int] = (),
    renamed: Sequence[int] = (),
) -> None:
    """Links the records, and brings the ranks and the worklist in step."""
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
    update_work_headings(works)
    if renamed:
        datestamps.note_cited_anew(works)
    before, after = Counter(former_targets), Counter(target for _source, target, _ in linked)
    linking.update_link_ranks({*with_new_names, *(before - after), *(after - before)})
    checking.mark_due({*ids, *before, *after, *(source for source, _target, _nameless in linked)})


def update_work_headings(ids: set[int]) -> None:
    if not ids:
        return
    works = {
        row.id: record_rows(record)
        for row, record in load_all(AuthorityRecord.objects.filter(id__in=ids))
    }
    with connection.cursor() as cursor:
        cursor.executemany(
            "UPDATE authority_authorityrecord SET heading = %s, citation = %s WHERE id = %s",
            [(rows.heading, rows.citation, record_id) for record_id, rows in works.items()],
        )
    with_new_names = _rederive(works)
    linking.link(list(ids))
    linking.update_link_ranks(with_new_names)
