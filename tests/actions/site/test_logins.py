"""Issuing tokens for the API."""

import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.site.logins import issue_token
from authority.models import ApiToken, User


def test_only_an_admin_issues_a_token_and_its_secret_is_not_stored(cataloguer):
    token = ApiToken(name="Koha", user=cataloguer)
    with pytest.raises(PermissionDenied):
        issue_token(token, by=cataloguer)
    assert not ApiToken.objects.exists()
    secret = issue_token(token, by=User.objects.create_user("admin", role="admin"))
    assert ApiToken.objects.get(digest=ApiToken.digest_of(secret)).user == cataloguer
    assert secret not in str(ApiToken.objects.values().get())
