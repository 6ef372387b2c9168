"""What every action does first: checks who is acting, and waits for its turn."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction

from authority.db.locks import Lock, lock_until_commit
from authority.gnd.messages import Message
from authority.models import Actor, AuthorityRecord, TitleRecord, user_of


class ConflictError(Exception):
    """Someone else has saved the record since it was opened."""

    def __init__(self, row: AuthorityRecord | TitleRecord) -> None:
        super().__init__(f"{row.number} is now at version {row.version}")
        self.row = row


class NotPossibleError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(str(message))
        self.message = message


def locked_row(row: AuthorityRecord, version: int) -> AuthorityRecord:
    """The row as it is now that nobody else can write, if that is the version that the user saw."""
    row = AuthorityRecord.objects.get(id=row.id)
    if row.version != version:
        raise ConflictError(row)
    return row


def require_cataloguer(by: Actor) -> None:
    if (user := user_of(by)) and not user.may_catalogue:
        raise PermissionDenied


def require_admin(by: Actor) -> None:
    if (user := user_of(by)) and not (user.is_active and user.is_admin):
        raise PermissionDenied


@contextmanager
def sole_writer() -> Iterator[None]:
    """A transaction in which nobody else writes records.

    Rules look at other records, so two saves that are each fine alone could form a cycle or link
    to a record being deleted. Writes take milliseconds, and readers never wait.
    In a request, it raises BusyError if the turn does not come in time.
    """
    with transaction.atomic():
        lock_until_commit(Lock.WRITING)
        yield
