"""The parameters of a search, as the search page, F3 and the export get them."""

from django.http import QueryDict

from authority.gnd.directory import ALL_FIELDS, RECORD_TYPES, TYPE_LABELS
from authority.lookup.names.scope import Scope

from .field_form import replace_nul


def scope_from(data: QueryDict) -> Scope:
    """With a `tag`, the records that this field may link; else all, or those of one `type`."""
    spec = ALL_FIELDS.get(data.get("tag", ""))
    types = tuple(spec.links_to or RECORD_TYPES) if spec else tuple(TYPE_LABELS)
    if data.get("type") in types:
        types = (data.get("type", ""),)
    entity_code, subset, level = (
        replace_nul(data.get(name, "")) for name in ("entity", "subset", "level")
    )
    return Scope(types, spec is not None, entity_code, subset, level)


def whole_number(text: str | None, default: int, most: int) -> int:
    is_number = text and text.isascii() and text.isdigit() and len(text) < 19
    return min(int(text), most) if text and is_number else default
