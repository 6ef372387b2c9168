"""Suggests the relation to a record that a qualifier of the heading names."""

import re
from collections.abc import Iterator

from authority.gnd.codes import ACTIVE, CodeLists, Fit
from authority.gnd.directory import RELATION_TAGS
from authority.gnd.headings import cited_name, name_text, qualifier_elements
from authority.gnd.messages import _
from authority.gnd.record import Field, Name, Record, linked_numbers
from authority.gnd.rules import Finding, Fix, Severity
from authority.gnd.rules.across_records import QUALIFIER_WITHOUT_RELATION
from authority.gnd.rules.fixes import add_field
from authority.gnd.spelling import exact_key, is_same_spelling

from .namesakes import records_spelled

_MAX_QUALIFIERS = 4
# By the type of the target, and then of the record. They follow the guides' examples.
_LIKELY_CODES = {
    "g": {"b": "orta", "f": "ortv", "g": "obpa", "s": "geoa", "u": "geoa"},
    "s": {"b": "obin", "f": "obin", "g": "obin", "u": "obin"},
}


def likely_code(record: Record, target_type: str, lists: CodeLists) -> str:
    code = _LIKELY_CODES.get(target_type, {}).get(record.type, "")
    if code == "obpa" and "gib" in record.entity_codes:
        code = "orta"
    entry = lists.get("relation", code, RELATION_TAGS[target_type])
    fits = (
        entry
        and entry.status == ACTIVE
        and entry.fit(record.type, record.entity_codes) == Fit.ALLOWED
    )
    return code if fits else ""


def _place_of_building(place: str, record: Record) -> Finding:
    """For a place that is not loaded. Teilbestand s takes no text in its stead."""
    message = _(
        "A building names its place, here “%(text)s”, among its relations too. No loaded record has"
        " that name.",
        text=place,
    )
    relation = Field("551", (("a", place), ("4", "orta"), ("X", "1")))
    fix = None if "s" in record.subsets else add_field(relation, place)
    return Finding(
        message, Severity.HINT, "", fix, (place,), "551", None, QUALIFIER_WITHOUT_RELATION
    )


def qualifier_hints(record: Record, own_id: int | None, lists: CodeLists) -> Iterator[Finding]:
    heading = record.heading_field
    if heading is None or heading.tag == "100" or QUALIFIER_WITHOUT_RELATION in lists.rules_off:
        return
    qualifiers = [
        (number, part)
        for number, element in enumerate(qualifier_elements(heading), start=1)
        for part in re.split(r", |; ", element)
        if re.search(r"[^\W\d]", part)
    ]
    relations = [field for tag in RELATION_TAGS.values() for field in record.all(tag)]
    # "Frankfurt (Oder)" in a relation is "Frankfurt, Oder" as a qualifier.
    named = {exact_key(value) for field in relations for _code, value in cited_name(field).parts}
    linked = linked_numbers(relations)
    for number, text in qualifiers[:_MAX_QUALIFIERS]:
        if exact_key(text) in named:
            continue
        rows = [
            row
            for row in records_spelled(Name("s", (("a", text),)), "gsb")
            if row.id != own_id
            and row.link.name
            and is_same_spelling(name_text(row.link.name), text)
        ]
        if any(row.numbers & linked for row in rows):
            continue
        if (
            not rows
            and len(qualifiers) == 1
            and "gib" in record.entity_codes
            and not record.all("551")
        ):
            yield _place_of_building(text, record)
        for row in rows[:2]:
            tag, code = RELATION_TAGS[row.type], likely_code(record, row.type, lists)
            subfields = [("4", code)] if code else []
            # "Cleveland, Ohio" is one qualifier, and its $X goes to one relation.
            if record.type in "bfg" and str(number) not in (item.get("X") for item in relations):
                subfields.append(("X", str(number)))
            label = _(
                "Add %(field)s",
                field=f"{tag} {row.heading} " + "".join(f"${c}{v}" for c, v in subfields),
            )
            message = _(
                "The qualifier “%(text)s” names a record that is not among the relations.",
                text=text,
            )
            fix = Fix(label, Field(tag, tuple(subfields), row.link))
            yield Finding(
                message, Severity.HINT, "", fix, (row.id,), tag, None, QUALIFIER_WITHOUT_RELATION
            )
