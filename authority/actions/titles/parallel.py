"""The headings of other editions of the same work."""

import re
from collections.abc import Iterator

import orjson

from authority.db.sql import fetch
from authority.gnd.record import Field
from authority.gnd.record_json import field_from_json
from authority.gnd.titles.title import HEADING, PROVENANCE
from authority.models import (
    Actor,
    BundleMember,
    TitleRecord,
)

from .generating import (
    Loaded,
    Report,
    add_headings,
    provenance_for,
    require_filler,
    titles_with_tags,
)

_NOT_PARALLEL = re.compile("Vorgänger|Nachfolger|Sonderdr|[Gg]ekürzt")


def from_parallel_editions(*, preview: bool = False, by: Actor) -> Report:
    """Copies headings between parallel editions.

    What was itself taken over is not passed on, so that a second run changes nothing.
    """
    require_filler(by)
    groups: dict[str, list[tuple[str, list[str]]]] = {}
    for process, numbers in _edition_groups():
        for number in numbers:
            groups.setdefault(number, []).append((process, numbers))
    marks = {process: provenance_for(process) for process in ("", "cgwrk")}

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
            number: list(filter(_is_own, _fields_with_tag(fields, HEADING)))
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


def _fields_with_tag(fields_json: str, wanted: str) -> list[Field]:
    """Reads only these fields of a stored title, which is quicker than reading all."""
    return [
        field_from_json([tag, *rest]) for tag, *rest in orjson.loads(fields_json) if tag == wanted
    ]


def _edition_groups() -> Iterator[tuple[str, list[str]]]:
    """Titles that share their headings, with the process code for that."""
    for number, fields in titles_with_tags("4243").values_list("number", "fields").iterator():
        for field in _fields_with_tag(fields, "4243"):
            if field.get("9") and not _NOT_PARALLEL.search(field.get("a")):
                yield "", [number, field.get("9").upper()]
    bundles: dict[tuple[bool, str], list[str]] = {}
    for is_culturegraph, bundle, number in BundleMember.objects.order_by("id").values_list(
        "is_culturegraph", "bundle", "title_number"
    ):
        bundles.setdefault((is_culturegraph, bundle), []).append(number)
    for (is_culturegraph, _bundle), numbers in bundles.items():
        yield "cgwrk" if is_culturegraph else "", numbers
