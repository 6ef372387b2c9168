"""Loads the lists that the processes work from. A list replaces the one that was loaded before."""

from authority.db.copy import copy_lines, copy_text
from authority.gnd.titles.lists import read_bundles, read_concordance, spelled_term_key
from authority.models import (
    Actor,
    BundleMember,
    ConcordanceEntry,
)

from ..guards import require_admin, sole_writer

# Stands before each stored term. Earlier releases stored the folded form, which has no mark.
SPELLED = "="


def load_concordance(scheme: str, content: bytes, *, by: Actor) -> int:
    require_admin(by)
    mappings = read_concordance(content, spelled_term_key)
    with sole_writer():
        ConcordanceEntry.objects.filter(scheme=scheme).delete()
        lines = [
            "\t".join(map(copy_text, (scheme, SPELLED + item.term, item.gnd_id, item.match)))
            for item in mappings
        ]
        copy_lines("authority_concordanceentry (scheme, term, gnd_id, match)", lines)
    return len(mappings)


def load_bundles(content: bytes, *, is_culturegraph: bool, by: Actor) -> int:
    require_admin(by)
    members = read_bundles(content)
    with sole_writer():
        BundleMember.objects.filter(is_culturegraph=is_culturegraph).delete()
        lines = ["\t".join(map(copy_text, (str(is_culturegraph), *member))) for member in members]
        copy_lines("authority_bundlemember (is_culturegraph, bundle, title_number)", lines)
    return len(members)
