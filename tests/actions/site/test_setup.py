"""The one-time link that creates the first admin."""

import pytest
from django.core.exceptions import PermissionDenied

from authority.actions.site.setup import complete_setup, setup_token
from authority.models import User


def test_a_setup_form_that_is_sent_twice_creates_one_admin(db):
    values = {"token": setup_token(), "password": "x", "isil": "DE-1", "with_examples": False}
    complete_setup(username="first", **values)
    with pytest.raises(PermissionDenied):
        complete_setup(username="second", **values)
    assert [admin.username for admin in User.objects.all()] == ["first"]
