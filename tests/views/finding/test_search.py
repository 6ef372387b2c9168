"""The search page, and the export, the API and the command that take its filters."""

from urllib.parse import urljoin

import pytest
from django.core.management import CommandError

from authority.api.filter_help import FILTER_HELP
from authority.forms.filters import FILTER_NAMES
from authority.models import Installation, User
from tests.helpers import PERSON, PLACE, Form, command, imported, page, words

pytestmark = pytest.mark.django_db

ASKED = {"born_in": "Weimar", "died_from": "1900", "died_to": "1910", "order": "year"}


@pytest.fixture(autouse=True)
def stock():
    imported(
        PERSON + "100 Abel, Eva\n548 1840$b1905$4datl\n551 Weimar$4ortg",
        PERSON + "100 Born, Max\n548 1830$b1910$4datl\n551 Weimar$4ortg",
        PERSON + "100 Cahn, Ute\n548 1850$b1911$4datl\n551 Weimar$4ortg",
    )


@pytest.fixture
def reader(browser_of):
    return browser_of(User.objects.create_user("reader", role="reader"))


def headings(document):
    return document.xpath("//a[@class='hit']//*[@class='heading']/text()")


def followed(client, document, path):
    return page(client, urljoin("/", document.xpath(path)[0].get("href")))


def test_every_filter_has_a_labelled_input_and_is_described(reader):
    document = page(reader, "/")
    labelled = document.xpath("//details//*[@id = //label/@for]/@name")
    assert sorted(labelled) == sorted(FILTER_NAMES) == sorted(FILTER_HELP)


def test_an_address_fills_the_filters_and_leads_to_pages_and_the_export(reader):
    first = page(reader, "/", **ASKED, n=1)
    assert first.xpath("//details[@open]//input[@name='born_in']/@value") == ["Weimar"]
    assert words(first.xpath("//h2[@role='status']")[0]) == "2 hits (1–1)"
    second = followed(reader, first, "//a[@id='more']")
    assert (headings(first), headings(second)) == (["Born, Max"], ["Abel, Eva"])
    export = followed(reader, second, "//a[starts-with(@href, '/export/')]")
    selection = {item.name: item.value for item in export.xpath("//main//input[@type='hidden']")}
    table = reader.get("/download/", selection | {"format": "csv"}).text
    assert table.index("Born, Max") < table.index("Abel, Eva")
    assert "Cahn" not in table


def test_the_digits_of_a_large_count_are_grouped(reader):
    imported(*(PERSON + f"100 Viele, Nummer {n}\n551 Jena$4ortg" for n in range(1000)))
    [count] = page(reader, "/", born_in="Jena").xpath("//h2[@role='status']")
    assert words(count).startswith("1,000 hits")


def test_a_filter_with_part_of_a_name_offers_the_whole_and_keeps_the_others(reader):
    imported(
        PLACE + "151 Halle$gSaale",
        PERSON + "100 Dorn, Ida\n548 1840$4datl\n551 Halle$gSaale$4ortg",
        PERSON + "100 Eck, Udo\n548 1940$4datl\n551 Halle$gSaale$4ortg",
    )
    empty = page(reader, "/", born_in="Halle", born_to="1900")
    assert headings(empty) == []
    assert headings(followed(reader, empty, "//a[@class='meant']")) == ["Dorn, Ida"]


def test_typing_puts_only_the_filled_inputs_into_the_address(reader):
    response = reader.get(
        "/", {"q": "", "born_in": "Köln", "under": ""}, headers={"HX-Request": "true"}
    )
    assert response["HX-Replace-Url"] == "/?born_in=K%C3%B6ln"


@pytest.mark.parametrize(
    ("faulty", "label"),
    [
        ({"born_from": "früh"}, "Born or begun from"),
        ({"died_from": "1910", "died_to": "1900"}, "Died or ended until"),
        ({"changed_since": "31.02.2020"}, "Changed here since"),
        ({"changed_by": "<b>nobody"}, "Changed here by"),
        ({"source": "\0"}, "Words in the source"),
        ({"order": "size"}, "Order"),
    ],
)
def test_a_faulty_filter_is_named_and_not_ignored(reader, faulty, label):
    document = page(reader, "/", born_in="Weimar", **faulty)
    assert words(document.xpath("//*[@id='results']/*[@role='alert']")[0]).startswith(f"{label}: ")
    assert headings(document) == []
    assert reader.get("/download/", faulty).url.startswith("/?")


def test_an_empty_result_offers_to_create_the_record(web, reader):
    document = page(web, "/", q="Zyx, Qua & Co", type="p")
    [link] = document.xpath("//*[@id='create']/a/@href")
    assert Form(web, link).input("100", "d").value == "Qua & Co"
    assert document.xpath("//p[@class='offer']/a/@href") == ["/?q=Zyx%2C%20Qua%20%26%20Co"]
    assert len(page(web, "/", q="Zyx").xpath("//*[@id='create']/a")) == 6
    for client, text in ((reader, "Zyx"), (web, "Abel"), (web, "4065105-8")):
        assert not page(client, "/", q=text).xpath("//*[@id='create']")


def test_the_api_counts_pages_and_keeps_users_from_the_public(client):
    Installation.objects.create(id=1, api_is_public=True)
    first = client.get("/api/search", ASKED | {"limit": 1}).json()
    second = client.get("/api/search", ASKED | {"limit": 1, "cursor": first["next"]}).json()
    assert [reply["hits"][0]["heading"] for reply in (first, second)] == ["Born, Max", "Abel, Eva"]
    assert (first["total"], first["total_is_exact"], second["next"]) == (2, True, None)
    refusal = client.get("/api/search", {"born_to": "x"})
    assert (refusal.status_code, refusal.json()["error"][:9]) == (400, "born_to: ")
    assert client.get("/api/search", {"changed_by": "anyone"}).status_code == 401


def test_lookup_takes_the_same_filters():
    options = [f"--{name.replace('_', '-')}={value}" for name, value in ASKED.items()]

    def found(*more):
        return [line.split("\t")[2] for line in command("lookup", *more).out.splitlines()]

    assert found(*options) == found(*options, "--limit=0") == ["Born, Max", "Abel, Eva"]
    assert found(*options, "--limit=1") == ["Born, Max"]
    assert found("eva", *options) == ["Abel, Eva"]
    assert command("lookup", "--type=p", "--count").out == "3\n"
    for arguments, problem in ((["--born-to=x"], "--born-to: Enter a year"), ([], "or a filter")):
        with pytest.raises(CommandError, match=problem):
            command("lookup", *arguments)


@pytest.mark.parametrize(("subsets", "is_offered"), [("f s", True), ("f", False)])
def test_only_subject_cataloguers_are_offered_to_create_a_subject(browser_of, subsets, is_offered):
    web = browser_of(User.objects.create_user("nora", role="cataloguer", subsets=subsets))
    offers = page(web, "/", q="Glockenguss").xpath("//*[@id='create']/a/@href")
    assert "/new/p/?name=Glockenguss" in offers
    assert ("/new/s/?name=Glockenguss" in offers) == is_offered
    assert bool(page(web, "/new/p/").xpath("//*[@data-not-for='s']")) != is_offered
