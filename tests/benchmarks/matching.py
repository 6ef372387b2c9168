"""How often reconciliation matches by itself, and how often to another record than the linked one.

Run as `.venv/bin/python -m tests.benchmarks.matching PAIRS.tsv` on the records of GNDWEB_DATA_DIR.
The file has the columns typed, gnd_id, type and source. The rules were tuned on one half of it;
without --tuning-half, the other is measured.
"""

import argparse
import csv
import hashlib
import os
from collections import Counter, defaultdict
from pathlib import Path


def half_of(path, is_tuning):
    """Split by record, so that no two spellings of one name fall into different halves."""
    with path.open(newline="") as file:
        pairs = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [pair for pair in pairs if is_for_tuning(pair) == is_tuning]


def is_for_tuning(pair):
    return hashlib.sha256(pair["gnd_id"].encode()).digest()[0] % 2 == 0


def outcomes(pairs):
    """Each pair with "right", "wrong" or "open", and the match if there is one."""
    from authority.api.matching import candidates_for
    from authority.api.types import TYPE_IDS
    from authority.lookup.records.numbers import final_winner, find_record

    for pair in pairs:
        query = {"query": pair["typed"], "type": TYPE_IDS[pair["type"]]}
        match = next((result for result in candidates_for(query, {}) if result["match"]), None)
        linked = match and find_record(pair["gnd_id"])
        if not match:
            yield pair, "open", None
        elif linked and final_winner(linked).number == match["id"]:
            yield pair, "right", match
        else:
            yield pair, "wrong", match


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("--tuning-half", action="store_true", help="also lists the wrong matches")
    options = parser.parse_args()
    counts = defaultdict(Counter)
    for pair, outcome, match in outcomes(half_of(options.pairs, options.tuning_half)):
        for group in (f"{pair['source']} {pair['type']}", "all"):
            counts[group][outcome] += 1
        if outcome == "wrong" and options.tuning_half:
            print(pair["typed"], pair["gnd_id"], match["name"], match["id"], sep="\t")
    print(f"{'':16}{'pairs':>7}{'matched':>16}{'of these wrong':>16}")
    for group, count in sorted(counts.items()):
        matched = count["right"] + count["wrong"]
        print(
            f"{group:16}{count.total():7}{matched:8}{matched / count.total():8.1%}"
            f"{count['wrong']:8}{count['wrong'] / max(matched, 1):8.2%}"
        )


if __name__ == "__main__":
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    django.setup()
    main()
