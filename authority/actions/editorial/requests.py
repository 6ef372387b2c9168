"""Correction requests, from those who lack a right to those who have it."""

from django.core.exceptions import PermissionDenied

from authority.actions.guards import sole_writer
from authority.models import AuthorityRecord, CorrectionRequest, User


def request_correction(
    row: AuthorityRecord, *, subject: str, text: str, by: User
) -> CorrectionRequest:
    """Stores a request, unless the same one is open already. Readers may ask too."""
    with sole_writer():
        request, _is_new = CorrectionRequest.objects.get_or_create(
            record=row, subject=subject, text=text, by=by, closed_by=None
        )
    return request


def may_settle(request: CorrectionRequest, user: User) -> bool:
    is_locked = user.rights.record_lock(request.record.level) or user.rights.field_lock(
        request.subject
    )
    return user.may_catalogue and not is_locked


def close_request(request: CorrectionRequest, *, answer: str, by: User) -> None:
    if not (request.by == by or may_settle(request, by)):
        raise PermissionDenied
    CorrectionRequest.objects.filter(id=request.id, closed_by=None).update(
        closed_by=by, answer=answer
    )
