"""Finds records by any of their numbers, and follows redirects."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models.expressions import RawSQL

from authority.db.arrays import array_literal
from authority.gnd.identifiers import former_numbers, is_usable, normalise, parse_number
from authority.gnd.messages import Message, _
from authority.gnd.record import Record
from authority.models import AuthorityRecord, FormerNumber, Relation

_MAX_REDIRECTS = 10


def records_by_number(numbers: Collection[str]) -> dict[str, AuthorityRecord]:
    """The record that each number leads to.

    Without their fields. A record's own number goes before another record's former one.
    """
    wanted = set(filter(is_usable, numbers))
    if not wanted:
        return {}
    found = {
        number: row
        for row in AuthorityRecord.objects.numbered(wanted).brief()
        for number in row.numbers
    }
    if rest := wanted - found.keys():
        # As one array, since the ORM prepares each value of an IN list at some cost.
        listed = RawSQL("SELECT unnest(%s::text[])", [array_literal(rest)])
        former = (
            FormerNumber.objects.filter(number__in=listed)
            .select_related("record")
            .defer("record__fields")
        )
        found |= {entry.number: entry.record for entry in former.order_by("-record_id")}
    return found


def find_record(text: str) -> AuthorityRecord | None:
    """The record with this number, which may be in any spelling, such as a URI."""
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


class Claim(NamedTuple):
    number: str
    holder: AuthorityRecord


def rival_claim(row: AuthorityRecord, numbers: Collection[str]) -> Claim | None:
    """Another live record that has one of these numbers, as its own or as a former one."""
    live = AuthorityRecord.objects.brief().filter(change_code="").exclude(id=row.id)
    if holder := live.numbered(numbers).first():
        return Claim(min(holder.numbers & set(numbers)), holder)
    former = FormerNumber.objects.filter(number__in=numbers, record__change_code="")
    entry = former.exclude(record=row).order_by("number").first()
    return Claim(entry.number, entry.record) if entry else None


def given_before(numbers: Collection[str]) -> Message | None:
    """Why a local record cannot get these numbers, if one of them is some record's former one."""
    former = FormerNumber.objects.filter(number__in=numbers).first()
    if former is None:
        return None
    return _(
        "%(number)s is a former number of %(name)s (%(current)s), and cannot be given again.",
        number=former.number,
        name=str(former.record),
        current=former.record.number,
    )


def obstacle_to_reviving(row: AuthorityRecord, record: Record) -> Message | None:
    """Why a redirected or deleted record cannot become this live one."""
    if not row.change_code or record.change_code:
        return None
    claim = rival_claim(row, row.numbers | former_numbers(record))
    return claim and claimed_twice(claim)


def claimed_twice(claim: Claim) -> Message:
    return _(
        "%(number)s would name two records: %(name)s (%(other)s) has it too. If they were merged"
        " here, undo the merge first, under “Merges and batches”.",
        number=claim.number,
        name=str(claim.holder),
        other=claim.holder.number,
    )
