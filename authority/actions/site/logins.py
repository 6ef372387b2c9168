"""Slows down the guessing of passwords, and issues tokens."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from authority.actions.guards import require_admin
from authority.db.locks import Lock, lock_until_commit
from authority.models import Actor, ApiToken, FailedLogin

MINUTES = 15
# By address, so that nobody can lock a colleague out from elsewhere.
MAX_PER_NAME, MAX_PER_ADDRESS = 5, 50


def _digest(username: str) -> str:
    return salted_hmac("failed login", username.casefold(), algorithm="sha256").hexdigest()


@transaction.atomic
def register_login_attempt(username: str, address: str) -> bool:
    """Counts an attempt to log in, and tells whether it is within the limits.

    It counts as failed until `clear_login_failures`, so that guesses sent at once count too.
    """
    lock_until_commit(Lock.LOGIN)
    FailedLogin.objects.filter(at__lt=timezone.now() - timedelta(minutes=MINUTES)).delete()
    names = list(FailedLogin.objects.filter(address=address).values_list("name", flat=True))
    if len(names) >= MAX_PER_ADDRESS or names.count(_digest(username)) >= MAX_PER_NAME:
        return False
    FailedLogin.objects.create(name=_digest(username), address=address)
    return True


def clear_login_failures(username: str, address: str | None = None) -> None:
    failures = FailedLogin.objects.filter(name=_digest(username))
    (failures if address is None else failures.filter(address=address)).delete()


def issue_token(token: ApiToken, *, by: Actor) -> str:
    require_admin(by)
    secret = ApiToken.PREFIX + secrets.token_urlsafe(32)
    token.digest = ApiToken.digest_of(secret)
    token.save()
    return secret
