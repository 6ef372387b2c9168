"""The understood fields of a title in PICA+."""

import re
from collections.abc import Iterator

from ..directory import TITLE_FIELDS
from ..formats.pica.mapping import expanded_link, expansion_of
from ..record import Field, Subfields, first_code, without_codes
from .title import HEADING, PROVENANCE, Understood, provenance

_TAGS = {spec.pica_plus: tag for tag, spec in TITLE_FIELDS.items()}


def read(carried: list[Field]) -> Iterator[Understood]:
    for at, field in enumerate(carried):
        tag = _TAGS.get(field.tag.removesuffix("/00"))
        if tag == HEADING:
            yield Understood(_heading(field.subfields), (at,))
        elif tag == "4243":  # What follows the number describes the other title.
            codes = [code for code, _value in field.subfields]
            yield Understood(
                Field(tag, field.subfields[: codes.index("9") + 1 if "9" in codes else None]), (at,)
            )
        elif tag:
            yield Understood(Field(tag, field.subfields), (at,))


def _heading(subfields: Subfields) -> Field:
    start = next((at for at, (code, _value) in enumerate(subfields) if code == "9"), None)
    if start is None:
        return Field(HEADING, subfields)
    end = len(subfields)
    while first_code(subfields[end - 1 :]) in set(PROVENANCE):
        end -= 1
    # In a link's expansion, $E is a year of birth and $D an approximate date.
    while end < len(subfields) and not _is_provenance(*subfields[end]):
        end += 1
    return Field(
        HEADING,
        subfields[:start] + subfields[end:],
        expanded_link(TITLE_FIELDS[HEADING], subfields[start:end]),
    )


def _is_provenance(code: str, value: str) -> bool:
    pattern = {"E": r"[^\W\d]+", "D": r"[0-9]{4}-[0-9]{2}-[0-9]{2}"}.get(code, ".*")
    return bool(re.fullmatch(pattern, value)) and "X" not in value[:1]


def write(field: Field, others: list[Field]) -> list[Field]:
    subfields = tuple((code, value) for code, value in field.subfields if len(code) == 1)
    if field.link:
        before = without_codes(subfields, PROVENANCE)
        subfields = (*before, *expansion_of(field.link), *provenance(field))
    return [Field(TITLE_FIELDS[field.tag].pica_plus, subfields)]


def sort_key(field: Field) -> str:
    return field.tag
