"""Runs the rebuild that follows an upgrade: at once if it is short, and else beside the server."""

import logging
import os
import signal
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from django.db import Error, connections
from django.utils.translation import gettext as _

from authority.actions.store.rebuilding import claim_rebuild, rebuild_in_turns
from authority.lookup.records.rebuilds import rebuild_progress
from authority.management.progress import Progress

Tell = Callable[[str], None]

# So many records take a few seconds, which any command may spend before its own work.
MAX_REBUILT_AT_START = 20_000
_SECONDS_BETWEEN_ATTEMPTS = 5
_log = logging.getLogger("gndweb.rebuild")


def rebuild(
    tell: Tell, may_go_on: Callable[[], bool] = lambda: True, *, beside_server: bool = False
) -> None:
    """Works until nothing is left or `may_go_on` says no, and shows its progress."""
    if rebuild_progress() is None:
        return
    shown = Progress(tell, lines_only=beside_server)
    shown.start(_("Renewing the search index"), None)
    for progress in rebuild_in_turns():
        if not may_go_on():
            return
        shown.records(progress.done, progress.total)
    shown.clear()
    if rebuild_progress() is None:
        tell(_("The search index is up to date."))


def rebuild_if_short(tell: Tell) -> None:
    """Finishes a short rebuild, and tells of a long one that nobody is working on."""
    progress = rebuild_progress()
    if progress is None:
        return
    with claim_rebuild() as is_ours:
        if is_ours and progress.left <= MAX_REBUILT_AT_START:
            rebuild(tell)
        elif is_ours:
            tell(
                _(
                    "The search index is %(percent)s%% renewed after an upgrade. The commands serve"
                    " and rebuild_index go on with it; searching works meanwhile."
                )
                % {"percent": progress.percent}
            )


@contextmanager
def rebuilding_in_background(tell: Tell, listener: socket.socket) -> Iterator[None]:
    """Rebuilds in a process of its own, since a thread would slow down a worker's keystrokes."""
    if rebuild_progress() is None:
        yield
        return
    connections.close_all()
    server_id = os.getpid()
    if (child_id := os.fork()) == 0:
        try:
            listener.close()
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            _rebuild_while(lambda: os.getppid() == server_id, tell)
        except Exception:
            _log.exception("The search index could not be renewed.")
        finally:
            os._exit(0)
    try:
        yield
    finally:
        # Gunicorn's workers leave through this block too, and it collects a child that has ended.
        if os.getpid() == server_id:
            with suppress(ChildProcessError):
                if os.waitpid(child_id, os.WNOHANG) == (0, 0):
                    os.kill(child_id, signal.SIGTERM)
                    os.waitpid(child_id, 0)


def _rebuild_while(server_runs: Callable[[], bool], tell: Tell) -> None:
    """Takes over when another server stops rebuilding, and outlasts a restart of the database."""
    while server_runs():
        try:
            with claim_rebuild() as is_ours:
                if is_ours:
                    rebuild(tell, server_runs, beside_server=True)
            if rebuild_progress() is None or not server_runs():
                return
        except Error as error:
            _log.warning("Renewing the search index is interrupted: %s", error)
            connections.close_all()
        time.sleep(_SECONDS_BETWEEN_ATTEMPTS)
