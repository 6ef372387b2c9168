"""The dialogs of the form's page. They are the same for all who share a language, a view and rights.

So each is rendered once: that took a quarter of the time of opening a form.
"""

from functools import lru_cache

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from authority.forms.record_templates import TemplateForm
from authority.gnd.codes import Code, CodeLists
from authority.gnd.directory import TYPE_LABELS
from authority.views.finding.index import filter_choices


def index_dialog(lists: CodeLists, *, shows_tags: bool, may_create_subjects: bool) -> SafeString:
    choices = tuple((name, tuple(codes)) for name, codes in filter_choices(lists).items())
    return _index_dialog(
        choices, shows_tags, may_create_subjects, bool(settings.SRU_URL), get_language()
    )


@lru_cache(maxsize=8)
def _index_dialog(
    choices: tuple[tuple[str, tuple[Code, ...]], ...],
    shows_tags: bool,
    may_create_subjects: bool,
    has_online_search: bool,
    language: str | None,
) -> SafeString:
    context = {
        "types": TYPE_LABELS,
        "user": {"shows_tags": shows_tags, "may_create_subjects": may_create_subjects},
        "has_online_search": has_online_search,
    }
    return render_to_string("finding/index_dialog.html", context | dict(choices))


@lru_cache(maxsize=4)
def template_dialog(language: str | None) -> SafeString:
    return render_to_string("form/template_dialog.html", {"form": TemplateForm()})
