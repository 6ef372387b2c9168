import sys
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.gnd.formats.base import WriteOptions
from authority.gnd.formats.kinds import foreign_family
from authority.gnd.formats.output import Output
from authority.gnd.formats.writing import EXPORT_FORMATS
from authority.gnd.titles.exchange import is_title, read_title
from authority.management.base import RecordCommand
from authority.translation import translated


class Command(RecordCommand):
    help = (
        "Writes a file in another format, and stores nothing. Exits with 1 if a record was"
        " rejected."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="plain, gzip or ZIP; - is standard input")
        self.add_output_arguments(parser)
        self.add_encoding_argument(parser)

    def handle(
        self, *args: Any, file: str, to: str, nfd: bool, encoding: str | None, **options: Any
    ) -> None:
        file_format, failed = EXPORT_FORMATS[to], False
        with self.open_records(file, encoding) as records, self.warning_if_stopped():
            output = Output(
                self.binary_output, file_format, WriteOptions(decomposed=nfd, translate=translated)
            )
            for entry in records:
                record, problem = entry.record, entry.problem
                is_foreign = record and foreign_family(record) != file_format.family
                if record and is_foreign and is_title(record) and file_format.holds_titles:
                    title = read_title(record)
                    problem = output.write(
                        title, title.record.get("0100", "0") or translated(entry.place.describe())
                    )
                elif record and entry.skip_reason and is_foreign:
                    self.tell_about(file, entry.place, _("skipped"), entry.skip_reason)
                elif record:
                    problem = output.write(
                        record, record.gnd_id or translated(entry.place.describe())
                    )
                if problem:
                    failed = True
                    self.tell_about(file, entry.place, _("rejected"), problem)
        self.finish_output(output, to)
        if failed:
            sys.exit(1)
