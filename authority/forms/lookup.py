"""The parameters of a search, as the search page, F3 and the export get them."""

from typing import Any

from django.http import QueryDict

from authority.gnd.directory import ALL_FIELDS, RECORD_TYPES, TYPE_LABELS
from authority.lookup.names.scope import Scope

from .parameters import Parameters, Text


class LookupParameters(Parameters):
    """The search text, and the records to search among.

    Cleaning adds `scope`: with a `tag`, the records that this field may link; else all, or those of
    one `type`.
    """

    q = Text()
    tag = Text()
    type = Text()
    entity = Text()
    subset = Text()
    level = Text()

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        spec = ALL_FIELDS.get(data["tag"])
        types = tuple(spec.links_to or RECORD_TYPES) if spec else tuple(TYPE_LABELS)
        if data["type"] in types:
            types = (data["type"],)
        scope = Scope(types, spec is not None, data["entity"], data["subset"], data["level"])
        return data | {"scope": scope}


class PagedLookupParameters(LookupParameters):
    """A search with a page.

    `after` and `before` are places in the register, or in the result of DNB's search.
    """

    after = Text()
    before = Text()


def scope_from(data: QueryDict) -> Scope:
    scope: Scope = LookupParameters.read(data)["scope"]
    return scope
