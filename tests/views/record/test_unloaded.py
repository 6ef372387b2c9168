"""A link to a record that is not loaded."""

import pytest
from lxml import html

from authority.models import AuthorityRecord, User
from tests.helpers import PERSON, PLACE, page, stored, words
from tests.replay import sru_reply

HAGEN = PLACE + "035 gnd/4022917-8\n039 gnd/2027981-4\n151 Hagen\n797 040229173"


def opened(client, url):
    response = client.get(url)
    assert response.status_code == 404
    return html.fromstring(response.text).find(".//main")


@pytest.mark.parametrize("number", ["4022917-8", "040229173", "2027981-4"])
def test_it_is_followed_and_fetched_by_any_of_its_numbers(web, dnb, number):
    dnb.answer = lambda request: sru_reply(HAGEN)
    person = stored(PERSON + f"100 Axt, Anna\n551 !{number}!Hagen$4ortg")
    url = page(web, person.get_absolute_url()).xpath("//a[@class='unloaded']/@href")[0]
    shown = opened(web, url)
    assert (words(shown.find("h1")), shown.xpath(".//li//bdi/text()")) == ("Hagen", ["Axt, Anna"])
    assert web.post(shown.find("form").action).url == "/records/4022917-8/"
    assert person.relations.get().target.heading == "Hagen"


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (sru_reply(PLACE + "035 gnd/4065105-8\n151 Weimar"), "127.0.0.1 has no record"),
        ((500, {}, b""), "500"),
    ],
)
def test_a_failure_is_told_and_stores_nothing(web, dnb, answer, said):
    dnb.answer = lambda request: answer
    shown = html.fromstring(web.post("/records/4022917-8/fetch/", follow=True).text)
    assert said in words(shown.xpath("//main/p[@role='status']")[0])
    assert not AuthorityRecord.objects.exists()


def test_a_reader_can_follow_it_to_dnb_but_not_fetch_it(db, dnb, browser_of):
    reader = browser_of(User.objects.create_user("reader"))
    shown = opened(reader, "/records/4022917-8/")
    assert shown.xpath(".//a/@href") == ["https://d-nb.info/gnd/4022917-8"]
    assert not shown.xpath(".//button")
    assert reader.post("/records/4022917-8/fetch/").status_code == 403
    assert dnb.requests == []
