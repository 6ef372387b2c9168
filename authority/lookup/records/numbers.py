"""Finds records by any of their numbers, and follows redirects."""

from collections.abc import Collection

from authority.gnd.identifiers import is_usable, normalise, parse_number
from authority.models import AuthorityRecord, FormerNumber, Relation

_MAX_REDIRECTS = 10


def records_by_number(numbers: Collection[str]) -> dict[str, AuthorityRecord]:
    """Without their fields. A record's own number goes before another record's former one."""
    wanted = set(filter(is_usable, numbers))
    if not wanted:
        return {}
    found = {
        number: row
        for row in AuthorityRecord.objects.numbered(wanted).brief()
        for number in row.numbers
    }
    if rest := wanted - found.keys():
        former = (
            FormerNumber.objects.filter(number__in=rest)
            .select_related("record")
            .defer("record__fields")
        )
        found |= {entry.number: entry.record for entry in former.order_by("-record_id")}
    return found


def find_record(text: str) -> AuthorityRecord | None:
    """By a number in any spelling, such as a URI."""
    number = parse_number(text) or normalise(text)
    return records_by_number([number]).get(number)


def winner(row: AuthorityRecord) -> AuthorityRecord:
    """The record that this one is redirected to, as far as that is loaded; or else itself."""
    for _step in range(_MAX_REDIRECTS):
        if not row.change_code:
            break
        redirects = Relation.objects.filter(record=row, tag="682", target__isnull=False)
        redirect = redirects.select_related("target").defer("target__fields").first()
        if redirect is None or redirect.target is None:
            break
        row = redirect.target
    return row


def final_winner(row: AuthorityRecord) -> AuthorityRecord:
    """Like `winner`, but redirects that go round in a circle lead nowhere."""
    final = winner(row)
    return final if winner(final) == final else row
