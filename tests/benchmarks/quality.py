"""How often the search has the linked record first, for names as other people wrote them."""

import json
import subprocess
from collections import defaultdict
from typing import NamedTuple

from django.core.management import CommandError

from tests.helpers import CORPUS
from tests.installation import database_of

from .installations import benchmark_folder, installations
from .pairs import Pair, read_pairs

# The rebuilt names come last, so that they do not stand in for DNB's own records.
_RECORD_FILES = (
    "pica-plus/*", "marc-dnb/*", "pica3/*picaplus.txt", "marc-other/*", "pica-other/*",
    "other-formats/*", "names/*.gz",
)  # fmt: skip


class Outcome(NamedTuple):
    """`hits` are as `lookup --json` prints them."""

    pair: Pair
    hits: list[dict]

    def is_among(self, places):
        return any(hit["gnd_id"] == self.pair.gnd_id for hit in self.hits[:places])


def run(pairs_file, keep, against, *, for_tuning, tell):
    """The pairs were tuned on one half, so the other is measured unless `for_tuning`."""
    pairs, figures = read_pairs(pairs_file, for_tuning=for_tuning), {}
    with benchmark_folder(keep) as folder:
        for prefix, installed in installations(folder, against, _load_corpus, tell).items():
            tell(f"Searching for {len(pairs)} names")
            outcomes = _outcomes(installed, pairs)
            figures |= {prefix + name: value for name, value in _figures(outcomes).items()}
            figures[f"{prefix}pairs_without_record"] = _count_without_record(installed, pairs)
            if for_tuning and not prefix:
                for outcome in outcomes:
                    if not outcome.is_among(1):
                        first = [hit["matched"] for hit in outcome.hits[:3]]
                        tell("\t".join([outcome.pair.typed, outcome.pair.gnd_id, *first]))
    return figures


def _load_corpus(installed):
    files = [path for pattern in _RECORD_FILES for path in sorted(CORPUS.glob(pattern))]
    if not files:
        raise CommandError(f"There are no real records in {CORPUS}. Use --keep with loaded data.")
    # It exits with 1, since the corpus has some broken records.
    with installed.start("import_records", *files, stdout=subprocess.DEVNULL) as importing:
        importing.wait()


def _count_without_record(installed, pairs):
    """These count as misses, though no search could find them."""
    with installed.serving(), database_of(installed) as database:
        loaded = {
            gnd_id for (gnd_id,) in database.execute("SELECT gnd_id FROM authority_authorityrecord")
        }
    return sum(pair.gnd_id not in loaded for pair in pairs)


def _outcomes(installed, pairs):
    by_type, outcomes = defaultdict(list), []
    for pair in pairs:
        by_type[pair.type].append(pair)
    for kind, of_kind in by_type.items():
        arguments = ("lookup", "-", "--type", kind, "--json")
        with installed.start(*arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as lookup:
            lines, _ = lookup.communicate("".join(pair.typed + "\n" for pair in of_kind))
        hits = map(json.loads, lines.rstrip("\n").split("\n"))
        outcomes += [Outcome(*each) for each in zip(of_kind, hits, strict=True)]
    return outcomes


def _figures(outcomes):
    groups = defaultdict(list, all=outcomes)
    for outcome in outcomes:
        groups[outcome.pair.group].append(outcome)
    figures = {}
    for name, group in sorted(groups.items()):
        figures[f"{name}_pairs"] = len(group)
        for label, count in (
            ("first", sum(outcome.is_among(1) for outcome in group)),
            ("in_five", sum(outcome.is_among(5) for outcome in group)),
            ("no_hit", sum(not outcome.hits for outcome in group)),
        ):
            figures[f"{name}_{label}_percent"] = round(100 * count / len(group), 1)
    return figures
