from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.actions.titles.lists import load_concordance
from authority.management.base import RecordCommand
from authority.models import SYSTEM, ConcordanceEntry


class Command(RecordCommand):
    help = (
        "Loads a concordance to the GND, as CSV or SKOS, in place of the earlier one of its scheme."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("scheme", choices=ConcordanceEntry.Scheme.values)
        parser.add_argument("file", metavar="FILE", help="- is standard input")

    def handle(self, *args: Any, scheme: str, file: str, **options: Any) -> None:
        with self.whole_file(file) as content:
            self.stdout.write(
                _("Entries loaded: %(count)s.")
                % {"count": load_concordance(scheme, content, by=SYSTEM)}
            )
