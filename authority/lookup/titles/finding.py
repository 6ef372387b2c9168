"""Finds titles: by their words, and by the heading, source and provenance of a 5550."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from django.db.models import BooleanField, Q, QuerySet
from django.db.models.expressions import RawSQL

from authority.gnd.folding import search_words
from authority.gnd.identifiers import parse_number
from authority.gnd.record import Record
from authority.gnd.record_json import record_from_json
from authority.gnd.titles.title import HEADING, Title
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import EXACT, NUMBER, search
from authority.lookup.records.loading import link_targets, with_current_links
from authority.lookup.records.title_links import link_keys, titles_with_heading
from authority.models import TitleRecord, User

_MAX_WORDS = 12


class TitleQuery(NamedTuple):
    """A search for titles.

    `heading`, `source` and `provenance` are the guide's indexes SWZ, SWQ and PGN.
    """

    q: str = ""
    heading: str = ""
    source: str = ""
    provenance: str = ""

    @property
    def is_about_headings(self) -> bool:
        return bool(self.heading or self.source or self.provenance)


def find_titles(query: TitleQuery) -> QuerySet[TitleRecord]:
    """The titles that match. One and the same 5550 must meet all that is asked about headings."""
    titles = TitleRecord.objects.order_by("id")
    if query.is_about_headings:
        keys = ["$" + query.source.lower()] if query.source else []
        keys += ["%" + value for value in query.provenance.lower().split()]
        titles = titles_with_heading(
            (Q(keys__contains=keys) if keys else Q()) & _heading(query.heading)
        )
    words = [word for word in search_words(query.q) if word.isalnum()][:_MAX_WORDS]
    if words:
        text = " & ".join(f"'{word}'" for word in words) + (":*" if len(words[-1]) > 2 else "")
        has_words = Q(RawSQL("words @@ %s::tsquery", [text], output_field=BooleanField()))
        titles = titles.filter(has_words | Q(number=query.q.strip().upper()))
    return titles if words or not query.q.strip() else titles.none()


def _heading(text: str) -> Q:
    if not text.strip():
        return Q()
    # A link is found by any name that its target has today.
    hits = [hit for hit in search(text, Scope(for_linking=False)) if hit.kind in (NUMBER, EXACT)]
    numbers = [key for hit in hits for key in link_keys(hit.record)] + [f"!{parse_number(text)}"]
    return Q(keys__overlap=numbers) | Q(keys__contains=search_words(text)[:_MAX_WORDS] or [" "])


def visible(record: Record, user: User | None) -> Record:
    return record if user is None or user.may_see_headings else record.without(HEADING)


def load_titles(
    rows: Iterable[TitleRecord], user: User | None
) -> Iterator[tuple[TitleRecord, Title]]:
    """Each row with its title as this user may see it, and with its links' current names."""
    remaining = iter(rows)
    while batch := list(islice(remaining, 500)):
        records = [visible(row.as_saved(), user) for row in batch]
        targets = link_targets(*records)
        for row, record in zip(batch, records, strict=True):
            yield row, Title(with_current_links(record, targets), record_from_json(row.carried))


def every_title(titles: QuerySet[TitleRecord], size: int = 500) -> Iterator[list[TitleRecord]]:
    last_id = 0
    while rows := list(titles.filter(id__gt=last_id).order_by("id")[:size]):
        yield rows
        last_id = rows[-1].id
