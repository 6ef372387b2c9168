"""The `gndweb` command."""

import gc
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import OperationalError
from django.utils import translation

# Everything else finds the database started and migrated.
_UNPREPARED = {
    "benchmark", "check", "compilemessages", "convert_records", "diffsettings", "makemessages",
    "makemigrations", "migrate", "showmigrations", "sqlmigrate",
}  # fmt: skip
# These go on with a first load that was interrupted; all others finish it first.
_LOADING = {"import_records", "download_gnd"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    try:
        _run(sys.argv[1:])
    except ImproperlyConfigured as error:
        sys.exit(f"gndweb: {error}")
    except OperationalError as error:
        sys.exit(f"gndweb: the database cannot be used: {str(error).strip()}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader of our output, such as `head`, has all that it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)


def _run(arguments: list[str]) -> None:
    django.setup()
    gc.set_threshold(20_000)  # Records are many small tuples without cycles.
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    translation.activate("de" if locale.startswith("de") else "en")
    command = arguments[0] if arguments else ""
    if (
        command in get_commands()
        and command not in _UNPREPARED
        and not {"-h", "--help"} & set(arguments)
    ):
        from .database.preparation import prepare_database

        prepare_database(finish_loading=command not in _LOADING)
    execute_from_command_line(["gndweb", *arguments])
