import re

from django.conf import settings
from django.core.validators import RegexValidator
from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from authority.gnd.formats.base import DEFAULT_ADDRESS, WriteOptions
from authority.gnd.rules.values import ISIL
from authority.translation import translated

from .codes import current_code_lists

_IS_ISIL = RegexValidator(rf"\A{ISIL.pattern}\Z", _("Enter an ISIL such as DE-101."))
_PUBLIC_HOST = re.compile(r"(?!127\.)[\w-]+(?:\.[\w-]+)+")


class Installation(models.Model):
    """The one row of settings that admins change in the browser."""

    isil = models.CharField(
        _("ISIL of the institution"),
        max_length=16,
        validators=[_IS_ISIL],
        help_text=_("New records name it as their creator."),
    )
    responsible_isil = models.CharField(
        _("ISIL of the editorial office"),
        max_length=16,
        blank=True,
        validators=[_IS_ISIL],
        help_text=_(
            "Your network's GND office, which new records name as responsible. If this is empty, they"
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
    address = models.URLField(
        _("Address of this installation"),
        blank=True,
        default="",
        db_default="",
        help_text=_(
            "Such as https://gnd.example.org. In linked data, the address of a record without a GND"
            " number begins with it."
        ),
    )
    contact_email = models.EmailField(
        _("Contact for harvesters"),
        blank=True,
        default="",
        db_default="",
        help_text=_("OAI-PMH names this e-mail address to everyone who may use the API."),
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


def write_options(*, decomposed: bool = False, request: HttpRequest | None = None) -> WriteOptions:
    """The request tells the installation's address, unless an admin has entered one."""
    installation = Installation.current()
    address = installation.address or (
        request.build_absolute_uri("/") if request else _host_address()
    )
    return WriteOptions(
        current_code_lists(), installation.isil, decomposed, translated, address.rstrip("/")
    )


def _host_address() -> str:
    hosts = (host for host in settings.ALLOWED_HOSTS if _PUBLIC_HOST.fullmatch(host))
    if host := next(hosts, ""):
        return f"https://{host}" if settings.IS_BEHIND_PROXY else f"http://{host}:8000"
    return DEFAULT_ADDRESS
