from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.management.importing import ImportCommand


class Command(ImportCommand):
    help = "Loads authority and title records from files in any format. Exits with 1 if one was rejected."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "files", nargs="+", metavar="FILE", help="plain, gzip or ZIP; - is standard input"
        )
        parser.add_argument(
            "--overwrite",
            action="store_true",
            help="also replace records that are newer or were edited here",
        )
        self.add_join_argument(parser)
        self.add_encoding_argument(parser)

    def handle(self, *args: Any, files: list[str], **options: Any) -> None:
        if options["overwrite"] and options["join"]:
            raise CommandError(
                _("--overwrite drops local edits and --join keeps them. Choose one.")
            )
        self.check_readable(files)
        with self.importing(
            as_json=options["json"], overwrite=options["overwrite"], join=options["join"]
        ) as run:
            for name in files:
                with self.open_input(name) as stream:
                    self.load(run, name, stream, options["encoding"])
