"""What a sequence of steps has done so far, and so what may be expected of the database."""

import random
from collections import defaultdict
from itertools import count
from typing import NamedTuple

from authority.gnd.headings import link_for
from authority.gnd.record import Field
from authority.models import SYSTEM, AuthorityRecord, User
from tests.helpers import imported, written

from .gnd import LINK_TAGS, Gnd, new_record, variant

RIGHTS = [
    ("admin", "1", ""),
    ("cataloguer", "1", ""),
    ("cataloguer", "1", "f"),
    ("cataloguer", "3", ""),
    ("cataloguer", "4", "f"),
    ("reader", "1", ""),
]


class File(NamedTuple):
    """`gnd_number` is empty for a file that gndweb wrote."""

    content: bytes
    gnd_number: str = ""


class World:
    def __init__(self, seed):
        self.random, self.gnd = random.Random(seed), Gnd()
        self.users = [
            User.objects.create_user(
                f"{role}-{level}{subsets}", role=role, level=level, subsets=subsets
            )
            for role, level, subsets in RIGHTS
        ]
        self.log, self.files, self.unread_deliveries = [], [], []
        # By record id, the variant names that edits have added and removed.
        self.added, self.removed = defaultdict(set), defaultdict(set)
        # An entity goes by its first number. Each link has a remark that tells it from all others.
        self.link_targets, self._merged_into = {}, {}
        self.wrong_numbers = {}  # By record id, until they are corrected.
        self._serial = count(1)
        self._fill_gnd()

    def _fill_gnd(self):
        for record_type, level in ("s1", "s3", "s4", "sz", "p1", "p3", "p4", "s1", "p1"):
            item = new_record(record_type, level, self.name("Name"))
            self.gnd.create(item.plus(variant(record_type, self.name("Gnd"))))
        numbers = list(self.gnd.versions)
        for number in numbers[:-2]:
            target = self.gnd.newest(self.random.choice([n for n in numbers[-4:] if n != number]))
            link = self.link(link_for(target), target.type, target.gnd_id)
            self.gnd.store(number, self.gnd.newest(number).plus(link))
            imported(written("marcxml", self.gnd.newest(number)).encode(), by=SYSTEM)
        self.unloaded = numbers[-2:]

    def name(self, start):
        return start + "".join("abcdefghij"[int(digit)] for digit in str(next(self._serial)))

    def link(self, target, record_type, entity):
        remark = self.name("Link")
        self.link_targets[remark] = entity
        return Field(LINK_TAGS[record_type], (("4", "rela"), ("v", remark)), target)

    def any_user(self):
        return self.random.choices(self.users, weights=[2, 5, 2, 2, 2, 1])[0]

    def any_row(self, **filters):
        rows = list(AuthorityRecord.objects.filter(**filters).order_by("id"))
        # Faults show when many steps meet in few records.
        weights = [4 if row.version > 1 or row.local_id else 1 for row in rows]
        return self.random.choices(rows, weights)[0] if rows else None

    def entity_of(self, row):
        return row.local_id or self.entity_numbered(row.gnd_id)

    def entity_numbered(self, number):
        [gnd_id] = [n for n in self.gnd.versions if number in (n, self.gnd.newest(n).idn)] or [
            number
        ]
        return next((local for local, n in self.gnd.minted.items() if n == gnd_id), gnd_id)

    def declare_same(self, one, other):
        if self.group(one) != self.group(other):
            self._merged_into[self.group(one)] = self.group(other)

    def group(self, entity):
        """Someone has said that the entities of a group are one, even if that was undone."""
        return self.group(self._merged_into[entity]) if entity in self._merged_into else entity
