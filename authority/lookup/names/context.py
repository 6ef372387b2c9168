"""What tells namesakes apart: a record's dates, and the professions, places and bodies it names."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from authority.db.arrays import array_literal
from authority.db.sql import fetch_prepared
from authority.gnd.dates import join_dates
from authority.gnd.name_words import Word, name_words
from authority.gnd.record_json import record_from_json

from .candidates import Candidate
from .gathering import MAX_INTERSECTED, RARE_USES, choice_of
from .scope import Scope
from .terms import Term
from .words import names_with_words

_MAX_SIFTED = 1000
_MAX_FOUND = 20
_MIN_DETAIL_LENGTH = 3

_RELATED_NAME = """coalesce(
    nullif((SELECT heading FROM authority_authorityrecord WHERE id = relation.target_id), ''),
    relation.name
)"""
_RELATED_NAMES = f"""
    SELECT record_id, {_RELATED_NAME} FROM authority_relation relation
    WHERE record_id = ANY(%s::bigint[]) AND (tag <> '500' OR code IN ('aut1', 'kom1', 'kue1', 'auta'))
"""
_WITH_DATES = """
    SELECT id, fields FROM authority_authorityrecord WHERE id = ANY(%s::bigint[]) AND fields LIKE '%%"548"%%'
"""
_WITH_DETAIL = f"""
    SELECT name.* FROM unnest(%(queries)s::tsquery[], %(patterns)s::text[]) AS probe(query, pattern),
    LATERAL (
        SELECT record_id, rank, filing, text, type FROM (
            SELECT * FROM {names_with_words("ARRAY[probe.query]")} LIMIT {_MAX_SIFTED}
        ) AS read
        WHERE EXISTS (
            SELECT FROM authority_relation relation
            WHERE relation.record_id = read.record_id AND {_RELATED_NAME} ~* probe.pattern OFFSET 0
        ) {{facets}} LIMIT {_MAX_FOUND}
    ) AS name
"""
# From a word in search form to a pattern for its real spellings.
_SPELLINGS = {
    "a": "[aäáàâãåą]e?", "o": "[oöóòôõøő]e?", "u": "[uüúùûůű]e?", "e": "[eéèêëěę]", "i": "[iíìîï]",
    "c": "[cçčć]", "n": "[nñńň]", "l": "[lł]", "z": "[zžźż]", "s": "[sšśşß]",
}  # fmt: skip


def may_be_detail(term: Term) -> bool:
    return len(term.text) >= _MIN_DETAIL_LENGTH


def detail_words(ids: Collection[int], *, with_dates: bool) -> dict[int, list[Word]]:
    """The words of each record's relations and dates, which tell namesakes apart.

    By record. Relatives' names are left out, since they would pass for the person's own.
    """
    names: dict[int, list[str]] = defaultdict(list)
    for record_id, name in fetch_prepared(_RELATED_NAMES, [array_literal(ids)]):
        names[record_id].append(name)
    for record_id, fields in (
        fetch_prepared(_WITH_DATES, [array_literal(ids)]) if with_dates else ()
    ):
        names[record_id] += map(join_dates, record_from_json(fields).all("548"))
    words = {name: name_words(name) for found in names.values() for name in found}
    return {
        record_id: [word for name in found for word in words[name] if not word.is_abbreviated]
        for record_id, found in names.items()
    }


def namesakes_with_detail(terms: Sequence[Term], scope: Scope) -> list[Candidate]:
    """Takes the first or the last word for a detail, where the others are too common to gather."""
    content = [term for term in terms if term.is_content and not term.is_year]
    queries, patterns = [], []
    for detail in (content[-1], content[0]) if len(content) > 1 else ():
        is_likely = detail.names_a_detail or detail.word.is_bracketed
        if not (may_be_detail(detail) and (is_likely or detail is content[-1])):
            continue
        others = [term for term in content if term is not detail and not term.word.is_bracketed]
        for kind in scope.types:
            choices = [choice for term in others if (choice := choice_of(term, kind))]
            uses = min((choice.uses for choice in choices), default=0)
            # One word's names come from the index as they are read, the linked ones first.
            if len(choices) > 1 and uses > MAX_INTERSECTED:
                continue
            if uses > RARE_USES and (is_likely or len(choices) > 1 or uses < _MAX_SIFTED / 4):
                queries.append(" & ".join(choice.query for choice in choices))
                patterns.append(_pattern(detail.text))
    if not queries:
        return []
    parameters = scope.parameters | {"queries": queries, "patterns": patterns}
    rows = fetch_prepared(_WITH_DETAIL.format(facets=scope.facet_condition), parameters)
    return [Candidate(*row) for row in rows]


def _pattern(word: str) -> str:
    """The GND names a profession in its masculine form, or in both."""
    stem = word.removesuffix("in") if len(word) > 6 else word
    return "".join(_SPELLINGS.get(letter, letter) for letter in stem).replace("ß][sšśşß]", "ß]s?")
