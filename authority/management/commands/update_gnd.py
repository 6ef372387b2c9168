from argparse import ArgumentParser
from datetime import UTC, datetime, timedelta
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.actions.exchange.harvesting import harvest
from authority.dnb import TYPE_NAMES
from authority.dnb.oai import service_times
from authority.dnb.web import ServiceError
from authority.management.importing import ImportCommand
from authority.models import SYSTEM, HarvestMark
from authority.translation import translated


def date(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


class Command(ImportCommand):
    help = "Loads the GND's changes since the last download or update, over OAI-PMH."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "types",
            nargs="*",
            metavar="TYPE",
            help="p, b, f, u, g or s (default: those that were downloaded)",
        )
        parser.add_argument(
            "--from", dest="start", type=date, metavar="DATE", help="such as 2026-06-30"
        )
        self.add_join_argument(parser)

    def handle(self, *args: Any, types: list[str], start: datetime | None, **options: Any) -> None:
        if unknown := set(types) - TYPE_NAMES.keys():
            raise CommandError(
                _("%(type)s is not one of p, b, f, u, g, s.") % {"type": min(unknown)}
            )
        marks = dict(HarvestMark.objects.values_list("type", "until"))
        chosen = [kind for kind in TYPE_NAMES if kind in (types or marks)]
        if not chosen or not (start or marks.keys() >= set(chosen)):
            raise CommandError(
                _(
                    "It is not known how old the records are. Run download_gnd first, or name the"
                    " types and a date with --from."
                )
            )
        with self.importing(as_json=options["json"]):
            try:
                earliest, end = service_times()
                for kind in chosen:
                    self.progress.start(TYPE_NAMES[kind], None)
                    count = 0
                    since = start or marks[kind]
                    if earliest and earliest > since:  # Each empty day would cost a request.
                        since = max(since, min(earliest, end) - timedelta(seconds=1))
                    for items in harvest(kind, since, end, by=SYSTEM, join=options["join"]):
                        self.count(TYPE_NAMES[kind], items)
                        self.progress.records(count := count + len(items))
            except ServiceError as error:
                advice = _("What was loaded stays. Run the command again to go on.")
                raise CommandError(f"{translated(error.message)} {advice}") from None
