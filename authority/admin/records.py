from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from authority.forms.parameters import MAX_ID, whole_number
from authority.gnd.directory import TYPE_LABELS
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.models import AuthorityRecord


@admin.register(AuthorityRecord)
class RecordAdmin(admin.ModelAdmin[AuthorityRecord]):
    """A list that leads to the record pages. Records change only in the form, under the rules."""

    list_display = ["heading", "type", "gnd_id", "local_id", "version", "changed_at"]
    list_filter = ["edited_here", "is_example"]
    search_fields = ["heading"]
    sortable_by = ()
    show_full_result_count = False

    def get_queryset(self, request: HttpRequest) -> QuerySet[AuthorityRecord]:
        return super().get_queryset(request).defer("fields")

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[AuthorityRecord], search_term: str
    ) -> Any:
        if not search_term:
            return queryset, False
        hits = search(search_term, Scope(tuple(TYPE_LABELS), for_linking=False), limit=100)
        return queryset.filter(id__in=[hit.record.id for hit in hits]), False

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        return redirect(get_object_or_404(AuthorityRecord, id=whole_number(object_id, 0, MAX_ID)))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(
        self, request: HttpRequest, obj: AuthorityRecord | None = None
    ) -> bool:
        return False

    def has_delete_permission(
        self, request: HttpRequest, obj: AuthorityRecord | None = None
    ) -> bool:
        return False
