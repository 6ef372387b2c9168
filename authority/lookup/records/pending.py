"""What is known of a record that waits for delivery: its changes, their authors, what was said."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from authority.gnd.agency_messages import finding_for
from authority.gnd.differences import differences
from authority.gnd.outgoing import is_local_link
from authority.gnd.record import Link, Record
from authority.gnd.record_json import record_from_json
from authority.gnd.rules import Finding
from authority.gnd.standing import ADMINISTRATIVE_TAGS
from authority.models import (
    AuthorityRecord,
    DeliveryVerdict,
    HeldUpdate,
    Revision,
    Standing,
    Transmission,
    User,
)

from .loading import Targets, link_targets, with_current_links
from .standings import waiting_for_delivery

_NOBODYS_EDIT = (Revision.Kind.JOINED, Revision.Kind.NUMBERED, Revision.Kind.RELINKED)


@dataclass(frozen=True)
class Pending:
    """A record that waits for delivery.

    `known` is the version that the GND has or was sent, and is empty for a new record. `verdicts`
    are those on the current version, and `transmission` is the latest.
    """

    row: AuthorityRecord
    record: Record
    known: Record
    targets: Targets
    authors: list[User]
    verdicts: list[DeliveryVerdict]
    transmission: Transmission | None
    has_held_update: bool

    @property
    def has_number(self) -> bool:
        return bool(self.row.gnd_id or self.row.idn)

    @property
    def changed_tags(self) -> list[str]:
        tags = {difference.tag for difference in differences(self.known, self.record)}
        return sorted(tags.difference(ADMINISTRATIVE_TAGS))

    @property
    def local_links(self) -> list[Link]:
        return [f.link for f in self.record.fields if f.link and is_local_link(f.link)]

    @property
    def sent_back(self) -> DeliveryVerdict | None:
        return self.verdicts[-1] if self.verdicts and not self.verdicts[-1].is_approval else None

    @property
    def approvers(self) -> list[User]:
        """Those who have approved since the record was last sent back."""
        users: list[User] = []
        for verdict in self.verdicts:
            users = [*users, verdict.by] if verdict.is_approval else []
        return users

    @property
    def is_approved(self) -> bool:
        """Whether each author's changes were approved by someone else."""
        approvers = set(self.approvers)
        return bool(approvers) and all(approvers - {author} for author in self.authors)

    @property
    def gnd_findings(self) -> list[Finding]:
        return _refusal_findings(self.row, self.transmission, self.record)

    @property
    def is_unanswered(self) -> bool:
        """Whether the GND may have created the record, without its number being stored here."""
        return bool(
            self.transmission and self.transmission.may_have_created and not self.has_number
        )


def deliverable() -> QuerySet[AuthorityRecord]:
    """The records that wait for delivery. An example never does, even when it was edited."""
    return waiting_for_delivery().filter(is_example=False, standing__began_as_example=False)


def pending_by_id(ids: Iterable[int]) -> dict[int, Pending]:
    """Those of these records that wait for delivery, in the order of their creation."""
    rows = list(deliverable().filter(id__in=list(ids)).select_related("standing").order_by("id"))
    ours = {row.id: row.as_saved() for row in rows}
    known = {row.id: _known_version(row.standing) for row in rows}
    targets = link_targets(*ours.values(), *known.values())
    authors, verdicts = _authors(rows), _verdicts(rows)
    latest = Transmission.objects.filter(record__in=rows).order_by("record_id", "-id")
    transmissions = {item.record_id: item for item in latest.distinct("record_id")}
    held = set(HeldUpdate.objects.filter(record__in=rows).values_list("record_id", flat=True))
    return {
        row.id: Pending(
            row=row,
            record=with_current_links(ours[row.id], targets),
            known=with_current_links(known[row.id], targets),
            targets=targets,
            authors=authors[row.id],
            verdicts=verdicts[row.id],
            transmission=transmissions.get(row.id),
            has_held_update=row.id in held,
        )
        for row in rows
    }


def gnd_findings(row: AuthorityRecord, record: Record) -> list[Finding]:
    """What DNB has said against the row, placed in `record`, which may be an edit of it."""
    latest = row.transmissions.order_by("-id").first() if row.edited_here else None
    return _refusal_findings(row, latest, record)


def _refusal_findings(
    row: AuthorityRecord, transmission: Transmission | None, record: Record
) -> list[Finding]:
    """DNB's reasons for a refusal, each until the fields that it is about are changed."""
    if transmission is None or transmission.result != Transmission.Result.REFUSED:
        return []
    if transmission.version <= row.delivered_version:
        return []
    sent = record_from_json(transmission.fields)
    changed = {difference.tag for difference in differences(sent, record)}
    findings = [finding_for(text, record) for text in transmission.messages]
    return [finding for finding in findings if finding.tag not in changed]


def _known_version(standing: Standing) -> Record:
    text = standing.deliveries[-1] if standing.deliveries else standing.received
    return record_from_json(text) if text else Record(())


def _authors(rows: Sequence[AuthorityRecord]) -> dict[int, list[User]]:
    """Who has edited each record since it was last delivered, or replaced by the GND's version."""
    delivered = {row.id: row.delivered_version for row in rows}
    revisions = Revision.objects.filter(record__in=rows).defer("earlier_fields")
    authors: dict[int, list[User]] = defaultdict(list)
    for revision in revisions.select_related("by").order_by("version"):
        users = authors[revision.record_id]
        if (
            revision.kind == Revision.Kind.IMPORTED
            or revision.version <= delivered[revision.record_id]
        ):
            users.clear()
        elif revision.by and revision.by not in users and revision.kind not in _NOBODYS_EDIT:
            users.append(revision.by)
    return authors


def _verdicts(rows: Sequence[AuthorityRecord]) -> dict[int, list[DeliveryVerdict]]:
    versions = {row.id: row.version for row in rows}
    verdicts = defaultdict(list)
    for verdict in (
        DeliveryVerdict.objects.filter(record__in=rows).select_related("by").order_by("id")
    ):
        if verdict.version == versions[verdict.record_id]:
            verdicts[verdict.record_id].append(verdict)
    return verdicts
