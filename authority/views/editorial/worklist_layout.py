"""Orders the worklist so that each rule is stated once, and what it can mend comes first."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import urlencode

from authority.gnd.plain.rule_titles import PLAIN_TITLES
from authority.gnd.rules.across_records import RECIPROCAL_MISSING, TEXT_NOT_LINKED
from authority.gnd.rules.registry import LABELS, has_safe_fix
from authority.lookup.faults.findings import Proposal
from authority.lookup.faults.worklist import Selection, WorkItem
from authority.models import AuthorityRecord, FaultKind, User
from authority.translation import translated
from authority.views.record.display import code_meaning
from authority.views.record.wording import Wording, field_label

# The worklist finds their proposals in other records or in the code lists.
_LOOKED_UP = ("link-required", "code-retired", TEXT_NOT_LINKED, RECIPROCAL_MISSING)
_MAX_PLACES = 6


def rule_title(rule: str, *, shows_tags: bool = True) -> str:
    if rule not in LABELS:
        return rule
    title = LABELS[rule]
    return translated(title if shows_tags else PLAIN_TITLES.get(title.en, title))


class Count(NamedTuple):
    """A number of faults. `query` is the query string of the page that lists them."""

    label: str
    total: int
    query: str


class RuleLine(NamedTuple):
    title: str
    total: int
    query: str
    has_proposals: bool
    places: list[Count]
    more_places: list[Count]
    types: list[Count]


def rule_lines(selection: Selection, wording: Wording, types: Iterable[str]) -> list[RuleLine]:
    by_rule: dict[str, list[FaultKind]] = defaultdict(list)
    for kind in selection.kinds():
        by_rule[kind.rule].append(kind)
    lines = [
        _rule_line(selection._replace(rule=rule), kinds, wording, types)
        for rule, kinds in by_rule.items()
    ]
    return sorted(lines, key=lambda line: (not line.has_proposals, -line.total, line.title))


def _rule_line(
    selection: Selection, kinds: list[FaultKind], wording: Wording, types: Iterable[str]
) -> RuleLine:
    by_place: Counter[Selection] = Counter()
    by_type: Counter[str] = Counter()
    for kind in kinds:
        by_place[selection._replace(tag=kind.tag, code=kind.code)] += kind.total
        by_type[kind.type] += kind.total
    labels = Counter(place_label(place, wording) for place in by_place)
    places = [
        Count(
            place_label(place, wording, in_full=labels[place_label(place, wording)] > 1),
            total,
            urlencode(place.filters),
        )
        for place, total in by_place.most_common()
    ]
    return RuleLine(
        rule_title(selection.rule, shows_tags=wording.shows_tags),
        by_type.total(),
        urlencode(selection.filters),
        selection.rule in _LOOKED_UP or has_safe_fix(selection.rule),
        places[:_MAX_PLACES],
        places[_MAX_PLACES:],
        [
            Count(kind, by_type[kind], urlencode(selection._replace(type=kind).filters))
            for kind in types
        ],
    )


def place_label(selection: Selection, wording: Wording, *, in_full: bool = False) -> str:
    """The field and code that a selection is about; `in_full` tells like labels apart."""
    if wording.shows_tags:
        return f"{wording.tag(selection.tag)} {selection.code}".strip()
    tag, code = selection.tag, selection.code
    if meaning := code_meaning(tag, "a", code, wording.kinds.lists):
        return meaning
    if in_full and field_label(tag):
        return f"{field_label(tag)}: {wording.label(tag, code)}" if code else field_label(tag)
    return wording.label(tag, code) if tag else ""


class Button(NamedTuple):
    value: str
    label: str


class ItemLine(NamedTuple):
    """A fault of one record. `lock` says why the user may not change the record."""

    row: AuthorityRecord
    place: str
    text: str
    message: str
    buttons: list[Button]
    lock: str


class ItemGroup(NamedTuple):
    """The lines of one rule. `message` is the one that all its lines share, if they do."""

    title: str
    message: str
    has_proposals: bool
    lines: list[ItemLine]


def item_groups(items: list[WorkItem], user: User, wording: Wording) -> list[ItemGroup]:
    """Groups the items by rule. Those with a proposal that the user may apply come first."""
    grouped: dict[tuple[bool, str], list[ItemLine]] = defaultdict(list)
    for item in items:
        line = _item_line(item, user, wording.for_type(item.checked.row.type))
        grouped[bool(line.buttons), item.finding.rule].append(line)
    groups = []
    for (has_proposals, rule), lines in grouped.items():
        messages = {line.message for line in lines}
        shared = messages.pop() if len(messages) == 1 else ""
        lines.sort(key=lambda line: line.message)
        title = rule_title(rule, shows_tags=wording.shows_tags)
        groups.append(ItemGroup(title, shared, has_proposals, lines))
    return sorted(groups, key=lambda group: not group.has_proposals)


def _item_line(item: WorkItem, user: User, wording: Wording) -> ItemLine:
    row, record, finding = item.checked.row, item.checked.record, item.finding
    lock = user.rights.record_lock(row.level)
    buttons = [
        Button(f"{row.id}.{proposal.finding.fix_name}", translated(fix.label))
        for proposal in item.proposals
        if may_apply(proposal, row, user) and (fix := wording.finding(proposal.finding).fix)
    ]
    return ItemLine(
        row,
        wording.place(finding, record),
        "" if finding.position is None else wording.text(record.fields[finding.position]),
        translated(wording.finding(finding).message),
        buttons,
        translated(lock) if lock else "",
    )


def may_apply(proposal: Proposal, row: AuthorityRecord, user: User) -> bool:
    level = (proposal.other or row).level
    return not (
        user.rights.record_lock(level) or user.rights.field_lock(proposal.finding.tag, level)
    )
