"""A job that runs in several processes is stopped by a signal, and then run again."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil

from tests.commands.test_crashes import HALF_WRITTEN, wait_until
from tests.helpers import ROOT, SUBJECT, entries
from tests.installation import Installed, database_of

IN_SMALL_BATCHES = """
import os, django
from gndweb.cli import main
os.environ["DJANGO_SETTINGS_MODULE"] = "gndweb.settings"
django.setup()
from authority.actions.exchange import import_items
from authority.actions.store import full_check
from authority.management import exporting
import_items.BATCH_SIZE = full_check.BATCH_SIZE = exporting.BATCH_SIZE = 25
main()
"""
# The first four batches need no workers, and the output for the rest is more than a pipe holds.
SIZE = 400
FIRST_FROM_A_WORKER = "100000100"
RECORDS = "\n".join(
    SUBJECT + f"150 Begriff {n}\n550 Oper$4obal\n797 {100_000_000 + n}\n" for n in range(SIZE)
)
INCOMPLETE = "The command was stopped, and its output is incomplete."
UNFINISHED = "The import was stopped. What was loaded stays; run it again to finish it."


def workers_of(process):
    """Those that have set themselves up, by which time they have a second thread."""
    children = psutil.Process(process.pid).children()
    return [child for child in children if "python" in child.name() and child.num_threads() > 1]


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def started(installed, *arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-c", IN_SMALL_BATCHES, *arguments]
    options = {"cwd": ROOT, "env": installed.environment, "start_new_session": True}
    with subprocess.Popen(command, text=True, pipesize=4096, **options, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def read_past(process, text):
    """Reads no further, so that the job comes to wait at its full pipe."""
    output = b""
    while text.encode() not in output:
        block = os.read(process.stdout.fileno(), 4096)
        assert block
        output += block
    return output


def stop(process, send):
    """Gives the rest of the output, and the messages other than those of progress."""
    wait_until(lambda: workers_of(process))
    workers = workers_of(process)
    send()
    output = process.stdout.buffer.read()
    messages = [line.strip() for line in process.stderr if line.strip() and "records" not in line]
    process.wait()
    wait_until(lambda: all(map(has_ended, workers)))
    return output, messages


def kill_import_and_repeat(installed):
    with started(installed, "import_records", "-") as process:
        # The reader waits for whole blocks, and then for an end that does not come.
        process.stdin.write(RECORDS + "\n" * 2_000_000)
        process.stdin.flush()
        assert stop(process, process.kill) == (b"", [])
    with database_of(installed) as database:
        assert database.execute(HALF_WRITTEN).fetchone() == (0,)
    counts = json.loads(installed.run("import_records", "-", "--json", text=RECORDS).stdout)
    assert counts["unchanged"] > 0
    assert counts["unchanged"] + counts["created"] == SIZE


def terminate_check_and_repeat(installed):
    with started(installed, "check_records") as process:
        output = read_past(process, FIRST_FROM_A_WORKER)
        rest, messages = stop(process, process.terminate)
    assert (process.returncode, messages) == (143, [INCOMPLETE])
    assert not (installed.folder / "postgres/postmaster.pid").exists()
    again = installed.run("check_records")
    assert again.stdout.encode().startswith(output + rest)
    assert f"Records checked: {SIZE}." in again.stderr


def interrupt_export(installed):
    with started(installed, "export_records", "--to", "marc") as process:
        output = read_past(process, FIRST_FROM_A_WORKER)
        # As Ctrl+C does, to the workers too.
        rest, messages = stop(process, lambda: os.killpg(process.pid, signal.SIGINT))
    assert (process.returncode, messages) == (130, [INCOMPLETE])
    written = entries(output + rest)
    assert all(entry.record for entry in written)
    assert len(written) < SIZE


def interrupt_until_ended(process):
    while process.poll() is None:
        os.killpg(process.pid, signal.SIGINT)
        time.sleep(0.005)


def interrupt_import_impatiently(installed):
    with started(installed, "import_records", "-") as process:
        process.stdin.write(RECORDS.replace("Begriff", "Wort") + "\n" * 2_000_000)
        process.stdin.flush()
        assert stop(process, lambda: interrupt_until_ended(process)) == (b"", [UNFINISHED])
    assert process.returncode == 130
    assert not (installed.folder / "postgres/postmaster.pid").exists()


def close_terminal_of_check(installed):
    with started(installed, "check_records") as process:
        read_past(process, FIRST_FROM_A_WORKER)
        _rest, messages = stop(process, lambda: os.killpg(process.pid, signal.SIGHUP))
    assert (process.returncode, messages) == (129, [INCOMPLETE])
    assert not (installed.folder / "postgres/postmaster.pid").exists()


def test_a_stopped_job_leaves_no_worker_no_traceback_and_nothing_half_written(scratch):
    installed = Installed(scratch / "stopping")
    kill_import_and_repeat(installed)
    terminate_check_and_repeat(installed)
    interrupt_export(installed)
    close_terminal_of_check(installed)
    interrupt_import_impatiently(installed)


def test_ctrl_c_while_the_program_is_still_loading_shows_no_traceback(tmp_path):
    (tmp_path / "psycopg.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)")
    stopped = Installed(tmp_path / "data", PYTHONPATH=str(tmp_path)).run("check_records")
    assert (stopped.returncode, stopped.stderr) == (130, "")


FAILING_WHILE_TIDYING_UP = """
import signal
from django.db import ProgrammingError
from gndweb import cli

def command(arguments):
    from authority.management.base import RecordCommand
    with RecordCommand().warning_if_stopped():
        try:
            if arguments[-1] == "stopped":
                signal.raise_signal(signal.SIGTERM)
        finally:
            raise ProgrammingError("the connection is busy")

cli.execute_from_command_line = command
cli.main()
"""


def test_an_error_that_a_stop_causes_is_not_shown_but_any_other_is(tmp_path):
    def run(how):
        command = [sys.executable, "-c", FAILING_WHILE_TIDYING_UP, "check", how]
        environment = Installed(tmp_path).environment
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)

    stopped, failed = run("stopped"), run("failed")
    assert (stopped.returncode, stopped.stderr.strip()) == (143, INCOMPLETE)
    assert failed.returncode == 1
    assert "the connection is busy" in failed.stderr
    assert INCOMPLETE not in failed.stderr
