from collections.abc import Iterable
from typing import Any, ClassVar

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from authority.actions.site.code_lists import records_using
from authority.gnd.codes import RETIRED
from authority.gnd.directory import RECORD_TYPES, TYPE_LABELS
from authority.models import CODE_MODELS, CodeListEntry, EntityCode, Level, RelationCode
from authority.translation import translated


def _type_choices() -> list[tuple[str, str]]:
    return [(kind, f"{kind} {translated(TYPE_LABELS[kind])}") for kind in RECORD_TYPES]


class RecordTypesField(forms.MultipleChoiceField):
    """Checkboxes for what the model holds as a string of letters."""

    def __init__(self, label: StrOrPromise) -> None:
        super().__init__(
            label=label, choices=_type_choices, required=False, widget=forms.CheckboxSelectMultiple
        )

    def prepare_value(self, value: Iterable[str] | None) -> list[str]:
        return list(value or "")

    def clean(self, value: Any) -> str:
        return "".join(super().clean(value))


class TypedCodeForm(forms.ModelForm[Any]):
    types = RecordTypesField(_("Allowed record types"))
    tolerated_types = RecordTypesField(_("Tolerated record types"))

    def clean(self) -> dict[str, Any]:
        super().clean()
        values = self.cleaned_data
        allowed, tolerated = set(values.get("types", "")), set(values.get("tolerated_types", ""))
        if not allowed and not tolerated:
            self.add_error("types", _("Choose at least one record type."))
        if allowed & tolerated:
            self.add_error("tolerated_types", _("A record type is either allowed or tolerated."))
        tag = values.get("tag") or getattr(self.instance, "tag", "")
        self._check_known("successors", RelationCode.objects.filter(tag=tag))
        self._check_known("reciprocal", RelationCode.objects.all())
        self._check_known("entity_codes", EntityCode.objects.all())
        self._check_known("requires", EntityCode.objects.all())
        return values

    def _check_known(self, name: str, entries: QuerySet[Any]) -> None:
        named = set(self.cleaned_data.get(name, "").split()) - {self.cleaned_data.get("code")}
        if unknown := named - set(entries.values_list("code", flat=True)):
            self.add_error(
                name, _("There is no such code: %(codes)s") % {"codes": ", ".join(sorted(unknown))}
            )


class RecordTypeFilter(admin.SimpleListFilter):
    title = _("record type")
    parameter_name = "type"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return _type_choices()

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        kind = self.value()
        if kind not in RECORD_TYPES:
            return queryset
        return queryset.filter(types__contains=kind) | queryset.filter(
            tolerated_types__contains=kind
        )


class CodeAdmin(admin.ModelAdmin[Any]):
    list_display: Any = ["code", "label_de", "label_en", "status"]
    list_filter: ClassVar[Any] = ["status"]
    search_fields = ["code", "label_de", "label_en"]
    ordering = ["code"]
    actions = ["retire"]

    def get_readonly_fields(
        self, request: HttpRequest, obj: CodeListEntry | None = None
    ) -> list[str]:
        # Renaming a code would take it from the records that use it, as deleting would.
        return [name for name in ("tag", "code") if obj and hasattr(obj, name)]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        deleted, counts, permissions, protected = super().get_deleted_objects(objs, request)
        message = _("{code} is in use, such as in {record}. Retire it instead.")
        for entry in objs:
            for row in records_using(entry, limit=3):
                link = format_html('<a href="{}">{}</a>', row.get_absolute_url(), row)
                protected.append(format_html(str(message), code=entry.code, record=link))
        return deleted, counts, permissions, protected

    @admin.action(description=_("Retire the selected codes"), permissions=["change"])
    def retire(self, request: HttpRequest, queryset: QuerySet[Any]) -> None:
        for entry in queryset:
            entry.status = RETIRED
            entry.save()
            self.log_change(request, entry, [{"changed": {"fields": ["status"]}}])


@admin.register(EntityCode)
class EntityCodeAdmin(CodeAdmin):
    form = TypedCodeForm
    list_display = ["code", "label_de", "label_en", "types", "tolerated_types", "status"]
    list_filter = [RecordTypeFilter, "status"]
    fields = [
        "code",
        "label_de",
        "label_en",
        "status",
        "types",
        "tolerated_types",
        "requires",
        "binding",
    ]


@admin.register(RelationCode)
class RelationCodeAdmin(CodeAdmin):
    form = TypedCodeForm
    list_display = [
        "tag",
        "code",
        "label_de",
        "inverse_de",
        "types",
        "tolerated_types",
        "status",
        "successors",
        "reciprocal",
    ]
    list_display_links = ["code"]
    list_filter = ["tag", RecordTypeFilter, "status"]
    ordering = ["tag", "code"]
    search_fields = [*CodeAdmin.search_fields, "inverse_de", "inverse_en"]
    fieldsets = [
        (
            None,
            {
                "fields": [
                    "tag",
                    "code",
                    "label_de",
                    "label_en",
                    "types",
                    "tolerated_types",
                    "entity_codes",
                ]
            },
        ),
        (_("Seen from the linked record"), {"fields": ["inverse_de", "inverse_en"]}),
        (_("Rules"), {"fields": ["status", "successors", "reciprocal", "broader", "binding"]}),
        ("MARC 21", {"fields": ["marc_label", "ontology"]}),
    ]


@admin.register(Level)
class LevelAdmin(CodeAdmin):
    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        # A level is one position of field 005.
        limit = {"max_length": 1} if db_field.name == "code" else {}
        return super().formfield_for_dbfield(db_field, request, **kwargs, **limit)


admin.site.register(
    [model for model in CODE_MODELS.values() if not admin.site.is_registered(model)], CodeAdmin
)
