from typing import Any

from django.contrib import admin
from django.utils.translation import gettext as _

from authority.actions.site.logins import issue_token
from authority.models import ApiToken


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin[ApiToken]):
    list_display = ["name", "user", "created_at"]

    def save_model(self, request: Any, obj: ApiToken, form: Any, change: bool) -> None:
        if change:
            obj.save()
        else:
            secret = issue_token(obj, by=request.user)
            self.message_user(
                request,
                _("Copy the token now; it is not shown again: %(token)s") % {"token": secret},
            )
