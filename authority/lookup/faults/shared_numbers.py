"""Finds live records whose former number is still another live record's own.

No save makes such a pair. An import of old data can, and so could release 0.1.0.
"""

from collections.abc import Iterator, Mapping, Sequence

from authority.gnd.identifiers import former_numbers
from authority.gnd.messages import _
from authority.gnd.record import Record
from authority.gnd.rules import Finding, Severity
from authority.gnd.rules.across_records import FORMER_NUMBER_IN_USE
from authority.models import AuthorityRecord


def holders_of_former_numbers(records: Sequence[Record]) -> dict[str, AuthorityRecord]:
    numbers = {number for record in records for number in former_numbers(record)}
    rows = AuthorityRecord.objects.numbered(numbers).brief() if numbers else ()
    return {number: row for row in rows if not row.change_code for number in row.numbers}


def shared_numbers(record: Record, holders: Mapping[str, AuthorityRecord]) -> Iterator[Finding]:
    if record.change_code or not holders:
        return
    for number in sorted(former_numbers(record) & holders.keys()):
        message = _(
            "%(number)s is a former number of this record, but %(name)s still has it. Merge the"
            " two records, or remove the number here.",
            number=number,
            name=str(holders[number]),
        )
        yield Finding(
            message, Severity.WARNING, subject=(number,), tag="039", rule=FORMER_NUMBER_IN_USE
        )
