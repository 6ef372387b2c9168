from functools import cached_property
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ORDER_VAR, ChangeList
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _

from authority.forms.parameters import MAX_ID, whole_number
from authority.gnd.directory import TYPE_LABELS
from authority.lookup.names.scope import Scope
from authority.lookup.names.search import search
from authority.models import AuthorityRecord
from authority.translation import translated

MAX_LISTED = 10_000


class _FirstPages(Paginator[AuthorityRecord]):
    """A paginator that counts only as far as it lists, since counting the whole GND takes seconds."""

    object_list: QuerySet[AuthorityRecord]

    @cached_property
    def count(self) -> int:
        return self.object_list.order_by().values("id")[:MAX_LISTED].count()


@admin.register(AuthorityRecord)
class RecordAdmin(admin.ModelAdmin[AuthorityRecord]):
    """A list that leads to the record pages. Records change only in the form, under the rules."""

    list_display = ["name", "kind", "gnd_id", "local_id", "version", "changed_at"]
    list_filter = ["edited_here", "is_example"]
    search_fields = ["heading"]
    sortable_by = ()
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    paginator = _FirstPages

    @admin.display(description=_("Preferred name"))
    def name(self, row: AuthorityRecord) -> str:
        """It is the link, so a record without a name shows its number."""
        return row.heading or row.number

    @admin.display(description=_("Type"))
    def kind(self, row: AuthorityRecord) -> str:
        return translated(TYPE_LABELS[row.type]) if row.type in TYPE_LABELS else row.type

    def get_changelist_instance(self, request: HttpRequest) -> ChangeList:
        # Without a link to it, Django still sorts by any column that the address names.
        parameters = request.GET.copy()
        parameters.pop(ORDER_VAR, None)
        request.GET = parameters  # type: ignore[assignment]
        listing = super().get_changelist_instance(request)
        if listing.result_count == MAX_LISTED:
            message = _("The list ends after %(count)s records. Use the search to find others.")
            messages.info(request, message % {"count": MAX_LISTED})
        return listing

    def get_ordering(self, request: HttpRequest) -> tuple[str]:
        """The order of an index that serves the filter, so that nothing is sorted."""
        return ("-changed_at",) if request.GET.get("edited_here__exact") == "1" else ("-id",)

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
