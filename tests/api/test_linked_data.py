"""Linked data from the API, the export page and the command."""

import pytest
from django.test import Client
from rdflib import Graph, URIRef

from authority.actions.editing.saving import create_record
from authority.models import Installation
from tests.helpers import SUBJECT, command, record

pytestmark = pytest.mark.filterwarnings("ignore:ConjunctiveGraph")


@pytest.fixture
def number(cataloguer):
    Installation.objects.update(api_is_public=True)
    return create_record(record(SUBJECT + "150 Kammeroper\n667 Intern"), by=cataloguer).row.number


def subjects(text, syntax="turtle"):
    return set(Graph().parse(data=text, format=syntax).subjects())


@pytest.mark.parametrize(
    ("accept", "query", "content_type"),
    [
        ("text/turtle", "", "text/turtle"),
        ("text/turtle;charset=utf-8", "", "text/turtle"),
        ("application/rdf+xml, text/turtle;q=0.9, */*;q=0.1", "", "text/turtle"),
        ("text/turtle;q=0.5, application/ld+json", "", "application/ld+json"),
        (
            'application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"',
            "",
            "application/ld+json",
        ),
        ("text/turtle", "?format=jsonld", "application/ld+json"),
        ("*/*", "?format=turtle", "text/turtle"),
    ],
)
def test_a_local_records_address_gives_its_description(number, accept, query, content_type):
    address = f"http://testserver/api/records/{number}"
    response = Client().get(address + query, headers={"Accept": accept})
    assert response["Content-Type"].startswith(content_type)
    assert "Accept" in response["Vary"].split(", ")
    assert subjects(response.text, content_type) == {URIRef(address)}
    assert "Intern" not in response.text


@pytest.mark.parametrize("accept", ["*/*", "text/html,application/xml;q=0.9,*/*;q=0.8", "a/b", ";"])
def test_other_clients_still_get_json(number, accept):
    response = Client().get(f"/api/records/{number}", headers={"Accept": accept})
    assert response.json()["heading"] == "Kammeroper"


def test_the_address_that_an_admin_has_entered_holds_everywhere(number, web):
    Installation.objects.update(address="https://gnd.example.org/")
    texts = [
        Client().get(f"/api/records/{number}?format=turtle").text,
        web.get("/download/", {"id": number, "format": "turtle"}).text,
        command("export_records", "--to", "turtle").out,
    ]
    for text in texts:
        assert subjects(text) == {URIRef(f"https://gnd.example.org/api/records/{number}")}


def test_without_an_address_the_command_takes_the_allowed_host(number, settings):
    settings.ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", "gnd.example.org"]
    settings.IS_BEHIND_PROXY = True
    exported = command("export_records", "--to", "jsonld").out
    assert subjects(exported, "json-ld") == {
        URIRef(f"https://gnd.example.org/api/records/{number}")
    }
