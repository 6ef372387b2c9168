"""The kinds of row that "Add a field" finds, as data for the browser."""

from dataclasses import dataclass, field
from functools import lru_cache

from django.http import JsonResponse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from authority.forms.addresses import CodeOptionParameters
from authority.forms.layouts import PlainLayout
from authority.gnd.codes import Code
from authority.gnd.directory import ALL_FIELDS, TYPE_LABELS, subfield_spec
from authority.gnd.plain.row_kinds import RowKind, RowKinds, naming_subfield
from authority.gnd.plain.tables import RowName
from authority.gnd.record_json import dumps
from authority.models import current_code_lists, current_row_kinds
from authority.translation import translated
from authority.views.access import Request

from .editor_rows import offered_tags

_NAMING_LISTS = {
    subfield.code_list
    for tag in ALL_FIELDS
    if (subfield := subfield_spec(tag, naming_subfield(tag))) and subfield.code_list
}


@dataclass(frozen=True)
class _Source:
    """All that the offers are made from. It is the key under which they are cached."""

    kinds: RowKinds = field(compare=False)
    record_type: str
    names: tuple[RowName, ...]
    codes: tuple[Code, ...]
    language: str | None


def row_offers(kinds: RowKinds) -> SafeString:
    """A hidden element with the JSON as its text."""
    codes = tuple(code for name in _NAMING_LISTS for code in kinds.lists.every(name))
    return _element(_Source(kinds, kinds.record_type, kinds.names, codes, get_language()))


@lru_cache(maxsize=32)
def _element(source: _Source) -> SafeString:
    return format_html('<div id="row-kinds" hidden>{}</div>', dumps(_offers(source.kinds)))


def _offers(kinds: RowKinds) -> list[dict[str, object]]:
    offered = kinds.offered(offered_tags(kinds.record_type, ()))
    return [_offer(kind, PlainLayout(kinds).group(kind.tag)) for kind in offered]


def _offer(kind: RowKind, group: str) -> dict[str, object]:
    target = TYPE_LABELS.get(ALL_FIELDS[kind.tag].links_to)
    return {
        "tag": kind.tag,
        "code": kind.code,
        "subfield": naming_subfield(kind.tag),
        "label": translated(kind.label),
        "target": translated(target) if target else "",
        "words": kind.synonyms,
        "group": group,
        "further": kind.then,
        "entities": kind.entity_codes.split(),
        "inputs": [
            {
                "code": item.subfield,
                "label": translated(item.label),
                "example": translated(item.example),
            }
            for item in kind.inputs
        ],
    }


def row_kinds(request: Request) -> JsonResponse:
    """The rows that a form may add, as JSON, so that an open form gets an admin's edit at once."""
    record_type = CodeOptionParameters.read(request.GET)["type"]
    kinds = current_row_kinds(current_code_lists(), record_type)
    return JsonResponse({"kinds": _offers(kinds)})
