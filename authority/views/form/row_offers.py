"""The kinds of row that "Add a field" finds, as data for the browser."""

from collections.abc import Iterable

from django.http import JsonResponse

from authority.forms.addresses import CodeOptionParameters
from authority.forms.layouts import PlainLayout
from authority.gnd.directory import ALL_FIELDS, TYPE_LABELS
from authority.gnd.plain.row_kinds import RowKind, RowKinds, naming_subfield
from authority.models import current_code_lists, current_row_kinds
from authority.translation import translated
from authority.views.access import Request

from .editor_rows import offered_tags


def row_offers(kinds: RowKinds, tags: Iterable[str]) -> list[dict[str, object]]:
    return [_offer(kind, PlainLayout(kinds).group(kind.tag)) for kind in kinds.offered(tags)]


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
    """For a form that is already open, so that it has an admin's edit at once."""
    record_type = CodeOptionParameters.read(request.GET)["type"]
    kinds = current_row_kinds(current_code_lists(), record_type)
    return JsonResponse({"kinds": row_offers(kinds, offered_tags(record_type, ()))})
