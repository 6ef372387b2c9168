import shutil
import tempfile
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.actions.guards import NotPossibleError
from authority.actions.site.backups import restore_backup
from authority.management.base import RecordCommand
from authority.translation import translated


class Command(RecordCommand):
    help = "Loads a backup into an installation that has no users and no records."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="- is standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        with self.open_input(file) as stream, tempfile.TemporaryFile() as spool:
            if not stream.seekable():  # A ZIP file is read from its end.
                shutil.copyfileobj(stream, spool)
            try:
                restore_backup(stream if stream.seekable() else spool)
            except NotPossibleError as error:
                raise CommandError(f"{file}: {translated(error.message)}") from None
        self.tell(_("The backup is restored."))
