import sys
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.actions.store.full_check import check_all
from authority.gnd.rules import has_error
from authority.management.base import RecordCommand
from authority.management.progress import Progress
from authority.models import AuthorityRecord


class Command(RecordCommand):
    help = (
        "Prints the findings of all stored records, and brings the worklist up to date. Exits with"
        " 1 on an error."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--json", action="store_true", help="print each finding as a line of JSON"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        progress, count, faulty = Progress(self.tell), 0, 0
        progress.start("check_records", None)
        total = AuthorityRecord.objects.count()
        for checked in check_all(in_processes=self.may_start_processes):
            faulty += has_error(checked.findings)
            for finding in checked.findings:
                progress.clear()
                self.print_finding({"id": checked.row.number}, finding, as_json=options["json"])
            progress.records(count := count + 1, total)
        progress.clear()
        self.tell(
            _("Records checked: %(checked)s. With errors: %(faulty)s.")
            % {
                "checked": count,
                "faulty": faulty,
            }
        )
        if faulty:
            sys.exit(1)
