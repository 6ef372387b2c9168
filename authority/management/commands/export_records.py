import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, TypeVar

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.record import Record
from authority.gnd.titles.title import Title
from authority.lookup.records.loading import every_record, load_all
from authority.lookup.records.numbers import find_record
from authority.lookup.titles.finding import every_title, load_titles
from authority.management.base import RecordCommand
from authority.models import AuthorityRecord, TitleRecord, write_options
from authority.translation import translated

Row = TypeVar("Row")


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
        loaded: Iterable[tuple[AuthorityRecord | TitleRecord, Record | Title]]
        if titles:
            every = chain.from_iterable(every_title(TitleRecord.objects.all()))
            loaded = load_titles(_named(ids, _find_title) if ids else every, None)
        else:
            loaded = load_all(_named(ids, find_record) if ids else every_record())
        output = Output(self.binary_output, file_format, write_options(decomposed=nfd))
        failed = False
        for row, record in loaded:
            if problem := output.write(record, row.number):
                failed = True
                self.tell(": ".join((row.number, _("not written"), translated(problem))))
        self.finish_output(output, to)
        if failed:
            sys.exit(1)


def _find_title(number: str) -> TitleRecord | None:
    return TitleRecord.objects.filter(number=number.upper()).first()


def _named(ids: list[str], find: Callable[[str], Row | None]) -> list[Row]:
    rows = {number: find(number) for number in ids}
    if unknown := [number for number, row in rows.items() if row is None]:
        raise CommandError(
            _("No record has this number: %(numbers)s") % {"numbers": ", ".join(unknown)}
        )
    return list(dict.fromkeys(filter(None, rows.values())))
