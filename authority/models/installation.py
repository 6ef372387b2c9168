from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from authority.gnd.formats.base import WriteOptions
from authority.gnd.rules.values import ISIL
from authority.translation import translated

from .codes import current_code_lists

_IS_ISIL = RegexValidator(rf"\A{ISIL.pattern}\Z", _("Enter an ISIL such as DE-101."))


class Installation(models.Model):
    """The one row of settings that admins change in the browser."""

    isil = models.CharField(
        _("ISIL of the institution"),
        max_length=16,
        validators=[_IS_ISIL],
        help_text=_("New records name it in field 903."),
    )
    responsible_isil = models.CharField(
        _("ISIL of the editorial office"),
        max_length=16,
        blank=True,
        validators=[_IS_ISIL],
        help_text=_(
            "Your network's GND office, which new records name in 903 $r. If this is empty, they"
            " name the institution."
        ),
    )
    requires_approval = models.BooleanField(
        _("Delivery needs approval"),
        default=False,
        help_text=_("A second person must approve each record before it is delivered."),
    )
    api_is_public = models.BooleanField(
        _("API is public"),
        default=False,
        help_text=_(
            "Anyone who reaches this server can read authority records, without internal notes."
        ),
    )
    setup_token = models.CharField(max_length=64, blank=True, editable=False)

    class Meta:
        verbose_name = _("settings")
        verbose_name_plural = _("settings")
        constraints = [
            models.CheckConstraint(name="installation_is_single", condition=models.Q(id=1))
        ]

    def __str__(self) -> str:
        return self.isil or str(_("settings"))

    @classmethod
    def current(cls) -> "Installation":
        return cls.objects.filter(id=1).first() or cls(id=1)


def write_options(*, decomposed: bool = False) -> WriteOptions:
    return WriteOptions(current_code_lists(), Installation.current().isil, decomposed, translated)
