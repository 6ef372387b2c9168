"""The `gndweb` command."""

import errno
import gc
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import DatabaseError, OperationalError
from django.utils import translation

from .database.suitability import check_encoding, missing_right

# Everything else finds the database started and migrated.
_UNPREPARED = {
    "benchmark", "check", "compilemessages", "convert_records", "diffsettings", "makemessages",
    "makemigrations", "migrate", "showmigrations", "sqlmigrate",
}  # fmt: skip
# These go on with a first load that was interrupted; all others finish it first.
_LOADING = {"import_records", "download_gnd"}
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    try:
        try:
            _run(sys.argv[1:])
        finally:
            sys.stdout.flush()  # A full disk may show only now.
    except ImproperlyConfigured as error:
        sys.exit(f"gndweb: {error}")
    except OperationalError as error:
        sys.exit(f"gndweb: the database cannot be used: {str(error).strip()}")
    except DatabaseError as error:
        if reason := missing_right(error):
            sys.exit(f"gndweb: {reason}")
        raise
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader of our output, such as `head`, has all that it wants.
        _discard_output()
        sys.exit(141)
    except OSError as error:
        if error.errno not in _NO_ROOM:
            raise
        _discard_output()
        name = error.filename or "the output"
        sys.exit(f"gndweb: {name} cannot be written, and is incomplete: {error.strerror}")


def _discard_output() -> None:
    """Points standard output to /dev/null, so that flushing it at exit cannot fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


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

        check_encoding()
        prepare_database(finish_loading=command not in _LOADING)
    execute_from_command_line(["gndweb", *arguments])
