"""Shows on standard error how far a long job is."""

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from django.utils.translation import gettext as _
from tqdm import tqdm

from authority.gnd.formats.source import file_size

# A job that ends within these shows nothing.
TERMINAL_SECONDS, LOG_SECONDS = 1, 15


class Progress:
    """A terminal gets a bar that changes; a log gets a line now and then, through `tell`.

    `lines_only` is for a job that shares the terminal with another process, which would write
    into the bar.
    """

    def __init__(self, tell: Callable[[str], None], *, lines_only: bool = False) -> None:
        self._tell = tell
        self._on_terminal = sys.stderr.isatty() and not lines_only
        self._bar: tqdm[Any] | None = None
        self.start("", None)

    def start(self, name: str, stream: IO[bytes] | None) -> None:
        """Begins a new job. If it reads a file, its position there tells how much is left."""
        self._close()
        self._name, self._stream, self._size = name, stream, file_size(stream) if stream else 0

    def download(self, size: int, total: int) -> None:
        """Shows the bytes that have arrived. `total` is 0 if the server did not say."""
        self._advance(size, total, "B")

    def records(self, count: int, total: int = 0, *, read: int = 0) -> None:
        """Shows how many records are done. `total` is 0 if that is not known.

        `read` is how many were taken from the file, if that is read ahead.
        """
        if self._stream and self._size:
            note = _("%(count)s records") % {"count": count}
            done = self._stream.tell() * count // read if read > count else self._stream.tell()
            shown = 0 if self._bar is None else int(self._bar.n)
            self._advance(max(done, shown), self._size, "B", note)
        else:
            self._advance(count, total, " " + _("records"))

    def clear(self) -> None:
        """Takes the bar off the terminal until the next update, so that a message has the line."""
        if self._bar is not None and self._on_terminal:
            self._bar.clear()

    def step(self, number: int, total: int) -> None:
        self._close()
        self._tell(
            _("Linking and indexing, step %(number)s of %(total)s")
            % {"number": number, "total": total}
        )

    def _advance(self, done: int, total: int, unit: str, note: str = "") -> None:
        if self._bar is None or done < self._bar.n:
            self._close()
            self._bar = self._new_bar(done, total, unit)
        self._bar.set_postfix_str(note, refresh=False)
        self._bar.update(done - self._bar.n)

    def _new_bar(self, done: int, total: int, unit: str) -> "tqdm[Any]":
        seconds = TERMINAL_SECONDS if self._on_terminal else LOG_SECONDS
        return tqdm(
            desc=Path(self._name).name,  # With its folders it would leave no room for the count.
            initial=done,
            total=total or None,
            unit=unit,
            unit_scale=True,
            file=sys.stderr if self._on_terminal else _LogLines(self._tell),
            ncols=None if self._on_terminal else 0,
            delay=seconds,
            mininterval=seconds,
            miniters=1,
            leave=False,
            position=0,  # Else it goes below the bar of an earlier job that was never closed.
        )

    def _close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar = None


class _LogLines(io.StringIO):
    """Passes on each state of a bar as a line, without the characters that move the cursor."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self._tell = tell

    def write(self, text: str) -> int:
        if line := text.strip():
            self._tell(line)
        return len(text)
