"""Divides a batch of an import, so that no part of it holds the write lock for long."""

from collections import defaultdict
from collections.abc import Sequence

from authority.models import AuthorityRecord, Standing

from .import_items import Item, numbers_of

# Comparing or joining a record that was touched here takes up to forty times as long as loading one.
TOUCHED_PER_TURN = 20


def turns_for(items: Sequence[Item]) -> list[list[int]]:
    """The positions of the items that go together. All versions of a record are in one turn."""
    touched = _touched_records(items)
    by_turn = defaultdict(list)
    ranks: dict[int, int] = {}
    for position, item in enumerate(items):
        ids = (
            [touched[number] for number in item.rows.numbers & touched.keys()] if item.rows else []
        )
        rank = ranks.setdefault(min(ids), len(ranks)) if ids else 0
        by_turn[rank // TOUCHED_PER_TURN].append(position)
    return list(by_turn.values())


def _touched_records(items: Sequence[Item]) -> dict[str, int]:
    """Their ids by number. They are not looked for where there are too few to matter."""
    if len(items) <= TOUCHED_PER_TURN or not Standing.objects.all()[TOUCHED_PER_TURN:].exists():
        return {}
    numbers = numbers_of(items)
    rows = AuthorityRecord.objects.numbered(numbers).brief().filter(standing__isnull=False)
    return {number: row.id for row in rows for number in row.numbers}
