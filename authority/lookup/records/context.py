"""Gives the rules what the database knows about a record's links."""

from collections.abc import Collection
from functools import lru_cache

from authority.db.sql import fetch
from authority.gnd.codes import CodeLists
from authority.gnd.identifiers import own_numbers
from authority.gnd.record import Record
from authority.gnd.rules import Context, Target
from authority.models import AuthorityRecord

from .loading import Targets
from .numbers import winner

# UNION drops rows that were seen, so a cycle in old data ends the walk too.
_LEADS_BACK = """
    WITH RECURSIVE above(id, number) AS (
        SELECT %(start)s::bigint, ''::varchar COLLATE "C"
        UNION
        SELECT relation.target_id, relation.number::varchar
        FROM above
        JOIN authority_relation relation ON relation.record_id = above.id
        JOIN authority_relationcode code ON code.tag = relation.tag AND code.code = relation.code
        WHERE code.broader
    )
    SELECT 1 FROM above WHERE id = %(own)s OR number = ANY(%(numbers)s) LIMIT 1
"""
_BROADER = """
    SELECT target_id FROM authority_relation JOIN authority_relationcode code USING (tag, code)
    WHERE record_id = %s AND code.broader AND target_id IS NOT NULL
"""


def rule_context(
    record: Record,
    targets: Targets,
    code_lists: CodeLists,
    *,
    row: AuthorityRecord | None = None,
    stored: Record | None = None,
    excused: Collection[str] | None = None,
) -> Context:
    own_id = row.id if row else None
    changes = {target.id: (target.version, target.changed_at) for target in targets.values()}
    answers: dict[int, bool] = {}

    def leads_back(target: Target) -> bool:
        if target.key not in answers:
            answers[target.key] = _leads_back(target.key, own_id, list(own_numbers(record)))
        return answers[target.key]

    return Context(
        code_lists,
        {number: _target(target) for number, target in targets.items()},
        stored,
        own_id,
        excused,
        leads_back,
        lambda target: _read(target.key, changes[target.key]),
    )


def _leads_back(start: int, own_id: int | None, numbers: list[str]) -> bool:
    if own_id is None and not numbers:
        return False
    return bool(fetch(_LEADS_BACK, {"start": start, "own": own_id, "numbers": numbers}))


@lru_cache(maxsize=2000)
def _read(record_id: int, last_change: object) -> Record | None:
    """Reads a record, and caches it until it changes: the same few are linked everywhere."""
    row = AuthorityRecord.objects.filter(id=record_id).first()
    return row.as_saved() if row else None


def has_broader_cycle(record_id: int) -> bool:
    broader = fetch(_BROADER, [record_id])
    return any(_leads_back(start, record_id, []) for (start,) in broader)


def _target(row: AuthorityRecord) -> Target:
    final = winner(row)
    return Target(
        row.id,
        row.link,
        row.type,
        row.change_code,
        final.link if final.takes_links and final != row else None,
    )
