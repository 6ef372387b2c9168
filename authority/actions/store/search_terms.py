"""Writes what the search's filters know, for records that an earlier release has stored."""

from collections.abc import Sequence

from authority.gnd.headings import preferred_name
from authority.lookup.records.loading import link_targets, with_current_links

from .derived_rows import SEARCH_TERMS, compare_rows
from .record_rows import StoredRecord, search_term_lines


def rebuild_search_terms(records: Sequence[StoredRecord]) -> None:
    # A work is filed under its creator's name, as that is today.
    targets = link_targets(*(stored.record for stored in records if stored.record.type == "u"))
    lines = {}
    for record_id, saved in records:
        record = with_current_links(saved, targets) if saved.type == "u" else saved
        lines[record_id] = search_term_lines(record, preferred_name(record))
    compare_rows(SEARCH_TERMS, lines).write()
