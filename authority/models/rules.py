"""Which warnings and hints an installation wants."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class RuleSwitch(models.Model):
    """Whether a rule gives its warnings and hints. A rule without a row does."""

    name = models.CharField(_("name"), primary_key=True, max_length=64)
    is_on = models.BooleanField(_("switched on"), default=True)

    class Meta:
        verbose_name = _("warning or hint")
        verbose_name_plural = _("warnings and hints")

    def __str__(self) -> str:
        return self.name


def rules_off() -> list[str]:
    return list(RuleSwitch.objects.filter(is_on=False).values_list("name", flat=True))
