"""Names as other people wrote them, each with the GND number that they linked."""

import csv
import hashlib
from typing import NamedTuple

from tests.helpers import CORPUS

PAIRS_FILE = CORPUS / "names" / "pairs.tsv"


class Pair(NamedTuple):
    typed: str
    gnd_id: str
    type: str
    source: str

    @property
    def is_for_tuning(self):
        """By record, so that no two spellings of one name fall into different halves."""
        return hashlib.sha256(self.gnd_id.encode()).digest()[0] % 2 == 0

    @property
    def group(self):
        if self.type == "p":
            return f"{self.source}_persons"
        return "subjects_and_bodies"


def read_pairs(path, *, for_tuning=False):
    """One half of a table that has the columns of `Pair`."""
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        pairs = [Pair(*(row[column] for column in Pair._fields)) for row in rows]
    return [pair for pair in pairs if pair.is_for_tuning == for_tuning]
