"""Keeps the worklist in step with the records and the code lists, a few records at a time.

Checking is slower than loading, so a write only notes which records are due.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from authority.actions.guards import sole_writer
from authority.db.copy import copy_lines
from authority.db.sql import execute, fetch
from authority.gnd.codes import CodeLists
from authority.gnd.rules.digest import rulebook_digest
from authority.lookup.faults.findings import Checked, check_stored, is_listed, kind_of
from authority.models import (
    CODE_MODELS,
    AuthorityRecord,
    CheckState,
    FaultKind,
    PendingCheck,
    current_code_lists,
)

# A save waits for at most this many records to be checked.
STEP = 100
_MAX_CODES_FOLLOWED = 20
_MAX_RECORDS_FOLLOWED = 200_000
_MAX_COUNTED = 100_000
# A note that is there already is written again, by which `full_check` knows an outdated result.
RENEW_NOTE = "ON CONFLICT (record_id) DO UPDATE SET record_id = excluded.record_id"
_NOTE = f"""
    INSERT INTO authority_pendingcheck SELECT DISTINCT id FROM ({{ids}}) AS due(id)
    WHERE id <= (SELECT checked_up_to FROM authority_checkstate) {RENEW_NOTE}
"""
_THESE_AND_LATER = """
    SELECT id FROM authority_authorityrecord WHERE id = ANY(%s::bigint[])
    UNION ALL SELECT id FROM authority_authorityrecord WHERE id > %s
"""

# How often a record has each kind of fault, which is a rule, a tag, a code and the record's type.
FaultCounts = Mapping[tuple[str, str, str, str], int]


def mark_due(ids: Collection[int]) -> None:
    execute(_NOTE.format(ids="SELECT unnest(%s::bigint[])"), [list(ids)])


def mark_linking_records_due(ids: Collection[int]) -> None:
    if ids:
        execute(
            _NOTE.format(ids="SELECT record_id FROM authority_relation WHERE target_id = ANY(%s)"),
            [list(ids)],
        )


def mark_all_due() -> None:
    CheckState.objects.update(checked_up_to=0)


def check_due_records() -> int:
    """Checks the next records that are due, and tells how many are left, up to a limit."""
    follow_code_lists()
    if due_count(1):
        with sole_writer():
            lists, state = current_code_lists(), CheckState.objects.get()
            pending = list(PendingCheck.objects.order_by("pk").values_list("pk", flat=True)[:STEP])
            _check(list(AuthorityRecord.objects.filter(id__in=pending)), lists)
            _check_following(state, lists, STEP - len(pending))
    return due_count()


def due_count(most: int = _MAX_COUNTED) -> int:
    checked_up_to = CheckState.objects.values_list("checked_up_to", flat=True).first() or 0
    unchecked = AuthorityRecord.objects.filter(id__gt=checked_up_to).order_by("id").values("id")
    return min(most, PendingCheck.objects.values("pk")[:most].count() + unchecked[:most].count())


def remove_faults(ids: Collection[int]) -> None:
    """Takes the records' faults off the worklist. Call it before the records are removed."""
    store_faults({id_: {} for id_ in ids})


def _check_following(state: CheckState, lists: CodeLists, limit: int) -> None:
    if rows := list(
        AuthorityRecord.objects.filter(id__gt=state.checked_up_to).order_by("id")[:limit]
    ):
        _check(rows, lists)
        CheckState.objects.update(checked_up_to=rows[-1].id)


def _basis(lists: CodeLists) -> dict[str, str]:
    """All that findings depend on besides the records; labels do not count."""
    basis = {"rules": rulebook_digest(), "rules off": " ".join(sorted(lists.rules_off))}
    for name in CODE_MODELS:
        for code in lists.every(name):
            basis[f"{name} {code.tag} {code.code}"] = (
                f"{code.status} {code.binding} {code.types} {code.tolerated_types}"
                f" {code.entity_codes} {code.reciprocal} {code.broader} {code.requires}"
                f" {code.blocks_deletion}"
            )
    return basis


def follow_code_lists() -> None:
    """Notes the records that have a code which was changed since the last check."""
    state, _created = CheckState.objects.get_or_create(id=1)
    lists = current_code_lists()
    basis, earlier = _basis(lists), state.checked_against
    changed = {key for key in basis.keys() | earlier.keys() if basis.get(key) != earlier.get(key)}
    if not changed:
        return
    # This reads every record, so saves must not wait for it. They note their own records.
    due = _records_with(changed, lists, state.checked_up_to)
    with sole_writer():
        if not CheckState.objects.filter(checked_against=earlier).update(checked_against=basis):
            return  # Another worker was quicker.
        if due is None:
            mark_all_due()
        else:
            execute(_NOTE.format(ids=_THESE_AND_LATER), [due, state.checked_up_to])


def _records_with(keys: set[str], lists: CodeLists, up_to: int) -> list[int] | None:
    """None where it is simpler to check all again."""
    if len(keys) > _MAX_CODES_FOLLOWED or any(key.startswith(("rules", "level")) for key in keys):
        return None
    codes = {key.split()[-1] for key in keys}
    codes |= {code.code for code in lists.every("relation") if code.reciprocal in codes}
    found = fetch(
        "SELECT id FROM authority_authorityrecord WHERE id <= %s AND fields LIKE ANY(%s) LIMIT %s",
        [up_to, [f'%,"{code}"]%' for code in codes], _MAX_RECORDS_FOLLOWED + 1],
    )
    return None if len(found) > _MAX_RECORDS_FOLLOWED else [id_ for (id_,) in found]


def _check(rows: Sequence[AuthorityRecord], lists: CodeLists) -> None:
    if rows:
        store_faults({item.row.id: count_faults(item) for item in check_stored(rows, lists)})


def count_faults(checked: Checked) -> FaultCounts:
    counts: dict[tuple[str, str, str, str], int] = {}
    for finding in filter(is_listed, checked.findings):
        kind = (*kind_of(finding), checked.row.type)
        counts[kind] = counts.get(kind, 0) + 1
    return counts


def store_faults(faults: Mapping[int, FaultCounts]) -> None:
    """Replaces these records' faults on the worklist, so that they are no longer due.

    Call it as sole writer.
    """
    ids = list(faults)
    kinds = {
        (kind.rule, kind.tag, kind.code, kind.type): kind.id for kind in FaultKind.objects.all()
    }
    for rule, tag, code, record_type in set().union(*faults.values()) - kinds.keys():
        kinds[rule, tag, code, record_type] = FaultKind.objects.create(
            rule=rule, tag=tag, code=code, type=record_type
        ).id
    totals: Counter[int] = Counter()
    for kind_id, times in fetch(
        "DELETE FROM authority_fault WHERE record_id = ANY(%s) RETURNING kind_id, times", [ids]
    ):
        totals[kind_id] -= times
    lines = []
    for id_, counts in faults.items():
        for kind, times in counts.items():
            totals[kinds[kind]] += times
            lines.append(f"{id_}\t{kinds[kind]}\t{times}")
    copy_lines("authority_fault (record_id, kind_id, times)", lines)
    execute(
        "UPDATE authority_faultkind kind SET total = total + change FROM unnest(%s::bigint[],"
        " %s::int[]) AS changes(id, change) WHERE kind.id = changes.id AND change <> 0",
        [list(totals), list(totals.values())],
    )
    execute("DELETE FROM authority_pendingcheck WHERE record_id = ANY(%s)", [ids])
