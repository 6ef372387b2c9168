import logging
from typing import Any

from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from authority.actions.site import logins

_log = logging.getLogger("gndweb.logins")


class LoginForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        username, address = self.cleaned_data.get("username"), self._address()
        if not (username and self.cleaned_data.get("password")):
            return super().clean()
        if not logins.register_login_attempt(username, address):
            _log.warning("Too many failed logins from %r", address)
            message = _(
                "Too many failed logins. Wait %(minutes)s minutes, or ask an admin for a new password."
            )
            raise ValidationError(message % {"minutes": logins.MINUTES}, "throttled")
        try:
            values = super().clean()
        except ValidationError:
            _log.warning("Failed login from %r", address)
            raise
        logins.clear_login_failures(username, address)
        return values

    def _address(self) -> str:
        """The client's IP address.

        Behind a proxy, the last entry is the one that the proxy wrote and no client can forge.
        """
        meta = self.request.META if self.request else {}
        forwarded = meta.get("HTTP_X_FORWARDED_FOR", "") if settings.IS_BEHIND_PROXY else ""
        *_earlier, last = forwarded.split(",")
        return str(last.strip() or meta.get("REMOTE_ADDR", ""))[:64]
