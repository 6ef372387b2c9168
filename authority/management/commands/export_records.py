import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.lookup.records.numbers import find_record
from authority.management.base import RecordCommand
from authority.management.exporting import Export
from authority.management.progress import Progress
from authority.models import AuthorityRecord, TitleRecord, write_options
from authority.processes import map_with_database
from authority.translation import translated


class Command(RecordCommand):
    help = "Writes authority records to standard output. Exits with 1 if one could not be written."

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_output_arguments(parser)
        parser.add_argument(
            "ids",
            nargs="*",
            metavar="ID",
            help="GND numbers, IDNs or local identifiers (default: all)",
        )

        parser.add_argument("--titles", action="store_true", help="title records instead")

    def handle(
        self, *args: Any, ids: list[str], to: str, nfd: bool, titles: bool, **options: Any
    ) -> None:
        file_format = EXPORT_FORMATS[to]
        if titles and not file_format.holds_titles:
            raise CommandError(translated(file_format.refusal_of_titles))
        export = Export(to, is_decomposed=nfd, of_titles=titles)
        batches: Iterable[list[int]]
        if ids:
            named = _named(ids, _find_title if titles else find_record)
            batches, total = [named], len(named)
        else:
            batches, total = export.all_ids(), export.model.objects.count()
        output = Output(self.binary_output, file_format, write_options(decomposed=nfd))
        progress, failed = Progress(self.tell), False
        progress.start("export_records", None)
        rendered = map_with_database(
            export.render_batch, batches, in_processes=self.may_start_processes
        )
        with self.warning_if_stopped():
            for count, (number, result) in enumerate(chain.from_iterable(rendered), start=1):
                if problem := output.write_rendered(result, number):
                    failed = True
                    progress.clear()
                    self.tell(": ".join((number, _("not written"), translated(problem))))
                if not self.stdout.isatty():  # There a bar would get between the records.
                    progress.records(count, total)
        progress.clear()
        self.finish_output(output, to)
        if failed:
            sys.exit(1)


def _find_title(number: str) -> TitleRecord | None:
    return TitleRecord.objects.filter(number=number.upper()).first()


def _named(
    ids: list[str], find: Callable[[str], AuthorityRecord | TitleRecord | None]
) -> list[int]:
    rows = {number: find(number) for number in ids}
    if unknown := [number for number, row in rows.items() if row is None]:
        raise CommandError(
            _("No record has this number: %(numbers)s") % {"numbers": ", ".join(unknown)}
        )
    return list(dict.fromkeys(row.id for row in rows.values() if row))
