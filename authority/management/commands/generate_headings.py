from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from authority.actions.titles.generating import Report
from authority.actions.titles.processes import PROCESSES
from authority.actions.titles.xmetadiss import from_xmetadiss
from authority.gnd.titles.pica3 import line_of
from authority.management.base import RecordCommand
from authority.models import SYSTEM, TitleRecord


class Command(RecordCommand):
    help = "Runs a process that fills field 5550 of the stored titles."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("process", choices=[*PROCESSES, "xmetadiss"])
        parser.add_argument(
            "file", nargs="?", metavar="FILE", help="for xmetadiss: the delivered records"
        )
        parser.add_argument(
            "--title",
            metavar="ID",
            help="for xmetadiss: the title to fill, if not that with the URN",
        )
        parser.add_argument(
            "--preview", action="store_true", help="show what would change, and change nothing"
        )
        parser.add_argument("--json", action="store_true", help="print the counts as JSON")

    def handle(
        self, *args: Any, process: str, file: str | None, preview: bool, **options: Any
    ) -> None:
        if (process == "xmetadiss") != bool(file):
            raise CommandError(_("The process xmetadiss takes a file, and no other does."))
        report = (
            self._delivered(file, options["title"], preview)
            if file
            else PROCESSES[process](preview=preview, by=SYSTEM)
        )
        counts = {"titles": report.titles, "headings": report.headings}
        if options["json"]:
            self.print_json(counts | {"preview": preview})
            return
        for row, headings in report.listed if preview else ():
            self.stdout.write(
                "\n".join(f"{row.number}\t{line_of(heading)}" for heading in headings)
            )
        self.stdout.write(_("Titles: %(titles)s. Headings: %(headings)s.") % counts)

    def _delivered(self, name: str, number: str | None, preview: bool) -> Report:
        title = TitleRecord.objects.filter(number=number.upper()).first() if number else None
        if number and title is None:
            raise CommandError(_("No record has this number: %(numbers)s") % {"numbers": number})
        with self.whole_file(name) as content:
            return from_xmetadiss(content, title=title, preview=preview, by=SYSTEM)
