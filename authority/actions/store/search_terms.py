"""Writes what the search's filters know, for records that an earlier release has stored."""

from collections.abc import Sequence

from authority.db.copy import copy_lines
from authority.db.sql import execute
from authority.gnd.headings import preferred_name
from authority.lookup.records.loading import link_targets, with_current_links

from .record_rows import StoredRecord, search_term_lines

SEARCH_TERM_TABLE = "authority_searchterms (record_id, year, filing, terms)"


def rebuild_search_terms(records: Sequence[StoredRecord]) -> None:
    # A work is filed under its creator's name, as that is today.
    targets = link_targets(*(stored.record for stored in records if stored.record.type == "u"))
    lines = []
    for record_id, saved in records:
        record = with_current_links(saved, targets) if saved.type == "u" else saved
        lines += [
            f"{record_id}\t{line}" for line in search_term_lines(record, preferred_name(record))
        ]
    ids = [stored.id for stored in records]
    execute("DELETE FROM authority_searchterms WHERE record_id = ANY(%s)", [ids])
    copy_lines(SEARCH_TERM_TABLE, lines)
