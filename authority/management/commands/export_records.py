import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import FORMATS
from authority.lookup.loading import every_record, load_all
from authority.lookup.numbers import find_record
from authority.management.base import RecordCommand
from authority.models import AuthorityRecord, write_options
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

    def handle(self, *args: Any, ids: list[str], to: str, nfd: bool, **options: Any) -> None:
        rows = self._named(ids) if ids else every_record()
        output = Output(self.binary_output, FORMATS[to], write_options(decomposed=nfd))
        failed = False
        for row, record in load_all(rows):
            if problem := output.write(record, row.number):
                failed = True
                self.tell(": ".join((row.number, _("not written"), translated(problem))))
        self.finish_output(output, to)
        if failed:
            sys.exit(1)

    def _named(self, ids: list[str]) -> list[AuthorityRecord]:
        rows = {number: find_record(number) for number in ids}
        if unknown := [number for number, row in rows.items() if row is None]:
            raise CommandError(
                _("No record has this number: %(numbers)s") % {"numbers": ", ".join(unknown)}
            )
        return list(dict.fromkeys(filter(None, rows.values())))
