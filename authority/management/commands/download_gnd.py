from argparse import ArgumentParser
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http import HTTPStatus
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.actions.exchange.harvesting import mark_current
from authority.actions.exchange.importing import Import
from authority.actions.exchange.redirects import load_redirects
from authority.dnb import TYPE_NAMES
from authority.dnb.dump_list import read_checksums
from authority.dnb.dumps import REDIRECTS_AND_DELETIONS, download_dump, stem_of
from authority.dnb.web import ServiceError
from authority.gnd.formats.reading import RecordFile
from authority.management.importing import ImportCommand
from authority.models import SYSTEM, HarvestMark
from authority.translation import translated

# A dump takes days to write, and may lack changes that are older than its newest record.
_MARGIN = timedelta(days=7)


class Command(ImportCommand):
    help = "Downloads DNB's open dumps of these record types with their redirects, and loads them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "types",
            nargs="+",
            choices=[*TYPE_NAMES, "all"],
            metavar="TYPE",
            help="p, b, f, u, g, s or all",
        )

    def handle(self, *args: Any, types: list[str], **options: Any) -> None:
        chosen = [kind for kind in TYPE_NAMES if kind in types or "all" in types]
        with self.importing(as_json=options["json"]) as run:
            try:
                # All downloads come first, so that a failed one leaves no load half done.
                checksums = read_checksums()
                paths = {kind: self._download(stem_of(kind), checksums) for kind in chosen}
                redirects = self._download_redirects(checksums)
            except ServiceError as error:
                raise CommandError(translated(error.message)) from None
            newest = {}
            for kind, path in paths.items():
                with path.open("rb") as stream:
                    newest[kind] = self.load(run, path.name, stream)
            if redirects:
                self._load_redirects(redirects, chosen, run)
                redirects.unlink()
            for kind, path in paths.items():
                _mark_loaded(kind, newest[kind])
                path.unlink()

    def _download(self, stem: str, checksums: dict[str, str]) -> Path:
        dump = download_dump(
            stem, checksums, settings.DATA_DIR / "downloads", self.progress.download
        )
        if not dump.has_checksum:
            self.tell(_("The server lists no checksum for %(name)s.") % {"name": dump.path.name})
        return dump.path

    def _download_redirects(self, checksums: dict[str, str]) -> Path | None:
        """Downloads the list of redirects. If a mirror lacks it, says so and gives None."""
        try:
            return self._download(REDIRECTS_AND_DELETIONS, checksums)
        except ServiceError as error:
            if error.status != HTTPStatus.NOT_FOUND:
                raise
            self.tell(translated(error.message))
            return None

    def _load_redirects(self, path: Path, types: list[str], run: Import) -> None:
        with path.open("rb") as stream:
            file = RecordFile(stream)
            for items in load_redirects(file, types, by=SYSTEM, connect=not run.is_first_load):
                self.count(path.name, items)


def _mark_loaded(record_type: str, newest_stamp: str) -> None:
    """Tells `update_gnd` where to begin, unless it has begun already."""
    if not HarvestMark.objects.filter(type=record_type).exists():
        with suppress(ValueError):
            day = datetime.strptime(newest_stamp[:8], "%Y%m%d").replace(tzinfo=UTC)
            mark_current(record_type, min(day, datetime.now(UTC)) - _MARGIN)
