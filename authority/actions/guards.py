"""What every action does first: checks who is acting, and waits for its turn."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction

from authority.lookup.sql import execute
from authority.models import User

_WRITE_LOCK = 588_001


def require_cataloguer(by: User | None) -> None:
    if by is not None and not by.may_catalogue:
        raise PermissionDenied


def require_admin(by: User | None) -> None:
    if by is not None and not (by.is_active and by.is_admin):
        raise PermissionDenied


@contextmanager
def sole_writer() -> Iterator[None]:
    """A transaction in which nobody else writes records.

    Rules look at other records, so two saves that are each fine alone could form a cycle or link
    to a record being deleted. Writes take milliseconds, and readers never wait.
    """
    with transaction.atomic():
        execute("SELECT pg_advisory_xact_lock(%s)", [_WRITE_LOCK])
        yield
