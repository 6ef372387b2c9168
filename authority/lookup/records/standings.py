"""How records stand to the GND, and how an update compares with what was edited here."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import QuerySet

from authority.gnd.record import Record
from authority.gnd.standing import WAITING_STATES, State, with_like_links
from authority.gnd.three_way import Joined
from authority.gnd.updates import common_base, has_our_edits, join_update, without_local_fields
from authority.models import AuthorityRecord, Standing

from .loading import link_targets, with_current_links


def waiting_for_delivery() -> QuerySet[AuthorityRecord]:
    return AuthorityRecord.objects.filter(standing__state__in=WAITING_STATES)


def standing_of(row: AuthorityRecord) -> Standing:
    """The record's standing. One that was never touched here gets an unsaved "as in the GND"."""
    return Standing.objects.filter(record=row).first() or Standing(
        record_id=row.id,
        received=row.fields,
        began_as_example=row.is_example,
        state=State.AS_IN_GND,
    )


def received_stamp(row: AuthorityRecord) -> str:
    """MARC 005 of the GND's version as last received, or "" if there is none.

    An update that is only held does not count: our version is not based on it yet.
    """
    return row.import_stamp if row.gnd_id or row.idn else ""


class Comparison(NamedTuple):
    """Our version and the GND's, with the one that both started from.

    `has_our_edits` is true if taking `theirs` would lose nothing.
    """

    base: Record
    ours: Record
    theirs: Record
    has_our_edits: bool

    def joined(self, choices: Mapping[str, str] | None = None) -> Joined:
        return join_update(self.base, self.ours, self.theirs, choices)


def compare_with_update(row: AuthorityRecord, update: Record) -> Comparison:
    standing = standing_of(row)
    ours, theirs, received, *deliveries = comparable(
        row.as_saved(),
        update,
        standing.received_version() or Record(()),
        *standing.delivered_versions(),
    )
    base = common_base(received, deliveries, theirs)
    is_complete = has_our_edits(base, ours, theirs)
    if deliveries and not standing.received:
        # The GND has this record only from us, so its version began as the first one delivered.
        base = common_base(without_local_fields(deliveries[0]), deliveries[1:], theirs)
    return Comparison(base, ours, theirs, is_complete)


def comparable(*versions: Record) -> list[Record]:
    """The versions, with links to one target all by the same number."""
    targets = link_targets(*versions)
    return with_like_links(*(with_current_links(version, targets) for version in versions))
