"""Merging two records: which one wins, what moves to it, and what becomes of links."""

from collections.abc import Collection, Iterator

from .differences import content
from .directory import ALL_FIELDS, RELATION_TAGS, is_editable
from .headings import FIRST_CREATOR_CODES, is_same_name, name_text, own_name
from .messages import Message, _
from .record import HEADING_TAGS, Field, Link, Record
from .system_fields import stamp_date

_MOVED_FIELDS = ("023", "024", "028", "034", "039", "083", "089", "913")
_MOVED_CODES = ("011", "012")
_NEVER_OFFERED = {"005", "010", "682", "689", "903", *_MOVED_FIELDS, *_MOVED_CODES}
_SINGLE_RELATIONS = {
    "datl",
    "datx",
    "datb",
    "datv",
    "datj",
    "ortg",
    "orts",
    "berc",
    *FIRST_CREATOR_CODES,
}
_LEADING_FILES = {"b": "gkd", "f": "gkd", "g": "swd", "u": "dma"}


def _standing(record: Record) -> list[tuple[object, Message]]:
    """The record's rank by each criterion for a merge's winner, with its reason. Lower is better."""
    file = _LEADING_FILES.get(record.type, "")
    origins = record.values("039", "a") + record.values("913", "S")
    return [
        (not record.gnd_id, _("it has a GND number")),
        (file not in origins, _("it comes from the %(file)s", file=file.upper())),
        (record.level or "z", _("it has the better level")),
        (record.type == "p" and "s" not in record.subsets, _("it is in Teilbestand s")),
        (stamp_date(record.get("001", "0")) or "9", _("it is older")),
    ]


def precedence(one: Record, other: Record) -> tuple[bool, Message | None]:
    """Whether `one` wins by the GND's rules, and why the winner does; no reason in a tie."""
    for (own, reason), (others, other_reason) in zip(_standing(one), _standing(other), strict=True):
        if own != others:
            wins = str(own) < str(others)
            return wins, reason if wins else other_reason
    return True, None


def with_moved_fields(winner: Record, loser: Record) -> Record:
    """The winner with what the GND's system moves, and without its links to the loser."""
    moved = [field for tag in _MOVED_FIELDS for field in loser.all(tag)]
    if loser.gnd_id:
        moved.append(Field("039", (("a", "gnd"), ("0", loser.gnd_id))))
    numbers = {loser.gnd_id, loser.idn}
    kept = [field for field in winner.fields if not (field.link and field.link.numbers & numbers)]
    there = set(map(content, kept))
    merged = Record.of([*kept, *(field for field in moved if content(field) not in there)])
    for tag in _MOVED_CODES:
        merged = _with_values(merged, tag, "a", loser.values(tag, "a"))
    return _with_values(merged, "006", "z", loser.values("006", "a") + loser.values("006", "z"))


def _with_values(record: Record, tag: str, code: str, values: list[str]) -> Record:
    first, *rest = record.all(tag) or [Field(tag)]
    there = {value for _code, value in first.subfields}
    new = [(code, value) for value in dict.fromkeys(values) if value not in there]
    return (
        record.without(tag).plus(first.with_subfields([*first.subfields, *new]), *rest)
        if new
        else record
    )


def movable_fields(winner: Record, loser: Record) -> Iterator[tuple[int, Field]]:
    """What a person may move, by its position in the loser. The heading becomes a variant."""
    there, numbers = set(map(content, winner.fields)), {winner.gnd_id, winner.idn}
    for position, field in enumerate(loser.fields):
        if field.tag in _NEVER_OFFERED or not is_editable(field.tag):
            continue
        if field.tag == "008" and winner.type != loser.type:
            continue
        offered = field
        if field.tag[0] in "14" and field.tag in ALL_FIELDS and ALL_FIELDS[field.tag].name_kind:
            offered = _as_variant(field, winner.type)
            if winner.heading_field and is_same_name(
                own_name(offered), own_name(winner.heading_field)
            ):
                continue
        is_allowed = offered.tag not in ALL_FIELDS or ALL_FIELDS[offered.tag].allows(winner.type)
        links_winner = field.link and field.link.numbers & numbers
        if is_allowed and not links_winner and content(offered) not in there:
            there.add(content(offered))
            yield position, offered


def _as_variant(field: Field, record_type: str) -> Field:
    tag = "4" + HEADING_TAGS.get(record_type, "100")[1:]
    if tag[1:] == field.tag[1:]:
        return field._replace(tag=tag)
    return Field(tag, (("P" if tag == "400" else "a", name_text(own_name(field))),))


def with_chosen_fields(winner: Record, loser: Record, positions: Collection[int]) -> Record:
    """Codes join the winner's list; any other field that may occur once replaces the winner's."""
    for position, field in list(movable_fields(winner, loser)):
        spec = ALL_FIELDS.get(field.tag)
        if position not in positions:
            continue
        if spec is None or spec.repeatable:
            winner = winner.plus(field)
        elif "a" in spec.subfields and spec.subfields["a"].pica3 == "list":
            winner = _with_values(winner, field.tag, "a", field.values("a"))
        else:
            winner = winner.without(field.tag).plus(field)
    return winner


def redirected(loser: Record, winner: Link) -> Record:
    return loser.without("010", "682", "689").plus(
        Field("010", (("a", "u"),)), Field("682", (), winner)
    )


def relinked(record: Record, numbers: set[str], winner: Link, winner_type: str) -> Record:
    """Links to `numbers` go to the winner with their $4. One that is there already takes the remarks."""
    fields = list(record.fields)
    for field in record.fields:
        if not (field.link and field.link.numbers & numbers):
            continue
        tag = RELATION_TAGS[winner_type] if field.tag in RELATION_TAGS.values() else field.tag
        if winner_type not in ALL_FIELDS[tag].links_to:
            continue
        own = tuple((code, value) for code, value in field.subfields if len(code) == 1)
        moved = Field(tag, own, winner)
        twin = next(
            (other for other in fields if other is not field and _is_same_relation(other, moved)),
            None,
        )
        if twin is None:
            fields[fields.index(field)] = moved
        else:
            extra = [
                (code, value)
                for code, value in moved.subfields
                if (code, value) not in twin.subfields
                and (code in "v5" or (code in "XY" and not twin.get(code)))
            ]
            fields[fields.index(twin)] = twin.with_subfields([*twin.subfields, *extra])
            fields.remove(field)
    return Record.of(fields)


def _is_same_relation(one: Field, other: Field) -> bool:
    same_target = one.link and other.link and one.link.numbers & other.link.numbers
    # $b is the source of a title's heading.
    return (
        bool(same_target)
        and one.tag == other.tag
        and all(one.get(c) == other.get(c) for c in "4Zb")
    )


def competes(field: Field, winner: Record) -> bool:
    """Whether the winner has its own answer to a question that has just one."""
    if field.get("4") in _SINGLE_RELATIONS:
        return field.get("4") in winner.values(field.tag, "4")
    return (
        field.tag in ALL_FIELDS
        and not ALL_FIELDS[field.tag].repeatable
        and bool(winner.all(field.tag))
    )
