"""Pages that once showed tags, codes or filing marks to users with plain labels."""

import re

import pytest

from authority.models import User
from tests.helpers import PERSON, page, stored, words

NOTATION = re.compile(r"\$\w|@\w|\b(?:5550|5560|5530|4243|54X1|903|SWZ|SWQ|PGN)\b")


@pytest.fixture
def plain(db, browser_of):
    return browser_of(User.objects.create_user("ada", role="admin", level="1", shows_tags=False))


def test_no_page_shows_notation(plain):
    work = stored("005 Tu1\n008 wit\n011 f\n130 Die @Buche\n913 $Sest$ia$aDie @Buche$0123")
    for path in [
        f"/records/{work.number}/",
        f"/records/{work.number}/edit/",
        "/titles/",
        "/title-processes/",
        "/admin/",
        plain.get("/admin/authority/installation/").url,
    ]:
        whole = page(plain, path)
        for hidden in whole.xpath("//template | //*[@id='row-kinds']"):
            hidden.drop_tree()
        inputs = whole.xpath("//input[@class='value']/@value | //@placeholder")
        assert NOTATION.findall(" ".join([words(whole), *inputs])) == [], path


def test_a_record_that_links_twice_is_named_once_against_a_deletion(plain):
    place = stored("005 Tg1\n008 gik\n011 f\n151 Hagen")
    stored(f"{PERSON}100 Axt, Anna\n551 !{place.number}!$4ortg\n551 !{place.number}!$4orts")
    assert words(page(plain, f"/records/{place.number}/delete/")).count("Axt, Anna") == 1
