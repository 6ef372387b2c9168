"""Brings the name index of stored records to the form that this release writes."""

from collections import defaultdict
from collections.abc import Sequence

from authority.db.copy import copy_lines
from authority.db.sql import execute, fetch
from authority.gnd.headings import preferred_name
from authority.lookup.names.entries import PREFERRED
from authority.lookup.records.loading import link_targets, with_current_links

from . import linking, word_list
from .record_rows import StoredRecord, name_lines, other_number_lines

NAME_TABLE = (
    "authority_indexedname (record_id, position, rank, type, facets, key, filing, text, words)"
)
OTHER_NUMBER_TABLE = "authority_othernumber (record_id, system, number)"

# As `name_lines` writes them, which is before the links are counted.
_STORED_LINES = f"""
    SELECT record_id, concat_ws(
        E'\\t', position, rank / {PREFERRED} * {PREFERRED}, type, facets, key, filing, text,
        array_to_string(tsvector_to_array(words), ' ')
    ) FROM authority_indexedname WHERE record_id BETWEEN %s AND %s
"""


def rebuild_names(records: Sequence[StoredRecord]) -> None:
    """The records are in the order of their ids, with none left out."""
    ids = [stored.id for stored in records]
    _replace_changed_names(_current_lines(records), ids[0], ids[-1])
    word_list.add_words(ids)
    execute("DELETE FROM authority_othernumber WHERE record_id = ANY(%s)", [ids])
    copy_lines(
        OTHER_NUMBER_TABLE,
        [f"{each.id}\t{line}" for each in records for line in other_number_lines(each.record)],
    )


def _current_lines(records: Sequence[StoredRecord]) -> dict[int, list[str]]:
    # A work's names have its creator's, as that is today.
    targets = link_targets(*(stored.record for stored in records if stored.record.type == "u"))
    lines = {}
    for record_id, saved in records:
        record = with_current_links(saved, targets) if saved.type == "u" else saved
        lines[record_id] = name_lines(record, preferred_name(record))
    return lines


def _replace_changed_names(lines: dict[int, list[str]], first_id: int, last_id: int) -> None:
    """Rewrites only the records whose names differ, since each name is in six indexes."""
    stored = defaultdict(set)
    for record_id, line in fetch(_STORED_LINES, [first_id, last_id]):
        stored[record_id].add(line)
    if changed := [record_id for record_id in lines if set(lines[record_id]) != stored[record_id]]:
        execute("DELETE FROM authority_indexedname WHERE record_id = ANY(%s)", [changed])
        copy_lines(NAME_TABLE, [f"{id_}\t{line}" for id_ in changed for line in lines[id_]])
        linking.update_link_ranks(changed)
