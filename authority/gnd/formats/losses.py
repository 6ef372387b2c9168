"""Compares a record with what came back from a format, to name what the format did not hold."""

from collections import Counter

from ..record import MARC_PREFIX, Field, Record, Subfield, with_values

LINK = "link"
INDICATORS = "indicators"

# MARC leaves out its default language, so nothing is lost with it.
_IMPLIED = {("040", ("b", "ger"))}


def lost_parts(record: Record, returned: Record) -> list[str]:
    """The fields and subfields of `record` that `returned` lacks or has changed.

    Such as "070A/03" for a whole field and "550 $v" for a subfield, once for each.
    """
    if record == returned:
        return []
    lost = []
    for tag in dict.fromkeys(field.tag for field in record.fields):
        fields, returned_fields = record.all(tag), returned.all(tag)
        if fields == returned_fields:
            continue
        missing = _contents(fields) - _contents(returned_fields)
        missing.update(_lost_links(fields, returned_fields))
        codes = dict.fromkeys(
            code for code, value in missing if (tag, (code, value)) not in _IMPLIED
        )
        shown_tag = tag.replace(MARC_PREFIX, "MARC ")
        if codes and (not returned_fields or tag.startswith(MARC_PREFIX)):
            lost.append(shown_tag)
        else:
            lost += [f"{shown_tag} {_shown(code)}" for code in codes]
    return lost


def _contents(fields: list[Field]) -> Counter[Subfield]:
    contents = Counter(item for field in fields for item in with_values(field.subfields))
    contents.update((INDICATORS, field.indicators) for field in fields if field.indicators.strip())
    return contents


def _lost_links(fields: list[Field], returned_fields: list[Field]) -> list[Subfield]:
    """The links of which no number came back. Their targets' names are not compared."""
    links = [field.link for field in returned_fields if field.link]
    numbers = {number for link in links for number in link.numbers}
    return [(LINK, f.link.number) for f in fields if f.link and not f.link.numbers & numbers]


def _shown(code: str) -> str:
    if code in (LINK, INDICATORS):
        return {LINK: "$9", INDICATORS: "MARC Ind."}[code]
    return f"MARC ${code.removeprefix(MARC_PREFIX)}" if code.startswith(MARC_PREFIX) else f"${code}"
