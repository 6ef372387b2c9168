"""Brings the name index of stored records to the form that this release writes."""

from collections.abc import Sequence

from authority.gnd.headings import preferred_name
from authority.lookup.records.loading import link_targets, with_current_links

from . import linking, word_list
from .derived_rows import NAMES, OTHER_NUMBERS, compare_rows
from .record_rows import StoredRecord, name_lines, other_number_lines


def rebuild_names(records: Sequence[StoredRecord]) -> None:
    names = compare_rows(NAMES, _current_lines(records))
    names.write()
    linking.update_link_ranks(names.record_ids)
    word_list.add_words([stored.id for stored in records])
    numbers = {stored.id: other_number_lines(stored.record) for stored in records}
    compare_rows(OTHER_NUMBERS, numbers).write()


def _current_lines(records: Sequence[StoredRecord]) -> dict[int, list[str]]:
    # A work's names have its creator's, as that is today.
    targets = link_targets(*(stored.record for stored in records if stored.record.type == "u"))
    lines = {}
    for record_id, saved in records:
        record = with_current_links(saved, targets) if saved.type == "u" else saved
        lines[record_id] = name_lines(record, preferred_name(record))
    return lines
