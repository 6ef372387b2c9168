import sys
from argparse import ArgumentParser
from collections import Counter
from typing import Any

from django.utils.translation import gettext as _

from authority.actions.importing import Outcome, import_entries, summary
from authority.management.base import RecordCommand


class Command(RecordCommand):
    help = (
        "Loads authority records from files in any format. Exits with 1 if a record was rejected."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "files", nargs="+", metavar="FILE", help="plain or gzipped; - is standard input"
        )
        parser.add_argument("--json", action="store_true", help="print the counts as JSON")
        parser.add_argument(
            "--overwrite",
            action="store_true",
            help="also replace records that are newer or were edited here",
        )
        self.add_encoding_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        for name in options["files"]:  # A misspelt name shows before anything is loaded.
            with self.open_input(name):
                pass
        counts: Counter[Outcome] = Counter()
        labels = {
            Outcome.REJECTED: _("rejected"),
            Outcome.SKIPPED: _("skipped"),
            Outcome.UNCHANGED: _("unchanged"),
        }
        for name in options["files"]:
            with self.open_records(name, options["encoding"]) as file:
                for item in import_entries(file, by=None, overwrite=options["overwrite"]):
                    assert item.outcome is not None
                    counts[item.outcome] += 1
                    if item.reason:
                        self.tell_about(name, item.place, labels[item.outcome], item.reason)
        if options["json"]:
            self.print_json(summary(counts))
        else:
            message = _(
                "%(read)s read: %(created)s created, %(updated)s updated, %(unchanged)s unchanged, "
                "%(skipped)s skipped, %(rejected)s rejected."
            )
            self.stdout.write(message % summary(counts))
        if counts[Outcome.REJECTED]:
            sys.exit(1)
