"""Judges a record that is not stored, as a new entry."""

from authority.gnd.codes import CodeLists
from authority.gnd.formats.reading import Entry
from authority.gnd.identifiers import own_numbers
from authority.gnd.messages import Message
from authority.gnd.rules import Finding, check
from authority.gnd.titles.exchange import is_title, read_title
from authority.gnd.titles.rules import TITLE_RULES
from authority.models import AuthorityRecord

from .context import rule_context
from .loading import link_targets


def reason_to_skip(entry: Entry) -> Message | None:
    return None if entry.record and is_title(entry.record) else entry.skip_reason


def findings_of(entry: Entry, lists: CodeLists) -> list[Finding]:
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
