"""The first start: a one-time link that creates the first admin."""

import secrets

from django.core.exceptions import PermissionDenied

from authority.actions.guards import sole_writer
from authority.models import Installation, Role, User

from .examples import add_examples


def setup_token() -> str | None:
    """The secret part of the link, as long as there is no admin."""
    if _has_admin():  # A server must not wait at its start for another process's write.
        return None
    with sole_writer():
        if _has_admin():
            return None
        installation = Installation.current()
        installation.setup_token = installation.setup_token or secrets.token_urlsafe(24)
        installation.save()
        return installation.setup_token


def is_setup_token(token: str) -> bool:
    expected = Installation.current().setup_token
    return (
        bool(expected)
        and secrets.compare_digest(token.encode(), expected.encode())
        and not _has_admin()
    )


def needs_setup() -> bool:
    return not User.objects.exists()


def complete_setup(
    *,
    token: str,
    username: str,
    password: str,
    isil: str,
    with_examples: bool,
    shows_tags: bool = True,
) -> User:
    with sole_writer():
        if not is_setup_token(token):
            raise PermissionDenied
        admin = User.objects.create_superuser(username, password=password, shows_tags=shows_tags)
        Installation.objects.update(isil=isil, setup_token="")
        if with_examples:
            add_examples(by=admin)
    return admin


def _has_admin() -> bool:
    return User.objects.filter(role=Role.ADMIN, is_active=True).exists()
