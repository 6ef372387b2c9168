"""The records that the text in a relation's filter stands for."""

from typing import NamedTuple

from authority.gnd.directory import RECORD_TYPES
from authority.gnd.folding import search_key
from authority.gnd.identifiers import parse_number
from authority.gnd.other_numbers import typed_numbers
from authority.gnd.word_forms import feminine_forms
from authority.lookup.names import candidates
from authority.lookup.names.certainty import is_sure_number
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.lookup.records.by_id import records_by_id
from authority.lookup.records.hits import Hit
from authority.lookup.records.numbers import final_winner, find_record
from authority.models import AuthorityRecord, FormerNumber, Relation

_MAX_NAMESAKES = 30
_MAX_OFFERED = 5
_MAX_SURNAME_WORDS = 3
# The filters on a relation, each with the types that its target may have; empty for any.
TARGET_TYPES = {"born_in": "g", "died_in": "g", "profession": "s", "under": "", "related": ""}


class Targets(NamedTuple):
    """The records that a filter's text means.

    A relation fits if it links to one of the `numbers`, or has a name with one of the `keys`.
    """

    records: list[AuthorityRecord]
    numbers: set[str]
    keys: set[str]


def targets_of(text: str, types: str = "", *, is_profession: bool = False) -> Targets:
    """A number is one record. A name is every record of these types that has it, even as a variant."""
    if number := parse_number(text):
        row = find_record(number)
        rows = [final_winner(row)] if row else []
        return Targets(rows, {number} | _numbers(rows), set())
    if holders := [hit.record for hit in _by_other_number(text)]:
        return Targets(holders, _numbers(holders), set())
    keys = _profession_keys(text) if is_profession else _name_keys(text, types)
    scope = Scope(tuple(types) or RECORD_TYPES, for_linking=False)
    found = [
        candidate.record_id
        for key in keys
        for candidate in candidates.by_key(key, scope, _MAX_NAMESAKES, prefix=False)
    ]
    loaded = records_by_id(set(found))
    offered = (scope.offered(loaded[record_id]) for record_id in found if record_id in loaded)
    rows = list(dict.fromkeys(filter(None, offered)))
    return Targets(rows, _numbers(rows), set(keys))


def _by_other_number(text: str) -> list[Hit]:
    if not typed_numbers(text):
        return []
    return [hit for hit in search(text, Scope(for_linking=False)) if is_sure_number(hit, text)]


def likely_meant(text: str, types: str) -> list[AuthorityRecord]:
    """What to offer for a text that is no record's whole name, as "Halle" is for Halle (Saale)."""
    return [hit.record for hit in search(text, Scope(tuple(types) or RECORD_TYPES), _MAX_OFFERED)]


def _name_keys(text: str, types: str) -> list[str]:
    """The search keys of the text, also with a person's forename and surname swapped."""
    words = [] if "," in text or types else text.split()
    turns = range(1, min(len(words), _MAX_SURNAME_WORDS + 1))
    turned = (" ".join(words[-turn:] + words[:-turn]) for turn in turns)
    return [search_key(form) for form in (text, *turned)]


def _profession_keys(text: str) -> list[str]:
    """The GND has a record for each gender, and whoever asks for Chemiker means Chemikerin too."""
    key = search_key(text)
    return [key, *feminine_forms(key)]


def _numbers(rows: list[AuthorityRecord]) -> set[str]:
    """The records' numbers, and those of the records that were merged into them."""
    if not rows:
        return set()
    redirects = Relation.objects.filter(target__in=rows, tag="682").select_related("record")
    losers = [relation.record for relation in redirects.defer("record__fields")]
    former = FormerNumber.objects.filter(record__in=rows).values_list("number", flat=True)
    return {*former, *(number for row in (*rows, *losers) for number in row.numbers)}
