import pytest

from tests.actions.store.test_rebuilding import schedule
from tests.helpers import PERSON, imported, page, words

pytestmark = pytest.mark.django_db


def test_a_similar_hit_is_flagged_and_never_linked_unseen(web):
    imported(PERSON + "100 Mann, Thomas")
    for typed, is_weak in (("Th. Mann", True), ("Thomas Mann", False)):
        index = page(web, "/index/search/", tag="500", q=typed)
        assert ("These are similar" in words(index)) == is_weak
        assert bool(index.xpath("//*[@data-unique]")) != is_weak
        for hits in (index, page(web, "/", q=typed)):
            [hit] = hits.xpath("//*[@class='hit']")
            assert ("Mann, Thomas similar" in words(hit)) == is_weak


def test_an_empty_result_tells_of_a_rebuild(web):
    imported(PERSON + "100 Mann, Thomas")
    assert "renewed" not in words(page(web, "/index/search/", tag="500", q="Q5879"))
    schedule("names")
    assert "renewed" in words(page(web, "/index/search/", tag="500", q="Q5879"))
