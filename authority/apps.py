from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class AuthorityConfig(AppConfig):
    name = "authority"
    verbose_name = _("Authority file")

    def ready(self) -> None:
        post_migrate.connect(_complete_data, sender=self)


def _complete_data(**kwargs: Any) -> None:
    from authority.actions.site.code_lists import add_shipped_codes
    from authority.actions.site.inverse_labels import add_shipped_inverse_labels
    from authority.actions.site.upgrading import derive_missing_standings

    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        add_shipped_codes()
        add_shipped_inverse_labels()
        derive_missing_standings()
