import sys
from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from authority.gnd.codes import CodeLists
from authority.gnd.formats.reading import Entry
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import Message
from authority.gnd.rules import Finding, check, has_error
from authority.gnd.titles.exchange import is_title, read_title
from authority.gnd.titles.rules import TITLE_RULES
from authority.lookup.context import rule_context
from authority.lookup.loading import link_targets
from authority.management.base import RecordCommand
from authority.models import AuthorityRecord, current_code_lists


class Command(RecordCommand):
    help = (
        "Judges each record of a file as a new entry, and stores nothing. Exits with 1 on an error."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="plain or gzipped; - is standard input")
        parser.add_argument(
            "--json", action="store_true", help="print each finding as a line of JSON"
        )
        self.add_encoding_argument(parser)

    def handle(self, *args: Any, file: str, encoding: str | None, **options: Any) -> None:
        lists = current_code_lists()
        checked = faulty = 0
        with self.open_records(file, encoding) as records:
            for entry in records:
                if (reason := entry.skip_reason) and not (entry.record and is_title(entry.record)):
                    self.tell_about(file, entry.place, _("skipped"), reason)
                    continue
                findings = _findings(entry, lists)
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


def _findings(entry: Entry, lists: CodeLists) -> list[Finding]:
    record = entry.record
    if record is None:
        message = Message(
            "%(place)s: %(problem)s",
            (("place", entry.place.describe()), ("problem", entry.problem)),
        )
        return [Finding(message, rule="unreadable")]
    if is_title(record):
        title = read_title(record).record
        return check(title, rule_context(title, link_targets(title), lists), TITLE_RULES)
    numbers = own_numbers(record)
    row = AuthorityRecord.objects.numbered(numbers).brief().first() if numbers else None
    return check(record, rule_context(record, link_targets(record), lists, row=row))
