"""What a field says, in a few words without notation."""

from ..codes import CodeLists
from ..dates import join_dates
from ..directory import ALL_FIELDS
from ..headings import cited_name, heading_with_dates
from ..record import Field
from .row_kinds import naming_subfield


def plain_text(field: Field, lists: CodeLists, language: str) -> str:
    """The name or the dates; of another field its values, with labels for codes.

    >>> from authority.gnd.codes import shipped_code_lists
    >>> plain_text(Field("043", (("a", "XA-DE"), ("a", "XA-FR"))), shipped_code_lists(), "de")
    'Deutschland, Frankreich'
    """
    spec = ALL_FIELDS.get(field.tag)
    if field.tag == "548":
        return join_dates(field)
    if spec and (spec.name_codes or field.link) and (name := cited_name(field)).parts:
        return heading_with_dates(name)
    texts = []
    for code, value in field.without(naming_subfield(field.tag)).subfields:
        subfield = spec.subfields.get(code) if spec else None
        if subfield is None:
            continue
        is_listed = subfield.code_list not in ("", "record-type")
        entry = lists.get(subfield.code_list, value, field.tag) if is_listed else None
        texts.append(entry.label.in_language(language) if entry else value)
    return ", ".join(texts) or (field.link.number if field.link else "")
