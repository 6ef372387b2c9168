from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from authority.actions.site.logins import clear_login_failures
from authority.models import User

from .user_forms import NewUserForm, PasswordForm, UserForm


@admin.register(User)
class UserAdmin(auth.UserAdmin[User]):
    form = UserForm
    add_form = NewUserForm
    change_password_form = PasswordForm
    list_display = [
        "username",
        "first_name",
        "last_name",
        "role",
        "level",
        "subsets",
        "is_active",
        "last_login",
    ]
    list_filter = ["role", "is_active"]
    fieldsets = [
        (None, {"fields": ["username", "password", "is_active"]}),
        (_("Rights"), {"fields": ["role", "level", "subsets"]}),
        (_("View"), {"fields": ["shows_tags"]}),
        (_("Title records"), {"fields": ["sees_headings", "fills_headings"]}),
        (_("Person"), {"fields": ["first_name", "last_name", "email"]}),
    ]
    add_fieldsets = (
        (None, {"fields": ["username", "password1", "password2"]}),
        (_("Rights"), {"fields": ["role", "level", "subsets"]}),
        (_("View"), {"fields": ["shows_tags"]}),
    )

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"shows_tags": False, "level": ""} | super().get_changeform_initial_data(request)

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> Any:
        # So that there is always an admin left.
        return ["role", "is_active"] if obj == request.user else []

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return obj != request.user and super().has_delete_permission(request, obj)

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> Any:
        response = super().user_change_password(request, id, form_url)
        if response.status_code == 302 and (user := self.get_object(request, id)):
            clear_login_failures(user.username)
        return response
