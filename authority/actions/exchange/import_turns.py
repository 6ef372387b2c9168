"""Divides a batch of an import, so that no part of it holds the write lock for long."""

from collections import defaultdict
from collections.abc import Sequence

from authority.models import AuthorityRecord, Standing

from .import_items import Item, numbers_of

# Comparing or joining a record with its stored version takes up to forty times as long as loading one.
TOUCHED_PER_TURN = 20


def turns_for(items: Sequence[Item], *, is_first_load: bool = False) -> list[list[int]]:
    """The positions of the items that go together. All versions of a record are in one turn."""
    costly = _touched_records(items) | ({} if is_first_load else _in_another_form(items))
    if items and not costly:
        return [list(range(len(items)))]
    by_turn = defaultdict(list)
    ranks: dict[int, int] = {}
    for position, item in enumerate(items):
        ids = [costly[number] for number in item.rows.numbers & costly.keys()] if item.rows else []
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


def _in_another_form(items: Sequence[Item]) -> dict[str, int]:
    """The ids by number of records that come again with their stored date, as in another format."""
    if len(items) <= TOUCHED_PER_TURN:
        return {}
    dated = {item.rows.gnd_id or item.rows.idn: item.rows for item in items if item.rows}
    stored = AuthorityRecord.objects.numbered(dated).values_list(
        "id", "gnd_id", "idn", "import_stamp", "import_digests"
    )
    return {
        number: record_id
        for record_id, gnd_id, idn, stamp, digests in stored
        if (rows := dated.get(gnd_id) or dated.get(idn))
        and "" != rows.stamp == stamp
        and rows.digest not in digests
        for number in (gnd_id, idn)
    }
