import sys
from argparse import ArgumentParser
from functools import partial
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from authority.actions.store.full_check import check_and_report
from authority.gnd.rules import has_error
from authority.lookup.faults.findings import Checked
from authority.management.base import RecordCommand, finding_line
from authority.management.progress import Progress
from authority.models import AuthorityRecord


class _Report(NamedTuple):
    lines: str
    has_error: bool


def _report(checked: Checked, *, as_json: bool) -> _Report:
    subject = {"id": checked.row.number}
    lines = [finding_line(subject, finding, as_json=as_json) for finding in checked.findings]
    return _Report("\n".join(lines), has_error(checked.findings))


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
        reporter = partial(_report, as_json=options["json"])
        with self.warning_if_stopped():
            for report in check_and_report(reporter, in_processes=self.may_start_processes):
                faulty += report.has_error
                if report.lines:
                    progress.clear()
                    self.stdout.write(report.lines)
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
