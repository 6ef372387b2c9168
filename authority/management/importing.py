"""What the commands that load records share."""

import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO

from django.utils.translation import gettext as _

from authority.actions.exchange.import_items import Item, Outcome
from authority.actions.exchange.importing import Import, importing
from authority.actions.exchange.known_sources import KnownSources
from authority.gnd.formats.reading import RecordFile
from authority.models import SYSTEM
from authority.translation import translated

from .base import RecordCommand
from .progress import Progress

# An outdated dump has a remark for each record, among which nobody would find the rejected ones.
MAX_UNCHANGED_NAMED = 100


class ImportCommand(RecordCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true", help="print the counts as JSON")

    def add_join_argument(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--join",
            action="store_true",
            help="join an update with what was edited here, where the two changed different fields",
        )

    @contextmanager
    def importing(
        self, *, as_json: bool, overwrite: bool = False, join: bool = False
    ) -> Iterator[Import]:
        """Prints the counts at the end, and exits with 1 if a record was rejected."""
        self._counts: Counter[Outcome | None] = Counter()
        self._unchanged_with_reason = 0
        self.progress = Progress(self.tell)
        stopped = _("The import was stopped. What was loaded stays; run it again to finish it.")
        with (
            self.warning_if_stopped(stopped),
            importing(
                by=SYSTEM, overwrite=overwrite, report_step=self.progress.step, join=join
            ) as run,
        ):
            yield run
        self.progress.clear()
        if (unnamed := self._unchanged_with_reason - MAX_UNCHANGED_NAMED) > 0:
            message = _("Further records that were left unchanged for such reasons: %(count)s.")
            self.tell(message % {"count": unnamed})
        counts = {
            "read": self._counts.total(),
            **{outcome.value: self._counts[outcome] for outcome in Outcome},
        }
        if as_json:
            self.print_json(counts)
        else:
            message = _(
                "%(read)s read: %(created)s created, %(updated)s updated, %(unchanged)s unchanged, "
                "%(skipped)s skipped, %(rejected)s rejected."
            )
            self.stdout.write(message % counts)
        if counts["rejected"]:
            sys.exit(1)

    def load(self, run: Import, name: str, stream: IO[bytes], encoding: str | None = None) -> str:
        """Gives the newest time of change that a record of the file has."""
        file = RecordFile(stream, encoding)
        self.progress.start(name, stream)
        count, newest, known = 0, "", KnownSources()
        for items in run.load(file, known):
            self.count(name, items)
            count += len(items)
            newest = max([newest, *(item.rows.stamp for item in items if item.rows)])
            self.progress.records(count, read=file.cut_count)
        if not count:
            self.tell(_("%(name)s holds no records.") % {"name": name})
        if file.notice:
            self.tell(f"{name}: {translated(file.notice)}")
        return max(newest, known.newest_stamp)

    def count(self, name: str, items: Iterable[Item]) -> None:
        for item in items:
            self._counts[item.outcome] += 1
            if not item.reason:
                continue
            if item.outcome == Outcome.REJECTED:
                label = _("rejected")
            elif item.outcome == Outcome.SKIPPED:
                label = _("skipped")
            else:
                label = _("unchanged")
                self._unchanged_with_reason += 1
                if self._unchanged_with_reason > MAX_UNCHANGED_NAMED:
                    continue
            self.progress.clear()
            self.tell_about(name, item.place, label, item.reason)
