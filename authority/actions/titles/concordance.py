"""Headings for the thesaurus terms in 5560, and for the legacy terms in 5530."""

import re
from collections.abc import Iterator

from authority.gnd.identifiers import link_to
from authority.gnd.record import Field, Record
from authority.gnd.titles.lists import CLOSE, EXACT, spelled_term_key, term_key
from authority.gnd.titles.title import HEADING, in_order
from authority.models import (
    Actor,
    ConcordanceEntry,
)

from .generating import (
    Report,
    add_headings,
    provenance_for,
    titles_with_tags,
)
from .lists import SPELLED

# Process code and confidence by scheme. That of kasw is as in DNB's exports.
_SCHEMES = {"stw": ("stwgnd", "1"), "thesoz": ("thesozgnd", ""), "kasw": ("kasw", "1,000")}
_YEARS = re.compile(r"[0-9]{4}(?:-[0-9]{4})?")


def from_concordances(*, preview: bool = False, by: Actor) -> Report:
    """Adds a heading for each exact match of a term, or else for its only close match."""
    matches: dict[tuple[str, str, str], list[str]] = {}
    entries = ConcordanceEntry.objects.filter(match__in=(EXACT, CLOSE)).order_by("id")
    for scheme, term, match, gnd_id in entries.values_list("scheme", "term", "match", "gnd_id"):
        matches.setdefault((scheme, term, match), []).append(gnd_id)
    spelled_schemes = {scheme for scheme, term, _match in matches if term.startswith(SPELLED)}
    marks = {
        scheme: (("b", "ckw"), *provenance_for(*values)) for scheme, values in _SCHEMES.items()
    }

    def headings(record: Record) -> Iterator[Field]:
        for scheme, text in _terms(record):
            key = SPELLED + spelled_term_key(text) if scheme in spelled_schemes else term_key(text)
            close = matches.get((scheme, key, CLOSE), [])
            for gnd_id in matches.get((scheme, key, EXACT)) or close[: len(close) == 1]:
                yield Field(
                    HEADING,
                    marks[scheme],
                    link_to(gnd_id)._replace(idn="" if "-" in gnd_id else gnd_id, gnd_id=gnd_id),
                )
        for field in record.all("5560"):
            if (
                field.get("b").lower() == "stw"
                and not field.get("0")
                and _YEARS.fullmatch(field.get("a"))
            ):
                yield in_order(
                    Field(HEADING, (("a", ":z Geschichte " + field.get("a")), *marks["stw"]))
                )

    return add_headings(
        titles_with_tags("5530", "5560"),
        lambda loaded: [list(headings(record)) for _row, record in loaded],
        preview=preview,
        by=by,
    )


def _terms(record: Record) -> Iterator[tuple[str, str]]:
    for field in record.all("5560"):
        if field.get("b").lower() in ("stw", "thesoz"):
            yield from (
                (field.get("b").lower(), text)
                for text in field.values("0") or field.values("a")
                if field.get("0") or not _YEARS.fullmatch(text)
            )
    for field in record.all("5530"):
        yield from (("kasw", value) for code, value in field.subfields if code in "afgh")
