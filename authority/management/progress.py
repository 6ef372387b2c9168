"""Tells how far a long import is, on standard error."""

import os
import stat
import sys
import time
from collections.abc import Callable
from datetime import timedelta
from typing import IO

from django.utils.translation import gettext as _


class Progress:
    """A terminal gets one line that changes; a log gets a line now and then."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        self._tell = tell
        self._on_terminal = sys.stderr.isatty()
        self.start("", None)

    def start(self, name: str, stream: IO[bytes] | None) -> None:
        self._name, self._stream, self._size = name, stream, _size(stream)
        self._started = self._told = time.monotonic()

    def download(self, size: int, total: int) -> None:
        if self._is_due():
            values = {"size": size // 10**6, "total": total // 10**6 or "?"}
            self._show(_("%(size)s of %(total)s MB downloaded") % values)

    def records(self, count: int) -> None:
        if not self._is_due():
            return
        spent = time.monotonic() - self._started
        text = _("%(count)s records, %(rate)s a second") % {
            "count": count,
            "rate": round(count / spent),
        }
        if self._size and self._stream and (share := self._stream.tell() / self._size):
            left = timedelta(seconds=round(spent * (1 - share) / share))
            text += ", " + _("%(share)s done, %(time)s left") % {
                "share": f"{share:.0%}",
                "time": left,
            }
        self._show(f"{self._name}: {text}")

    def _is_due(self) -> bool:
        is_due = time.monotonic() - self._told >= (1 if self._on_terminal else 15)
        if is_due:
            self._told = time.monotonic()
        return is_due

    def _show(self, text: str) -> None:
        if self._on_terminal:
            # The cursor returns to the start, so that the next message overwrites the line.
            print(f"\033[K{text}", end="\r", file=sys.stderr, flush=True)
        else:
            self._tell(text)

    def clear(self) -> None:
        if self._on_terminal:
            print("\033[K", end="", file=sys.stderr, flush=True)

    def step(self, number: int, total: int) -> None:
        self.clear()
        self._tell(
            _("Linking and indexing, step %(number)s of %(total)s")
            % {"number": number, "total": total}
        )


def _size(stream: IO[bytes] | None) -> int:
    """0 for a pipe, whose end is not known."""
    try:
        status = os.fstat(stream.fileno()) if stream else None
    except OSError:
        return 0
    return status.st_size if status and stat.S_ISREG(status.st_mode) else 0
