import sys
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.gnd.rules import has_error
from authority.lookup.records.validation import findings_of, reason_to_skip
from authority.management.base import RecordCommand
from authority.models import current_code_lists


class Command(RecordCommand):
    help = (
        "Judges each record of a file as a new entry, and stores nothing. Exits with 1 on an error."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="plain, gzip or ZIP; - is standard input")
        parser.add_argument(
            "--json", action="store_true", help="print each finding as a line of JSON"
        )
        self.add_encoding_argument(parser)

    def handle(self, *args: Any, file: str, encoding: str | None, **options: Any) -> None:
        lists = current_code_lists()
        checked = faulty = 0
        with self.open_records(file, encoding) as records:
            for entry in records:
                if reason := reason_to_skip(entry):
                    self.tell_about(file, entry.place, _("skipped"), reason)
                    continue
                findings = findings_of(entry, lists)
                checked += 1
                faulty += has_error(findings)
                for finding in findings:
                    self.print_finding(
                        {"record": entry.place.position}, finding, as_json=options["json"]
                    )
        self.tell(
            _("Records checked: %(checked)s. With errors: %(faulty)s.")
            % {"checked": checked, "faulty": faulty}
        )
        if faulty:
            sys.exit(1)
