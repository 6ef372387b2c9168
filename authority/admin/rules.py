"""Switches for the rules that warn or hint. Errors cannot be switched off."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from authority.gnd.plain.rule_titles import PLAIN_TITLES
from authority.gnd.rules.registry import LABELS, switchable_rules
from authority.models import RuleSwitch
from authority.translation import translated


class SwitchForm(forms.ModelForm[RuleSwitch]):
    """A row of the list. Its checkbox has no label on the page, so it is named for its rule."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["is_on"].widget.attrs["aria-label"] = _title(self.instance)


def _title(switch: RuleSwitch) -> str:
    title = LABELS.get(switch.name)
    return translated(PLAIN_TITLES.get(title.en, title)) if title else switch.name


@admin.register(RuleSwitch)
class RuleSwitchAdmin(admin.ModelAdmin[RuleSwitch]):
    list_display = ["label", "name", "is_on"]
    list_display_links = None
    list_editable = ["is_on"]
    list_filter = ["is_on"]
    list_per_page = 200
    ordering = ["name"]
    readonly_fields = ["name"]
    actions = None

    @admin.display(description=_("Rule"))
    def label(self, switch: RuleSwitch) -> str:
        return translated(LABELS[switch.name]) if switch.name in LABELS else switch.name

    @admin.display(description=_("Rule"))
    def plain_label(self, switch: RuleSwitch) -> str:
        return _title(switch)

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> Any:
        return super().get_changelist_form(request, form=SwitchForm, **kwargs)

    def get_list_display(self, request: Any) -> Any:
        return self.list_display if request.user.shows_tags else ["plain_label", "name", "is_on"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[RuleSwitch]:
        return super().get_queryset(request).filter(name__in=switchable_rules())

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        switches = [RuleSwitch(name=name) for name in switchable_rules()]
        RuleSwitch.objects.bulk_create(switches, ignore_conflicts=True)
        subtitle = _("A rule that is switched off no longer warns or hints. Its errors remain.")
        return super().changelist_view(request, {"subtitle": subtitle, **(extra_context or {})})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: RuleSwitch | None = None) -> bool:
        return False
