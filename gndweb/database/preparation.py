"""Brings the database up to date before a command uses it."""

import sys

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from authority.actions.exchange.first_load import finish_if_abandoned
from authority.actions.site.code_lists import add_shipped_codes
from authority.actions.site.upgrading import derive_missing_standings
from authority.db.locks import Lock, holding
from authority.management.progress import Progress
from authority.management.rebuilding import rebuild_if_short


def prepare_database(*, finish_loading: bool) -> None:
    _migrate()
    if finish_loading:
        finish_if_abandoned(Progress(_tell).step)
    rebuild_if_short(_tell)


def _tell(text: str) -> None:
    print(text, file=sys.stderr)


def _migrate() -> None:
    with holding(Lock.MIGRATION):  # Several commands may start at once.
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False)
        else:
            add_shipped_codes()
            derive_missing_standings()
