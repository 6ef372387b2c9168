from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.actions.titles.lists import load_bundles
from authority.management.base import RecordCommand
from authority.models import SYSTEM


class Command(RecordCommand):
    help = (
        "Loads work bundles, as CSV with a bundle and its titles on each line, in place of the"
        " earlier ones."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="- is standard input")
        parser.add_argument(
            "--culturegraph", action="store_true", help="the bundles are Culturegraph's"
        )

    def handle(self, *args: Any, file: str, culturegraph: bool, **options: Any) -> None:
        with self.whole_file(file) as content:
            self.stdout.write(
                _("Entries loaded: %(count)s.")
                % {"count": load_bundles(content, is_culturegraph=culturegraph, by=SYSTEM)}
            )
