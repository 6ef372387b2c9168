"""The leader and field 008, which MARC fills from what the record says anyway."""

from ...record import MARC_PREFIX, Field, Record
from ...system_fields import stamp_date
from .model import LEADER

LEADER_DIFFERENCES = MARC_PREFIX + LEADER
FIXED_DATA_DIFFERENCES = MARC_PREFIX + "008"
NO_DATE = "||||||"

_STATUS = {"": "n", "zu": "x", "zd": "d"}
# Lengths and the character set describe the file, not the record.
_LEADER_POSITIONS = (5, 7, 8, 17, 18, 19)
_OLD_LEADER_POSITIONS = (5, 7, 8, 17, 19)


def usual_leader(record: Record) -> str:
    complete = record.level in ("1", "2", "z") and record.type != "n"
    return f"00000{_STATUS.get(record.change_code, 'c')}z  a2200000{'n' if complete else 'o'}c 4500"


def usual_fixed_data(record: Record) -> str:
    entered = stamp_date(record.get("001", "0"))[2:] or NO_DATE
    kind = "b" if record.is_reference else "a"
    subject_rules = "z" if "s" in record.subsets else "n"
    use = {"s": "ba", "n": "ab"}.get(record.type, "aa")
    person = {"p": "a", "n": "b"}.get(record.type, "n")
    established = "a"
    if record.is_reference:  # It is no heading, so nothing may be entered under it.
        use, established = "bb", "n"
    return f"{entered}n||{kind}z{subject_rules}nn{use}bn           | a{person}{established}    |c"


def leader(record: Record) -> str:
    # A record that is marked for redirect or deletion says so, whatever its status was.
    return _patched(
        usual_leader(record), record, LEADER_DIFFERENCES, skip=5 if record.change_code else -1
    )


def fixed_data(record: Record) -> str:
    return _patched(usual_fixed_data(record), record, FIXED_DATA_DIFFERENCES)


def _patched(usual: str, record: Record, tag: str, skip: int = -1) -> str:
    differences = record.first(tag)
    if differences is None:
        return usual
    stated = dict(differences.subfields)
    return "".join(
        char if at == skip else stated.get(f"{at:02}", char) for at, char in enumerate(usual)
    )


def differences(
    record: Record, stated_leader: str, stated_fixed_data: str, *, modern: bool
) -> list[Field]:
    """The positions in which a file departs from the usual values.

    An editor that collapses blanks leaves both too short, and their positions mean nothing.
    """
    fields = []
    positions = _LEADER_POSITIONS if modern else _OLD_LEADER_POSITIONS
    for tag, stated, usual, compared in (
        (LEADER_DIFFERENCES, stated_leader, usual_leader(record), positions),
        (FIXED_DATA_DIFFERENCES, stated_fixed_data, usual_fixed_data(record), range(40)),
    ):
        if len(stated) == len(usual) and stated != usual:
            found = tuple([(f"{at:02}", stated[at]) for at in compared if stated[at] != usual[at]])
            fields += [Field(tag, found)] if found else []
    return fields
