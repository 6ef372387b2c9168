"""Queries that are derived from the stored records. They catch a regression, but measure no quality."""

import random
import re
from collections import defaultdict

from authority.gnd.folding import search_words
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.models import AuthorityRecord, IndexedName

UMLAUTS = {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
DROPPED = {umlaut: spelling[0] for umlaut, spelling in UMLAUTS.items() if umlaut != "ß"}


def with_typo(text, generator):
    words = list(re.finditer(r"[A-Za-zäöüß]{5,}", text))
    if not words:
        return ""
    word = generator.choice(words)
    at = generator.randrange(word.start(), word.end() - 1)
    letter = generator.choice("abcdefghiklmnoprstuwz")
    slips = (
        text[at + 1],
        letter + text[at + 1],
        letter + text[at : at + 2],
        text[at + 1] + text[at],
    )
    return text[:at] + generator.choice(slips) + text[at + 2 :]


def derived(name, variants, dates, generator):
    """Each kind of query, with the name that it stands for."""
    surname, comma, forename = name.partition(", ")
    if comma:
        yield "inverted", f"{forename} {surname}", name
    if set(name) & UMLAUTS.keys():
        yield "umlauts", name.translate(str.maketrans(generator.choice([UMLAUTS, DROPPED]))), name
    if variants:
        variant = generator.choice(variants)
        yield "variant", variant, variant
    if year := re.match(r"[0-9]{4}", dates):
        yield "year", f"{name} {year[0]}", name
    if (misspelt := with_typo(name, generator)) not in ("", name):
        yield "typo", misspelt, name


def measure(most_per_kind):
    """By kind: the number of queries, and the shares found first and among the first five.

    A query counts where no other record of the type has a name with the same words.
    """

    generator, names, owners = random.Random(588), defaultdict(list), defaultdict(set)
    for record_id, kind, text in (
        IndexedName.objects.exclude(key="")
        .order_by("record_id", "position")
        .values_list("record_id", "type", "text")
    ):
        names[record_id].append(text)
        owners[kind, frozenset(search_words(text))].add(record_id)
    queries = defaultdict(list)
    for row in AuthorityRecord.objects.brief().order_by("id"):
        if row.takes_links and row.heading and names[row.id]:
            name, *variants = names[row.id]
            for kind, query, meant in derived(name, variants, row.dates, generator):
                if len(owners[row.type, frozenset(search_words(meant))]) == 1:
                    queries[kind].append((row, query))
    figures = {}
    for kind, cases in queries.items():
        sample = generator.sample(cases, min(len(cases), most_per_kind))
        results = [
            (row, [hit.record for hit in search(query, Scope((row.type,)))])
            for row, query in sample
        ]
        shares = (
            sum(row in hits[:places] for row, hits in results) / len(sample) for places in (1, 5)
        )
        figures[kind] = (len(sample), *shares)
    return figures
