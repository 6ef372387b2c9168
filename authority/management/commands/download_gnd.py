from argparse import ArgumentParser
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from authority.actions.exchange.harvesting import mark_current
from authority.dnb import TYPE_NAMES
from authority.dnb.dumps import download
from authority.dnb.web import ServiceError
from authority.management.importing import ImportCommand
from authority.models import HarvestMark
from authority.translation import translated

# A dump takes days to write, and may lack changes that are older than its newest record.
_MARGIN = timedelta(days=7)


class Command(ImportCommand):
    help = "Downloads DNB's open dumps of these record types, and loads them."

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
                paths = [
                    download(kind, settings.DATA_DIR / "downloads", self.progress.download)
                    for kind in chosen
                ]
            except ServiceError as error:
                raise CommandError(translated(error.message)) from None
            for kind, path in zip(chosen, paths, strict=True):
                with path.open("rb") as stream:
                    newest = self.load(run, path.name, stream)
                if not HarvestMark.objects.filter(type=kind).exists():
                    with suppress(ValueError):
                        day = datetime.strptime(newest[:8], "%Y%m%d").replace(tzinfo=UTC)
                        mark_current(kind, min(day, datetime.now(UTC)) - _MARGIN)
            for path in paths:
                path.unlink()
