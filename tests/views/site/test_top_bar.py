import pytest

from authority.models import User
from tests.helpers import page, words


@pytest.mark.parametrize(
    ("url", "section"),
    [
        ("/", ["Search"]),
        ("/records/4065105-8/history/", ["Search"]),
        ("/new/p/", ["New record"]),
        ("/title-processes/", ["Title records"]),
        ("/batches/", ["Editorial work"]),
        ("/import/", ["Import"]),
        ("/admin/authority/level/", ["Administration"]),
        ("/password/", []),
    ],
)
def test_the_top_bar_marks_the_section(admin_client, examples, url, section):
    marked = page(admin_client, url).xpath("//header[@class='masthead']//*[@aria-current]")
    assert list(map(words, marked)) == section


def test_a_subject_is_offered_only_to_those_who_may_create_one(web, browser_of):
    descriptive = browser_of(User.objects.create_user("f", role="cataloguer", subsets="f"))
    assert "/new/s/" in page(web, "/").xpath("//dialog//a/@href")
    offered = page(descriptive, "/").xpath("//dialog//a/@href")
    assert "/new/p/" in offered
    assert not [url for url in offered if url.startswith("/new/s/")]
