"""Where the user is in the top bar, and the groups of the admin's lists."""

from typing import Any, NamedTuple

from django import template
from django.http import HttpRequest
from django.utils.translation import gettext as _

from authority.gnd.folding import search_key
from authority.models import CODE_MODELS, PlainLabel

register = template.Library()

# By the first part of a page's path.
_SECTIONS = {
    "": "search",
    "records": "search",
    "export": "search",
    "new": "new",
    "new-title": "new",
    "old-record": "new",
    "templates": "new",
    "worklist": "editorial",
    "requests": "editorial",
    "held": "editorial",
    "deliveries": "editorial",
    "batches": "editorial",
    "import": "import",
    "admin": "admin",
}
_ACCOUNT_MODELS = ("User", "ApiToken")
_TITLE_CODE_MODELS = ("HeadingSource", "CaptureMethod", "IndexingProcess", "DdcGroup")


@register.filter
def section(request: HttpRequest | str) -> str:
    """The entry of the top bar that a page belongs to; empty if there is none."""
    if not isinstance(request, HttpRequest):
        return ""
    first, *rest = request.path_info.strip("/").split("/")
    if first == "records" and rest[1:] in (["held"], ["approval"], ["unanswered"]):
        return "editorial"
    return "titles" if first.startswith("title") else _SECTIONS.get(first, "")


class AdminGroup(NamedTuple):
    name: str
    models: list[dict[str, Any]]


@register.filter
def admin_groups(app_list: list[dict[str, Any]]) -> list[AdminGroup]:
    accounts, settings, codes, title_codes, records = groups = [
        AdminGroup(name, [])
        for name in (
            _("Accounts"),
            _("Settings"),
            _("Code lists for authority records"),
            _("Code lists for title records"),
            _("Data"),
        )
    ]
    entries = [entry for app in app_list for entry in app["models"]]
    for entry in sorted(entries, key=lambda entry: search_key(str(entry["name"]))):
        if entry["object_name"] in _ACCOUNT_MODELS:
            accounts.models.append(entry)
        elif entry["object_name"] in _TITLE_CODE_MODELS:
            title_codes.models.append(entry)
        elif entry["model"] in (*CODE_MODELS.values(), PlainLabel):
            codes.models.append(entry)
        elif entry["object_name"] == "AuthorityRecord":
            records.models.append(entry)
        else:
            settings.models.append(entry)
    return [group for group in groups if group.models]


@register.filter
def notation(entry: dict[str, Any]) -> str:
    """Of an entry of the admin's list. A template would call the model's class."""
    model = entry["model"]
    return str(model.notation) if model in CODE_MODELS.values() else ""
