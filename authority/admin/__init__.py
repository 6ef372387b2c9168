"""Django admin: code lists, users and settings. Records can only be looked at here."""

from django.contrib import admin
from django.contrib.auth.models import Group
from django.utils.translation import gettext_lazy as _

from . import codes, installation, plain_labels, records, rules, tokens, users

__all__ = ["codes", "installation", "plain_labels", "records", "rules", "tokens", "users"]

admin.site.site_header = admin.site.site_title = "gndweb"
admin.site.index_title = _("Administration")
# Roles take the place of groups.
admin.site.unregister(Group)
