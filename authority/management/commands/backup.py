import os
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.actions.guards import NotPossibleError
from authority.actions.site.backups import write_backup
from authority.management.base import RecordCommand
from authority.translation import translated


class Command(RecordCommand):
    help = "Writes records, history, users and code lists to one file. People can go on working."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="must not exist yet; - is standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            if file == "-":
                write_backup(self.binary_output)
            else:
                self._write(Path(file))
        except NotPossibleError as error:
            raise CommandError(translated(error.message)) from None
        except OSError as error:
            raise CommandError(
                _("%(name)s cannot be written: %(reason)s")
                % {"name": file, "reason": error.strerror}
            ) from None

    def _write(self, path: Path) -> None:
        """Writes the backup under a temporary name first, so that no half file has this name."""
        if path.exists():
            raise CommandError(_("%(name)s exists already. Choose another name.") % {"name": path})
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-backup-") as folder:
            draft = Path(folder) / "backup"
            draft.touch(0o600)  # It holds the digests of passwords.
            with draft.open("wb") as stream:
                write_backup(stream)
                stream.flush()
                os.fsync(stream.fileno())
            draft.rename(path)
        self.tell(_("The backup is in %(name)s.") % {"name": path})
