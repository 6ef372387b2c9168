import re
from typing import Any, ClassVar

from django.contrib.auth import models as auth
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from authority.gnd.rights import USER_LEVELS, Rights

from .codes import Subset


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
    level = models.CharField(
        _("cataloguing level"),
        max_length=1,
        choices=[(level, level) for level in USER_LEVELS],
        default="1",
        help_text=_(
            "May correct records of this level or a lower one. Redirects and deletions need level 1."
        ),
    )
    subsets = models.CharField(
        _("Teilbestände"),
        max_length=100,
        blank=True,
        help_text=_("Codes separated by blanks, such as “f s”; empty for all. Field 150 needs s."),
    )
    sees_headings = models.BooleanField(_("may see field 5550"), default=False)
    fills_headings = models.BooleanField(
        _("may fill field 5550"),
        default=False,
        help_text=_("Includes seeing it. Admins may do both."),
    )
    notation = models.CharField(_("preferred notation"), max_length=16, blank=True, editable=False)
    shows_tags = models.BooleanField(
        _("show tags and codes"),
        default=True,
        help_text=_(
            "For those who know the GND format. Others see plain labels, such as “Place of birth”."
            " The top bar switches between the two."
        ),
    )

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

    def clean(self) -> None:
        super().clean()
        if unknown := self.rights.subsets - set(Subset.objects.values_list("code", flat=True)):
            message = _("There is no such code: %(codes)s") % {"codes": ", ".join(sorted(unknown))}
            raise ValidationError({"subsets": message})

    @property
    def rights(self) -> Rights:
        return Rights(self.level, frozenset(re.findall(r"[^\s,;]+", self.subsets)), self.is_admin)

    @property
    def may_catalogue(self) -> bool:
        return self.is_active and self.role in (Role.CATALOGUER, Role.ADMIN)

    @property
    def may_create_subjects(self) -> bool:
        return self.may_catalogue and not self.rights.field_lock("150")

    @property
    def may_redirect(self) -> bool:
        """Whether they may merge and delete records, and undo a merge."""
        return self.may_catalogue and not self.rights.field_lock("682")

    @property
    def may_fill_headings(self) -> bool:
        return self.may_catalogue and (self.fills_headings or self.is_admin)

    @property
    def may_see_headings(self) -> bool:
        return self.sees_headings or self.fills_headings or self.is_admin
