import pytest

from authority.lookup.names import register
from authority.lookup.names.pasted import pasted_name
from authority.lookup.names.scope import Scope
from tests.helpers import PERSON, imported, page

from .test_typed import assert_first

ARTICLE = "https://de.wikipedia.org/wiki/Otto_M%C3%B6ve"


@pytest.mark.django_db
def test_finds_a_name_in_an_address_or_in_another_encoding():
    imported(*(PERSON + f"100 {name}" for name in ("Möve, Otto", "Mave, Otto", "Wiki, Otto M.")))
    texts = [
        ARTICLE, ARTICLE + "#Leben", ARTICLE + "?oldid=1", "de.m.wikipedia.org/wiki/Otto_Möve",
        "https://de.wikipedia.org/w/index.php?title=Otto_M%C3%B6ve&oldid=1",
        "https://de.wikisource.org/wiki/Otto_M%C3%B6ve_(Maler)", "Otto M&ouml;ve",
        "M&#246;ve,&nbsp;Otto", "Otto MÃ¶ve", "Otto MoÌˆve",
    ]  # fmt: skip
    assert_first(dict.fromkeys(texts, "Möve, Otto"), "p")
    opened = register.open_at("MÃ¶ve", Scope())
    assert opened.hits[opened.selected].matched == "Möve, Otto"


@pytest.mark.django_db
def test_finds_a_name_that_has_lost_its_umlaut_on_either_side():
    imported(
        *(PERSON + f"100 {name}" for name in ("Rötling, Otto", "Ling, Otto R.", "K?hler, Eva"))
    )
    texts = ["Otto R?tling", "R\ufffdtling, Otto", "R??tling"]
    assert_first(dict.fromkeys(texts, "Rötling, Otto") | {"K?hler, Eva": "K?hler, Eva"}, "p")


@pytest.mark.parametrize(
    "text",
    ["Moor&reger", "A&O; B", "SÃO PAULO", "Hervé’s Ã¶", "100%25", "wikidata.org/wiki/Q1"],
)
def test_any_other_text_stays(text):
    assert pasted_name(text) == text


@pytest.mark.django_db
def test_a_new_record_gets_the_name_and_not_the_address(web):
    assert "/new/p/?name=Otto%20M%C3%B6ve" in page(web, "/", q=ARTICLE).xpath("//a/@href")
    form = web.get("/new/p/", {"name": ARTICLE}).text
    assert "Möve" in form
