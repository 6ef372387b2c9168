import pytest
from lxml import html

from authority.models import User
from tests.helpers import PERSON, PLACE, SUBJECT, imported, named, page, stored, words

pytestmark = pytest.mark.usefixtures("examples")


def test_the_home_page_searches(web):
    assert page(web, "/", q="weimar").xpath("//a[@class='hit']/@href") == ["/records/4065105-8/"]
    assert "Nothing was found" in words(page(web, "/", q="weimar", type="p"))


def test_a_record_page_has_labels_and_links_to_follow(web):
    goethe = page(web, named("Goethe, Johann Wolfgang von").get_absolute_url())
    assert (
        "551 Place – relation Frankfurt am Main Place of birth ortg Weimar Place of death orts"
        in words(goethe)
    )
    assert "/records/4018118-2/" in goethe.xpath("//dl//a/@href")


def test_the_page_is_german_for_a_german_browser(web):
    text = web.get("/records/4065105-8/", headers={"Accept-Language": "de"}).text
    assert all(
        word in text for word in ("Bearbeiten", "Geografikum – Bevorzugter Name", "Sterbeort")
    )


def test_incoming_links_are_grouped_by_relation_and_paged(web):
    imported(*(PERSON + f"100 Muster, N{n}\n551 !4065105-8!$4ortg" for n in range(45)))
    weimar = page(web, "/records/4065105-8/")
    assert [words(h) for h in weimar.xpath("//aside//h3")] == [
        "Place of birth of 551 ortg 45",
        "Place of death of 551 orts 1",
        "Place of activity of 551 ortw 1",
    ]
    seen, current = [], weimar
    while True:
        group = current.xpath("//ul[@class='incoming']")[0]
        seen += group.xpath(".//bdi/text()")
        if not (more := group.xpath(".//a[@class='more']/@href")):
            break
        current = html.fromstring(web.get(more[0]).text)
    assert sorted(seen) == sorted(f"Muster, N{n}" for n in range(45))


def test_other_numbers_lead_to_the_record(web):
    imported(PLACE + "035 gnd/4065105-8\n039 gnd/2027981-4\n151 Weimar")
    assert (
        web.get("/records/040651053/").url
        == web.get("/records/2027981-4/").url
        == "/records/4065105-8/"
    )
    assert (
        web.get("/records/4099339-5/").status_code == web.get("/records/a%00b/").status_code == 404
    )


def test_each_users_notation_is_remembered(web, browser_of):
    web.post("/records/4022917-8/notation/", {"notation": "aleph"})
    assert "151 $g Weimar" in page(web, "/records/4065105-8/").get_element_by_id("notation").text
    assert not page(browser_of(User.objects.create_user("other")), "/records/4065105-8/").xpath(
        "//pre"
    )


def test_users_text_stays_text_on_every_page(web):
    markup = "<script>alert(1)</script>\"'><img src=x>"
    row = stored(
        SUBJECT
        + f"150 Böse {markup}\n450 {markup}\n550 {markup}$4{markup}\n670 {markup}$ujavascript:alert(1)"
    )
    record_urls = [f"/records/{row.number}/{end}" for end in ("", "edit/", "copy/")]
    for url in [
        *record_urls,
        "/?q=böse",
        f"/?q={markup}",
        "/index/search/?q=böse",
        "/index/register/?q=böse",
        f"/index/preview/{row.number}/",
        f"/export/?id={row.number}",
    ]:
        shown = html.fromstring(web.get(url).text)
        assert markup in shown.text_content(), url
        assert not shown.xpath(
            "//img | //script[not(@src or @type='application/json')]"
            " | //a[starts-with(@href, 'javascript')]"
        ), url
