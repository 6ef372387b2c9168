"""The `gndweb` command."""

import errno
import gc
import os
import signal
import sys
from concurrent.futures import BrokenExecutor

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import DatabaseError, OperationalError
from django.utils import translation

from authority.error_chain import first_in_chain

from .database.suitability import check_encoding, missing_right

# Everything else finds the database started and migrated.
_UNPREPARED = {
    "benchmark", "check", "compilemessages", "convert_records", "diffsettings", "makemessages",
    "makemigrations", "migrate", "showmigrations", "sqlmigrate",
}  # fmt: skip
# These go on with a first load that was interrupted; all others finish it first.
_LOADING = {"import_records", "download_gnd"}
_UNWRITABLE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF)
_SECONDS_TO_TIDY_UP = 30
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class _Stopped(KeyboardInterrupt):
    """Only for a KeyboardInterrupt does psycopg cancel the statement that is running."""

    def __init__(self, signal_number: int) -> None:
        super().__init__()
        self.exit_status = 128 + signal_number


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gndweb.settings")
    _replace_closed_streams()
    try:
        try:
            _run(sys.argv[1:])
        except Exception as error:
            # A stop in the middle of a commit makes Django's tidying up fail, which hides the stop.
            if stop := first_in_chain(error, _Stopped):
                raise stop from None
            raise
        finally:
            sys.stdout.flush()  # A full disk may show only now.
            _ignore_stop_signals()  # All that is left is to stop the workers and the database.
    except ImproperlyConfigured as error:
        sys.exit(f"gndweb: {error}")
    except OperationalError as error:
        sys.exit(f"gndweb: the database cannot be used: {str(error).strip()}")
    except DatabaseError as error:
        if reason := missing_right(error):
            sys.exit(f"gndweb: {reason}")
        raise
    except _Stopped as stopped:
        sys.exit(stopped.exit_status)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenExecutor:
        sys.exit("gndweb: a worker process was killed, perhaps for lack of memory. Run this again.")
    except BrokenPipeError:
        # The reader of our output, such as `head`, has all that it wants.
        _discard_output()
        sys.exit(141)
    except OSError as error:
        if error.errno not in _UNWRITABLE:
            raise
        _discard_output()
        name = error.filename or "the output"
        sys.exit(f"gndweb: {name} cannot be written, and is incomplete: {error.strerror}")


def _replace_closed_streams() -> None:
    """Python has None for these. Messages are then dropped, and writing a result fails."""
    if sys.stdin is None:
        sys.stdin = os.fdopen(os.open(os.devnull, os.O_RDONLY))
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")


def _discard_output() -> None:
    """Points standard output to /dev/null, so that flushing it at exit cannot fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _stop(signal_number: int, _frame: object) -> None:
    """Ends by an exception, which stops the workers and the embedded database."""
    # People press Ctrl+C again, and `timeout` sends twice. That must not break into the tidying up.
    _ignore_stop_signals()
    # Nothing else would end a wait for a pipe that nobody reads.
    signal.alarm(_SECONDS_TO_TIDY_UP)
    raise _Stopped(signal_number)


def _ignore_stop_signals() -> None:
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)


def _handle_stop_signals(command: str) -> None:
    if command == "serve":  # Gunicorn has handlers of its own.
        return
    signal.signal(signal.SIGTERM, _stop)
    if command == "shell":  # It goes on after Ctrl+C.
        return
    for number in (signal.SIGINT, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:  # As under `nohup`.
            signal.signal(number, _stop)


def _run(arguments: list[str]) -> None:
    command = arguments[0] if arguments else ""
    _handle_stop_signals(command)
    django.setup()
    gc.freeze()  # What is loaded by now stays, and no collection need look through it.
    gc.set_threshold(20_000)  # Records are many small tuples without cycles.
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    translation.activate("de" if locale.startswith("de") else "en")
    if (
        command in get_commands()
        and command not in _UNPREPARED
        and not {"-h", "--help"} & set(arguments)
    ):
        from .database.preparation import prepare_database

        check_encoding()
        prepare_database(finish_loading=command not in _LOADING)
    execute_from_command_line(["gndweb", *arguments])
