"""Records that have the same name: duplicates of a record, and the target that a text means."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from authority.db.sql import fetch
from authority.gnd.folding import filing_key, search_key, search_words
from authority.gnd.headings import heading_with_dates, name_text, preferred_name
from authority.gnd.record import Name, Record, first_value
from authority.gnd.spelling import is_same_spelling
from authority.lookup.names import candidates
from authority.lookup.names.entries import IS_INDEXED, WITHOUT_QUALIFIER, name_entries
from authority.lookup.names.many_names import WantedText, by_key_of_each, qualified_of_each
from authority.lookup.names.scope import Scope
from authority.lookup.names.words import by_words
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import SIMILAR, Hit, add_details
from authority.lookup.records.rebuilds import rebuild_progress
from authority.models import AuthorityRecord

from .likely_same import sharing_a_number, with_similar_name

MAX_SHOWN = 6
_MAX_NAMES = 6
_MAX_CANDIDATES = 60
_QUALIFIED_PLACE = re.compile(r"(?P<name>[^(<,/]+?) ?[(<,/].+")
_SAME_FILING = f"""
    SELECT record_id FROM authority_indexedname
    WHERE type = %s AND filing = %s AND {IS_INDEXED} LIMIT 500
"""


def identical_headings(record: Record, own_id: int | None) -> list[AuthorityRecord]:
    """The same spelling, with the same dates in a person, and the same creator in a work."""
    name = preferred_name(record)
    if name is None or not name.parts:
        return []
    entries = list(name_entries(Record(()), name))
    if not entries:
        return []
    # The last entry that files is the most telling one: a work's is under its creator.
    filing = [entry.filing for entry in entries if entry.filing][-1]
    ids = {id_ for (id_,) in fetch(_SAME_FILING, [record.type, filing])}
    if rebuild_progress():  # A name that waits for the rebuild may still file as it did.
        same_key = candidates.by_key(entries[0].key, Scope((record.type,)), 500, prefix=False)
        ids.update(candidate.record_id for candidate in same_key)
    return [
        row
        for row in records_by_id(ids - {own_id}).values()
        if row.takes_links and _has_heading(row, name)
    ]


def _has_heading(row: AuthorityRecord, name: Name) -> bool:
    return is_same_spelling(heading_with_dates(row.link.name), heading_with_dates(name))


def likely_duplicates(record: Record, own_id: int | None) -> list[Hit]:
    """Records that share a number, a name, or surname and year of birth, or have a similar name.

    Another birth or creator rules out all but a shared number.
    """
    hits = {hit.record.id: hit for hit in sharing_a_number(record, own_id)}
    name = preferred_name(record)
    if name and name.parts and record.type:
        for hit in _duplicates_by_name(record, name, own_id):
            hits.setdefault(hit.record.id, hit)
    shown = list(hits.values())[:MAX_SHOWN]
    add_details(shown)
    return shown


def _duplicates_by_name(record: Record, name: Name, own_id: int | None) -> list[Hit]:
    scope = Scope((record.type,))
    same, similar = _with_same_name(record, name, scope), with_similar_name(name, scope)
    rows = records_by_id({candidate.record_id for candidate in same + similar} - {own_id})
    same.sort(
        key=lambda each: (each.record_id in rows and not rows[each.record_id].dates, -each.rank)
    )
    hits = [Hit(row, row.heading) for row in identical_headings(record, own_id)]
    for kind, found in (("", same), (SIMILAR, similar)):
        for candidate in found:
            row = rows.get(candidate.record_id)
            if row and row.takes_links and row.link.name and _may_be_same(name, row.link.name):
                hits.append(Hit(row, candidate.text, kind))
    return hits


def _with_same_name(record: Record, name: Name, scope: Scope) -> list[candidates.Candidate]:
    keys = dict.fromkeys(entry.key for entry in name_entries(record, name))
    whole_keys = [key for key in keys if key and not key.endswith(WITHOUT_QUALIFIER)]
    found = [
        candidate
        for key in whole_keys[:_MAX_NAMES]
        for candidate in candidates.by_key(key, scope, _MAX_CANDIDATES, prefix=False)
    ]
    born, surname = _birth(name), search_words(first_value(name.parts, "a"))
    if name.kind == "p" and born and surname:
        alternatives = [[record.type + word] for word in (*surname, str(born)) if word.isalnum()]
        found += by_words(alternatives, scope, _MAX_CANDIDATES)
    return found


def _birth(name: Name) -> int | None:
    year = re.match(r"[0-9]{3,4}(?=-)", name.dates)
    return int(year[0]) if year else None


def _may_be_same(one: Name, other: Name) -> bool:
    born, other_born = _birth(one), _birth(other)
    if born and other_born:
        return abs(born - other_born) <= 1
    if one.creator and other.creator:
        return search_key(name_text(one.creator)) == search_key(name_text(other.creator))
    return True


class _Namesakes(NamedTuple):
    """The records that have a name like a text.

    `spelled` have that very text, perhaps with a qualifier. `similar` have only its search key.
    """

    spelled: list[AuthorityRecord]
    similar: list[AuthorityRecord]
    is_complete: bool


def _namesakes(name: Name, types: str) -> _Namesakes:
    text, scope = name_text(name), Scope(tuple(types))
    if not search_key(text):
        return _Namesakes([], [], True)
    exact = candidates.by_key(search_key(text), scope, _MAX_CANDIDATES, prefix=False)
    qualified = candidates.qualified(filing_key(text), text, scope)
    rows = records_by_id({candidate.record_id for candidate in exact + qualified})
    return _among(name, scope, exact, qualified, rows)


def _among(
    name: Name,
    scope: Scope,
    exact: list[candidates.Candidate],
    qualified: list[candidates.Candidate],
    rows: Mapping[int, AuthorityRecord],
) -> _Namesakes:
    text = name_text(name)

    def records_of(found: list[candidates.Candidate]) -> list[AuthorityRecord]:
        offered = (scope.offered(rows[c.record_id]) for c in found if c.record_id in rows)
        return [
            row
            for row in dict.fromkeys(filter(None, offered))
            if not row.is_reference and row.link.name and _may_be_same(name, row.link.name)
        ]

    spelled = records_of([c for c in exact if is_same_spelling(c.text, text)] + qualified)
    similar = [row for row in records_of(exact) if row not in spelled]
    return _Namesakes(spelled, similar, len(exact) < _MAX_CANDIDATES)


def records_spelled(name: Name, types: str) -> list[AuthorityRecord]:
    """The records that have this very name, with or without a qualifier."""
    return _namesakes(name, types).spelled[:MAX_SHOWN]


def records_named(name: Name, types: str) -> tuple[list[AuthorityRecord], bool]:
    """The records that a text may mean, and whether it can mean only the first.

    That takes the very spelling of a preferred name, no other record with that spelling or with
    it and a qualifier, and in a person the same dates.
    """
    return _meant(name, types, _namesakes(name, types))


class WantedName(NamedTuple):
    name: Name
    types: str


RecordsByName = Mapping[WantedName, tuple[list[AuthorityRecord], bool]]


def records_named_each(names: Collection[WantedName]) -> RecordsByName:
    """What `records_named` gives for each name, mostly in three queries.

    Names without a key are left out.
    """
    wanted = [each for each in set(names) if search_key(name_text(each.name))]
    texts = [WantedText(name_text(each.name), each.types) for each in wanted]
    exact, qualified = by_key_of_each(texts, _MAX_CANDIDATES), qualified_of_each(texts)
    rows = records_by_id({each.record_id for found in exact + qualified for each in found})
    return {
        each: _meant(
            each.name, each.types, _among(each.name, Scope(tuple(each.types)), same, longer, rows)
        )
        for each, same, longer in zip(wanted, exact, qualified, strict=True)
    }


def _meant(name: Name, types: str, found: _Namesakes) -> tuple[list[AuthorityRecord], bool]:
    qualified = _QUALIFIED_PLACE.fullmatch(name_text(name)) if name.kind == "g" else None
    if qualified and not (found.spelled or found.similar):
        # A source's "Hagen (Westf.)" may be Hagen in the GND, or have another qualifier there.
        return records_spelled(Name("g", (("a", qualified["name"]),)), types), False
    is_certain = (
        len(found.spelled) == 1
        and found.is_complete
        and _has_heading(found.spelled[0], name)
        and (name.kind != "p" or bool(name.dates))
    )
    return (found.spelled + found.similar)[:MAX_SHOWN], is_certain
