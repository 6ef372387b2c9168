"""The choice between tags and plain labels."""

import pytest

from authority.models import User
from tests.helpers import page


def test_a_reader_switches_to_plain_labels_and_back(db, browser_of):
    reader = User.objects.create_user("reader")
    web = browser_of(reader)
    for choice, shows_tags, offered in (("plain", False, "tags"), ("tags", True, "plain")):
        response = web.post("/labels/", {"labels": choice, "next": "/?q=Oper"})
        reader.refresh_from_db()
        assert (response.url, reader.shows_tags) == ("/?q=Oper", shows_tags)
        assert page(web, "/").xpath("//*[@id='labels']/button[not(@hidden)]/@value") == [offered]


@pytest.mark.parametrize("target", ["", "https://example.org/", "//example.org"])
def test_the_switch_returns_only_to_a_page_of_this_site(web, target):
    assert web.post("/labels/", {"labels": "plain", "next": target}).url == "/"


def test_the_admin_proposes_plain_labels_for_a_new_user(db, browser_of):
    web = browser_of(User.objects.create_superuser("admin"))
    [box] = page(web, "/admin/authority/user/add/").xpath("//input[@name='shows_tags']")
    assert not box.checked
