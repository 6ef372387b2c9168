from typing import Any, ClassVar

from django.contrib.auth import models as auth
from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    READER = "reader", _("Reader")
    CATALOGUER = "cataloguer", _("Cataloguer")
    ADMIN = "admin", _("Admin")


class UserManager(auth.UserManager["User"]):
    def create_superuser(
        self, username: str, email: str | None = None, password: str | None = None, **fields: Any
    ) -> "User":
        return super().create_superuser(username, email, password, **{**fields, "role": Role.ADMIN})


class User(auth.AbstractUser):
    role = models.CharField(
        _("role"),
        max_length=16,
        choices=Role,
        default=Role.READER,
        help_text=_(
            "Readers search and read. Cataloguers also edit. Admins also manage users and code"
            " lists."
        ),
    )
    notation = models.CharField(_("preferred notation"), max_length=16, blank=True, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")
        constraints = [
            models.CheckConstraint(
                name="user_role_is_known", condition=models.Q(role__in=Role.values)
            ),
        ]

    def save(self, *args: Any, **kwargs: Any) -> None:
        # The role is the only switch; Django's two flags follow it.
        self.is_staff = self.is_superuser = self.is_admin
        if "role" in (kwargs.get("update_fields") or ()):
            kwargs["update_fields"] = [*kwargs["update_fields"], "is_staff", "is_superuser"]
        super().save(*args, **kwargs)

    @property
    def is_admin(self) -> bool:
        return self.role == Role.ADMIN

    @property
    def may_catalogue(self) -> bool:
        return self.is_active and self.role in (Role.CATALOGUER, Role.ADMIN)
