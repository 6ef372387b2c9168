"""The records that a user has worked on last."""

from authority.models import AuthorityRecord, Revision, User

_OWN_WORK = (Revision.Kind.CREATED, Revision.Kind.EDITED, Revision.Kind.RESTORED)
# A record is often saved several times in a row.
_REVISIONS_PER_RECORD = 10


def recently_saved_by(user: User, limit: int) -> list[AuthorityRecord]:
    """The records that the user saved, the latest first.

    Imports and batches do not count, since they would crowd out the rest.
    """
    revisions = Revision.objects.filter(by=user, kind__in=_OWN_WORK, batch=None).order_by("-id")
    saved = revisions.values_list("record_id", flat=True)[: limit * _REVISIONS_PER_RECORD]
    ids = list(dict.fromkeys(saved))[:limit]
    rows = AuthorityRecord.objects.brief().in_bulk(ids)
    return [rows[record_id] for record_id in ids]
