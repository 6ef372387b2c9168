"""How often reconciliation matches by itself, and how often to another record than the linked one.

Run as `.venv/bin/python -m tests.benchmarks.matching [PAIRS.tsv]` on the records of GNDWEB_DATA_DIR.
The file has the columns typed, gnd_id, type and source. The rules were tuned on one half of it;
without --tuning-half, the other is measured.
"""

import argparse
import os
from collections import Counter, defaultdict
from pathlib import Path


def outcomes(pairs):
    """Each pair with "right", "wrong" or "open", and the match if there is one."""
    from authority.api.matching import candidates_for
    from authority.api.types import TYPE_IDS
    from authority.lookup.records.numbers import final_winner, find_record

    for pair in pairs:
        query = {"query": pair.typed, "type": TYPE_IDS[pair.type]}
        match = next((result for result in candidates_for(query, {}) if result["match"]), None)
        linked = match and find_record(pair.gnd_id)
        if not match:
            yield pair, "open", None
        elif linked and final_winner(linked).number == match["id"]:
            yield pair, "right", match
        else:
            yield pair, "wrong", match


def main():
    from .pairs import PAIRS_FILE, read_pairs

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path, nargs="?", default=PAIRS_FILE)
    parser.add_argument("--tuning-half", action="store_true", help="also lists the wrong matches")
    options = parser.parse_args()
    counts = defaultdict(Counter)
    for pair, outcome, match in outcomes(read_pairs(options.pairs, for_tuning=options.tuning_half)):
        for group in (pair.group, "all"):
            counts[group][outcome] += 1
        if outcome == "wrong" and options.tuning_half:
            print(pair.typed, pair.gnd_id, match["name"], match["id"], sep="\t")
    print(f"{'':20}{'pairs':>7}{'matched':>16}{'of these wrong':>16}")
    for group, count in sorted(counts.items()):
        matched = count["right"] + count["wrong"]
        print(
            f"{group:20}{count.total():7}{matched:8}{matched / count.total():8.1%}"
            f"{count['wrong']:8}{count['wrong'] / max(matched, 1):8.2%}"
        )


if __name__ == "__main__":
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    django.setup()
    main()
