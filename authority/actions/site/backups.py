"""A backup is a ZIP file with each table in COPY's text format, and the migrations that made them.

Unlike pg_dump's, it loads into any supported PostgreSQL, and into any later gndweb.
"""

import json
import zipfile
import zlib
from typing import IO, Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph
from django.utils import timezone

from authority.actions.exchange import first_load
from authority.actions.guards import NotPossibleError, sole_writer
from authority.db.sql import execute, fetch
from authority.gnd.messages import _, excerpt
from authority.models import AuthorityRecord, TitleRecord, User

from .code_lists import add_shipped_codes
from .inverse_labels import add_shipped_inverse_labels
from .upgrading import derive_missing_standings

FORMAT = 1
_MANIFEST = "gndweb-backup.json"
_PASSING = {
    "django_session",
    "django_migrations",
    "authority_upload",
    "authority_failedlogin",
    "authority_pendingindex",
}
_OWN_TABLES = """
    SELECT table_name, array_agg(column_name::text ORDER BY ordinal_position) FROM information_schema.columns
    WHERE table_schema = current_schema() AND table_name ~ '^(authority|auth|django)_' GROUP BY 1 ORDER BY 1
"""


def _tables() -> dict[str, list[str]]:
    return {table: columns for table, columns in fetch(_OWN_TABLES) if table not in _PASSING}


def _listed(table: str, columns: list[str]) -> str:
    quote = connection.ops.quote_name
    return f"{quote(table)} ({', '.join(map(quote, columns))})"


def write_backup(stream: IO[bytes]) -> None:
    """Writes all tables as they are at one moment. People can go on working meanwhile."""
    with (
        transaction.atomic(),
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        if first_load.is_pending():
            raise NotPossibleError(
                _("A first import is under way. Make the backup when it has ended.")
            )
        tables = _tables()
        migrations = fetch("SELECT app, name FROM django_migrations ORDER BY id")
        manifest = {
            "format": FORMAT,
            "made": timezone.now().isoformat(),
            "migrations": migrations,
            "tables": tables,
        }
        archive.writestr(_MANIFEST, json.dumps(manifest))
        for table, columns in tables.items():
            with (
                archive.open(table, "w", force_zip64=True) as entry,
                connection.cursor() as cursor,
                connection.wrap_database_errors,
                cursor.copy(f"COPY {_listed(table, columns)} TO STDOUT") as copy,
            ):
                for block in copy:
                    entry.write(block)


def restore_backup(stream: IO[bytes]) -> None:
    """Loads a backup, whole or not at all. Refuses an installation with users or records."""
    try:
        with zipfile.ZipFile(stream) as archive, sole_writer():
            if any(model.objects.exists() for model in (User, AuthorityRecord, TitleRecord)):
                raise NotPossibleError(
                    _(
                        "This installation has users or records. Restore into a new data folder or"
                        " an empty database."
                    )
                )
            manifest = json.loads(archive.read(_MANIFEST))
            _migrate_as(manifest)
            _load(archive, manifest["tables"])
            executor = MigrationExecutor(connection)
            executor.migrate(executor.loader.graph.leaf_nodes())
            for statement in connection.ops.sequence_reset_sql(no_style(), apps.get_models()):
                execute(statement)
            add_shipped_codes()
            add_shipped_inverse_labels()
            derive_missing_standings()
            first_load.analyze()
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        TypeError,
        ValueError,
        DatabaseError,
    ) as error:
        message = _(
            "The file is no complete backup of gndweb, and nothing was restored: %(reason)s",
            reason=excerpt(str(error), 200),
        )
        raise NotPossibleError(message) from None


def _migrate_as(manifest: dict[str, Any]) -> None:
    """Makes the tables as they were when the backup was written."""
    wanted = {(app, name) for app, name in manifest["migrations"]}
    graph = MigrationExecutor(connection).loader.graph
    if manifest["format"] > FORMAT or not wanted <= graph.nodes.keys():
        raise NotPossibleError(_("The backup is from a newer gndweb. Upgrade this one first."))
    if wanted != graph.nodes.keys():
        execute(f"DROP TABLE {', '.join(table for table, _columns in fetch(_OWN_TABLES))} CASCADE")
        MigrationExecutor(connection).migrate(_last_of_each_app(wanted, graph))


def _last_of_each_app(
    migrations: set[tuple[str, str]], graph: MigrationGraph
) -> list[tuple[str, str]]:
    """Those of the migrations that no other of them follows in the same app."""
    last = []
    for app, name in migrations:
        following = migrations & {child.key for child in graph.node_map[app, name].children}
        if all(other_app != app for other_app, _name in following):
            last.append((app, name))
    return last


def _load(archive: zipfile.ZipFile, listed: dict[str, list[str]]) -> None:
    tables = _tables()
    if {table: set(columns) for table, columns in listed.items()} != {
        table: set(columns) for table, columns in tables.items()
    }:
        raise ValueError("its tables are not those of its migrations")
    first_load.drop_indexes_for_bulk_load()
    execute(f"TRUNCATE {', '.join(tables)} CASCADE")
    execute("SET CONSTRAINTS ALL DEFERRED")
    for table, columns in listed.items():
        with (
            archive.open(table) as entry,
            connection.cursor() as cursor,
            connection.wrap_database_errors,
            cursor.copy(f"COPY {_listed(table, columns)} FROM STDIN") as copy,
        ):
            while block := entry.read(1 << 20):
                copy.write(block)
    execute("SET CONSTRAINTS ALL IMMEDIATE")
    first_load.build_indexes()
