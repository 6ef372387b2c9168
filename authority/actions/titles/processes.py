"""The processes that make headings from what a title already has."""

import re
from collections.abc import Callable, Iterable, Iterator

import orjson
from django.db.models import Q, QuerySet
from django.utils import timezone

from authority.gnd.codes import ACTIVE
from authority.gnd.identifiers import link_to, normalise
from authority.gnd.record import Field, Link, Record, Subfields
from authority.gnd.record_json import field_from_json
from authority.gnd.titles.lists import CLOSE, EXACT, term_key
from authority.gnd.titles.title import DDC_TABLES, HEADING, PROVENANCE, in_order
from authority.lookup.numbers import winner
from authority.lookup.sql import fetch
from authority.models import (
    BundleMember,
    ConcordanceEntry,
    TitleHeading,
    TitleRecord,
    User,
    current_code_lists,
)

from .generating import Report, TargetCache, add_headings, in_steps, require_filler

Loaded = list[tuple[TitleRecord, Record]]

# Process code and confidence by scheme. That of kasw is as in DNB's exports.
_SCHEMES = {"stw": ("stwgnd", "1"), "thesoz": ("thesozgnd", ""), "kasw": ("kasw", "1,000")}
_YEARS = re.compile(r"[0-9]{4}(?:-[0-9]{4})?")
_DDC_PARTS = re.compile("54[0-4][1-4]")
_NOT_PARALLEL = re.compile("Vorgänger|Nachfolger|Sonderdr|[Gg]ekürzt")
_WITH_DDC = """
    SELECT gnd_id, idn, local_id, jsonb_path_query_array(fields::jsonb, 'strict $[*] ? (@[0] == "083")')::text
    FROM authority_authorityrecord WHERE fields LIKE '%["083",%' AND change_code = '' ORDER BY id
"""


def _provenance(process: str, confidence: str = "") -> Subfields:
    values = ("a", process, confidence, timezone.localdate().isoformat())
    return tuple(item for item in zip(PROVENANCE, values, strict=True) if item[1])


def _with_fields(*starts: str) -> QuerySet[TitleRecord]:
    condition = Q()
    for start in starts:
        condition |= Q(fields__contains=f'["{start}')
    return TitleRecord.objects.filter(condition)


def from_concordances(*, preview: bool = False, by: User | None) -> Report:
    """A term's exact matches, or else its close match if it has just one."""
    matches: dict[tuple[str, str, str], list[str]] = {}
    entries = ConcordanceEntry.objects.filter(match__in=(EXACT, CLOSE)).order_by("id")
    for scheme, term, match, gnd_id in entries.values_list("scheme", "term", "match", "gnd_id"):
        matches.setdefault((scheme, term, match), []).append(gnd_id)
    marks = {scheme: (("b", "ckw"), *_provenance(*values)) for scheme, values in _SCHEMES.items()}

    def headings(record: Record) -> Iterator[Field]:
        for scheme, text in _terms(record):
            key = term_key(text)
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
        _with_fields("5530", "5560"),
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


def from_ddc(*, preview: bool = False, by: User | None) -> Report:
    """For each part of a DDC number, the records that have it in 083 with determinacy 3 or 4."""
    require_filler(by)
    links: dict[str, list[Link]] = {}
    for gnd_id, idn, local_id, fields in fetch(_WITH_DDC):
        for field in map(field_from_json, orjson.loads(fields)):
            if field.get("d") in ("3", "4"):
                links.setdefault(field.get("c"), []).append(Link(idn or local_id, gnd_id))
    groups = {
        code.code for code in current_code_lists().every("ddc-group") if code.status == ACTIVE
    }
    marks = (("b", "GND"), *_provenance("gndddc", "1"))

    def headings(record: Record) -> list[Field]:
        if _subject_group(record) not in groups:
            return []
        parts = (
            item
            for field in record.fields
            if _DDC_PARTS.fullmatch(field.tag)
            for item in field.subfields
        )
        notations = (
            f"{DDC_TABLES[code]}--{value}" if code in DDC_TABLES else value for code, value in parts
        )
        return [
            Field(HEADING, marks, link)
            for notation in notations
            for link in links.get(notation, ())
        ]

    return add_headings(
        _with_fields("54"),
        lambda loaded: [headings(record) for _row, record in loaded],
        preview=preview,
        by=by,
    )


def _subject_group(record: Record) -> str:
    """The main group of 5050; without one, the division of the first DDC number."""
    notation = record.get("5400", "a") or record.get("5401", "a")
    german = next((group for group in ("914.3", "943") if notation.startswith(group)), "")
    return record.get("5050", "e") or german or notation[:2] + "0"


def from_temporary_numbers(*, preview: bool = False, by: User | None) -> Report:
    """A temporary number becomes a link once its record is here."""
    cache = TargetCache()

    def change(loaded: Loaded) -> Iterable[tuple[TitleRecord, Record, list[Field]]]:
        numbers = {
            normalise(number) for _row, record in loaded for number in record.values(HEADING, "5")
        }
        found = cache.of(numbers)
        winners = {number: winner(found[number]) for number in numbers if number in found}
        for row, record in loaded:
            linked = {
                field: field.without("5")._replace(link=target.link)
                for field in record.all(HEADING)
                if not (field.link or field.get("a"))
                and (target := winners.get(normalise(field.get("5"))))
                and target.takes_links
            }
            if linked:
                yield (
                    row,
                    Record(tuple(linked.get(field, field) for field in record.fields)),
                    list(linked.values()),
                )

    waiting = TitleRecord.objects.filter(
        id__in=TitleHeading.objects.filter(keys__contains=["?"]).values("title_id")
    )
    return in_steps(waiting, change, preview=preview, by=by)


def from_parallel_editions(*, preview: bool = False, by: User | None) -> Report:
    """What was itself taken over is not passed on, so that a second run changes nothing."""
    require_filler(by)
    groups: dict[str, list[tuple[str, list[str]]]] = {}
    for process, numbers in _edition_groups():
        for number in numbers:
            groups.setdefault(number, []).append((process, numbers))
    marks = {process: _provenance(process) for process in ("", "cgwrk")}

    def propose(loaded: Loaded) -> list[list[Field]]:
        wanted = {
            id(numbers): numbers
            for row, _record in loaded
            for _process, numbers in groups.get(row.number, ())
        }
        query = (
            "SELECT number, fields FROM authority_titlerecord WHERE number = ANY(%s) AND fields"
            " LIKE '%%[\"5550\"%%'"
        )
        own = {
            number: [
                field
                for item in orjson.loads(fields)
                if item[0] == HEADING and _is_own(field := field_from_json(item))
            ]
            for number, fields in fetch(
                query, [list({number for numbers in wanted.values() for number in numbers})]
            )
        }
        # Once for each group, however many of its titles are in this step.
        shared = {
            key: list(
                dict.fromkeys(
                    field.without(*PROVENANCE)
                    for number in numbers
                    for field in own.get(number, ())
                )
            )
            for key, numbers in wanted.items()
        }
        return [
            [
                field.with_subfields(field.subfields + marks[process])
                for process, numbers in groups.get(row.number, ())
                for field in shared[id(numbers)]
            ]
            for row, _record in loaded
        ]

    return add_headings(
        TitleRecord.objects.all() if groups else TitleRecord.objects.none(),
        propose,
        preview=preview,
        by=by,
    )


def _is_own(heading: Field) -> bool:
    is_taken_over = heading.get("E") == "a" and heading.get("H") in ("", "cgwrk")
    return not is_taken_over and not heading.get("5")


def _edition_groups() -> Iterator[tuple[str, list[str]]]:
    """Titles that share their headings, with the process code for that."""
    for number, fields in _with_fields("4243").values_list("number", "fields").iterator():
        for field in (field_from_json(item) for item in orjson.loads(fields) if item[0] == "4243"):
            if field.get("9") and not _NOT_PARALLEL.search(field.get("a")):
                yield "", [number, field.get("9").upper()]
    bundles: dict[tuple[bool, str], list[str]] = {}
    for is_culturegraph, bundle, number in BundleMember.objects.order_by("id").values_list(
        "is_culturegraph", "bundle", "title_number"
    ):
        bundles.setdefault((is_culturegraph, bundle), []).append(number)
    for (is_culturegraph, _bundle), numbers in bundles.items():
        yield "cgwrk" if is_culturegraph else "", numbers


PROCESSES: dict[str, Callable[..., Report]] = {
    "concordance": from_concordances,
    "ddc": from_ddc,
    "broadcast": from_temporary_numbers,
    "parallel": from_parallel_editions,
}
