import json

import pytest

from authority.models import Installation
from tests.helpers import PERSON, PLACE, imported

pytestmark = pytest.mark.django_db

ONTOLOGY = "https://d-nb.info/standards/elementset/gnd#"


@pytest.fixture(autouse=True)
def public():
    Installation.objects.create(id=1, api_is_public=True)
    imported(
        PERSON
        + "035 gnd/118540238\n100 Müller, Hans\n548 1950$4datl\n551 !040651053!$4ortg\n551 Jena$4ortw",
        PERSON + "035 gnd/119232022\n100 Müller, Hans\n548 1850$b1920$4datl",
        PERSON + "100 Weimar, Eva\n400 $PWeimar",
        PLACE + "035 gnd/4065105-8\n151 Weimar\n797 040651053",
    )


def matched(client, **query):
    results = client.post("/api/reconcile", {"queries": json.dumps({"q0": query})}).json()["q0"][
        "result"
    ]
    scores = [result["score"] for result in results]
    assert scores == sorted(scores, reverse=True)
    return [result["id"] for result in results if result["match"]], len(results)


@pytest.mark.parametrize(
    ("query", "match", "count"),
    [
        ({"query": "Hans Mueller"}, [], 2),
        ({"query": "Hans Mueller", "limit": 1}, [], 1),
        ({"query": "Müller, Hans, 1850-1920"}, ["119232022"], 1),
        (
            {"query": "Müller, Hans", "properties": [{"pid": "dateOfBirth", "v": 1950.0}]},
            ["118540238"],
            2,
        ),
        ({"query": "Müller, Hans", "properties": [{"pid": "dateOfBirth", "v": "1700"}]}, [], 2),
        (
            {"query": "Müller, Hans", "properties": [{"pid": "ortg", "v": {"id": "4065105-8"}}]},
            [],
            2,
        ),
        (
            {"properties": [{"pid": "gndIdentifier", "v": "https://d-nb.info/gnd/118540238"}]},
            ["118540238"],
            1,
        ),
        ({"query": "Weimar"}, [], 2),
        ({"query": "Weimar", "type": "PlaceOrGeographicName"}, ["4065105-8"], 1),
        ({"query": "Weimra", "type": ["PlaceOrGeographicName"]}, [], 1),
        ({"query": "Weimar", "type": "Planet"}, [], 0),
    ],
)
def test_matches_only_where_one_record_fits(client, query, match, count):
    assert matched(client, **query) == (match, count)


def test_the_manifest_leads_to_suggestions_previews_and_properties(client):
    manifest = client.get("/api/reconcile/").json()

    def call(service, **parameters):
        return client.get(service["service_url"] + service["service_path"], parameters).json()

    for kind, prefix, first in (
        ("entity", "weim", "4065105-8"),
        ("type", "pers", "Person"),
        ("property", "ortg", "ortg"),
    ):
        assert call(manifest["suggest"][kind], prefix=prefix)["result"][0]["id"] == first
    proposed = {
        item["id"]
        for item in call(manifest["extend"]["propose_properties"], type="Person")["properties"]
    }
    assert proposed & {"ortg", "dateOfBirth", "punk"} == {"ortg", "dateOfBirth"}
    preview = client.get(manifest["preview"]["url"].replace("{{id}}", "118540238"))
    assert (
        "Weimar" in preview.text,
        "X-Frame-Options" in preview,
        "frame-ancestors" in preview["Content-Security-Policy"],
    ) == (True, False, False)
    assert "Place of birth" in preview.text


def test_the_view_link_needs_a_login_only_where_the_api_does(client, cataloguer):
    Installation.objects.update(api_is_public=True)
    imported(PLACE + "035 gnd/4028557-1\n151 Jena\n451 Ihena\n667 intern")
    address = client.get("/api/reconcile").json()["view"]["url"].replace("{{id}}", "4028557-1")
    shown = client.get(address).text
    assert ("Ihena" in shown, "intern" in shown) == (True, False)
    Installation.objects.update(api_is_public=False)
    assert client.get(address).status_code == 401


def test_extends_by_uri_with_the_properties_of_the_ontology(client):
    uri, born_in = "https://d-nb.info/gnd/118540238", f"{ONTOLOGY}placeOfBirth"
    query = {"ids": [uri], "properties": [{"id": born_in}, {"id": "dateOfBirthAndDeath"}]}
    assert client.get("/api/reconcile", {"extend": json.dumps(query)}).json()["rows"] == {
        uri: {
            born_in: [{"id": "4065105-8", "name": "Weimar"}],
            "dateOfBirthAndDeath": [{"str": "1950-"}],
        }
    }


def test_names_an_unknown_type_or_property(client):
    query = {"query": "Weimar", "type": "Planet", "properties": [{"pid": "shoeSize", "v": 4}]}
    answer = client.post("/api/reconcile", {"queries": json.dumps({"q": query})}).json()["q"]
    assert ("Planet" in answer["notice"], "shoeSize" in answer["notice"]) == (True, True)
    extend = {"ids": ["118540238"], "properties": [{"id": "shoeSize"}]}
    refusal = client.post("/api/reconcile", {"extend": json.dumps(extend)})
    assert (refusal.status_code, "shoeSize" in refusal.json()["error"]) == (400, True)


def test_extends_with_entities_and_text(client):
    query = {"ids": ["118540238", "x"], "properties": [{"id": "ortg"}, {"id": "ortw"}]}
    assert client.get("/api/reconcile", {"extend": json.dumps(query)}).json()["rows"] == {
        "118540238": {"ortg": [{"id": "4065105-8", "name": "Weimar"}], "ortw": [{"str": "Jena"}]},
        "x": {"ortg": [], "ortw": []},
    }


@pytest.mark.parametrize("name", ["queries", "extend"])
@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "7",
        '{"q": 1}',
        '{"q": {"limit": "x"}}',
        '{"ids": [1], "properties": []}',
        "[" * 5000,
    ],
)
def test_a_faulty_request_answers_400(client, name, text):
    assert client.post("/api/reconcile", {name: text}).status_code == 400
