"""Turns a scope and filters into SQL about the table of search terms, which it calls `entry`."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time

from django.utils import timezone

from authority.db.arrays import array_literal
from authority.gnd.directory import RECORD_TYPES, TYPE_LABELS
from authority.gnd.folding import search_words
from authority.lookup.names.scope import Scope
from authority.models import current_code_lists

from .below import FurtherDown, further_down
from .filters import Filters
from .targets import TARGET_TYPES, Targets, targets_of
from .terms import FIRST_YEAR, LAST_YEAR, Kind, period_terms, term

_MAX_SOURCE_WORDS = 12
# No record has this term.
_NOTHING = "'-'"
# The subquery hides the terms from the planner. It then takes them for rare, and uses the index.
_HAS_TERMS = "entry.terms @@ (SELECT %(terms)s::tsquery)"
# Further down, a record has the terms of all filters but "under".
_IS_FURTHER_DOWN = """
    entry.record_id = ANY(%(further_down)s::bigint[])
    AND (entry.terms @@ (SELECT %(other_terms)s::tsquery)) IS TRUE
"""
# The condition on the kind is that of the index revision_made_here.
_CHANGES = """
    FROM authority_revision revision WHERE revision.kind <> 'imported'
    AND (%(changed_by)s::bigint IS NULL OR revision.by_id = %(changed_by)s)
    AND revision.at BETWEEN coalesce(%(since)s, '-infinity'::timestamptz)
                        AND coalesce(%(until)s, 'infinity'::timestamptz)
"""


@dataclass(frozen=True)
class Condition:
    """A search's filters as SQL with its parameters.

    `targets` has, for each filter on a relation, the records that its text was taken to mean.
    """

    parameters: dict[str, object]
    is_about_changes: bool
    targets: dict[str, Targets]
    below: FurtherDown

    @property
    def _has_terms(self) -> str:
        return f"({_HAS_TERMS} OR {_IS_FURTHER_DOWN})" if self.below.ids else _HAS_TERMS

    @property
    def by_index(self) -> str:
        """Finds the rows through an index. What was changed here is little beside the whole GND."""
        if self.is_about_changes:
            changed = f"ARRAY(SELECT DISTINCT record_id {_CHANGES})"
            return f"entry.record_id = ANY({changed}) AND ({self._has_terms}) IS TRUE"
        return self._has_terms

    @property
    def by_row(self) -> str:
        """Tests rows that are found in another way. IS TRUE keeps the planner from the index."""
        changed = f" AND EXISTS (SELECT {_CHANGES} AND revision.record_id = entry.record_id)"
        return f"({self._has_terms}) IS TRUE" + (changed if self.is_about_changes else "")


def condition_for(scope: Scope, filters: Filters) -> Condition:
    targets = _targets(filters)
    parts = [*_code_parts(scope), *_parts(filters), *_relation_parts(filters, targets)]
    under, below = [], FurtherDown()
    if filters.under:
        codes = {code.code for code in current_code_lists().every("relation") if code.broader}
        under = [_relation_part(targets["under"], codes)]
        below = further_down(under[0], codes)
    # To ask for every type would make the index read an entry of every record.
    every_type = RECORD_TYPES if scope.for_linking else TYPE_LABELS
    if not (parts or under) or not set(scope.types) >= set(every_type):
        parts.append(_any_of(term(Kind.TYPE, record_type) for record_type in scope.types))
    if scope.for_linking:
        parts.append("!" + _any_of([term(Kind.TAKES_NO_LINKS)]))
    parameters = {
        "terms": " & ".join(parts + under),
        "other_terms": " & ".join(parts) or f"!{_NOTHING}",
        "further_down": array_literal(below.ids),
        "changed_by": filters.changed_by,
        "since": _moment(filters.changed_since, time.min),
        "until": _moment(filters.changed_until, time.max),
    }
    return Condition(dict(parameters), filters.is_about_changes, targets, below)


def _moment(day: date | None, clock: time) -> datetime | None:
    return datetime.combine(day, clock, timezone.get_current_timezone()) if day else None


def _any_of(terms: Iterable[str]) -> str:
    return "(" + (" | ".join(f"'{text}'" for text in sorted(terms)) or _NOTHING) + ")"


def _code_parts(scope: Scope) -> Iterator[str]:
    codes = {Kind.ENTITY: scope.entity_code, Kind.SUBSET: scope.subset, Kind.LEVEL: scope.level}
    yield from (_any_of([term(kind, code)]) for kind, code in codes.items() if code)


def _parts(filters: Filters) -> Iterator[str]:
    codes = {Kind.COUNTRY: filters.country.upper(), Kind.CATEGORY: filters.category}
    yield from (_any_of([term(kind, code)]) for kind, code in codes.items() if code)
    if filters.source:
        words = search_words(filters.source)[:_MAX_SOURCE_WORDS]
        yield from [_any_of([term(Kind.SOURCE, word)]) for word in words] or [_NOTHING]
    for kind, first, last in (
        (Kind.BEGUN, filters.born_from, filters.born_to),
        (Kind.ENDED, filters.died_from, filters.died_to),
    ):
        if first is not None or last is not None:
            first, last = (
                FIRST_YEAR if first is None else first,
                LAST_YEAR if last is None else last,
            )
            yield _any_of(period_terms(kind, max(first, FIRST_YEAR), min(last, LAST_YEAR)))


def _targets(filters: Filters) -> dict[str, Targets]:
    return {
        name: targets_of(text, record_types, is_profession=name == "profession")
        for name, record_types in TARGET_TYPES.items()
        if (text := getattr(filters, name))
    }


def _relation_parts(filters: Filters, targets: dict[str, Targets]) -> Iterator[str]:
    if filters.relation and not filters.related:
        yield _any_of([term(Kind.RELATION_CODE, filters.relation)])
    for name, found in targets.items():
        if name != "under":
            yield _relation_part(found, _relation_codes(name, filters))


def _relation_codes(name: str, filters: Filters) -> Collection[str]:
    """The relation codes that the named filter accepts; empty if any will do."""
    if name == "related":
        return filters.relation.split()
    return {"born_in": ["ortg"], "died_in": ["orts"], "profession": ["berc", "beru"]}[name]


def _relation_part(targets: Targets, codes: Collection[str]) -> str:
    values = [
        *((Kind.TARGET_NUMBER, number) for number in targets.numbers),
        *((Kind.TARGET_NAME, key) for key in targets.keys),
    ]
    if codes:
        return _any_of(term(kind, value, code) for kind, value in values for code in codes)
    return "(" + " | ".join(f"'{term(kind, value, '')}':*" for kind, value in values) + ")"
