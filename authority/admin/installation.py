from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from authority.actions.site.examples import add_examples, remove_examples
from authority.models import AuthorityRecord, Installation


@admin.register(Installation)
class InstallationAdmin(admin.ModelAdmin[Installation]):
    change_form_template = "admin/installation.html"
    formfield_overrides = {models.URLField: {"assume_scheme": "https"}}

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        Installation.objects.get_or_create(id=1)
        return redirect("admin:authority_installation_change", 1)

    def change_view(
        self, request: Any, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if "add-examples" in request.POST:
            count = add_examples(by=request.user)
            self.message_user(request, _("Example records loaded: %(count)s.") % {"count": count})
        elif "remove-examples" in request.POST:
            removed, kept = remove_examples(by=request.user)
            message = _(
                "Example records removed: %(removed)s. Kept because other records link to them:"
                " %(kept)s."
            )
            self.message_user(request, message % {"removed": removed, "kept": kept})
        else:
            examples = AuthorityRecord.objects.filter(is_example=True).count()
            return super().change_view(request, object_id, form_url, {"examples": examples})
        return redirect(request.path)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Installation | None = None) -> bool:
        return False
