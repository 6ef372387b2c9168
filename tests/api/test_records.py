"""The read API, held against its own description."""

import json

import pytest
from django.test import Client
from jsonschema import validate
from openapi_spec_validator import validate as validate_description

from authority.actions.site.logins import issue_token
from authority.api.openapi import description
from authority.gnd.formats.writing import FORMATS
from authority.models import SYSTEM, ApiToken, Installation, User
from tests.helpers import SUBJECT, imported, records

pytestmark = pytest.mark.django_db

OPER = SUBJECT + (
    "035 gnd/4043582-9\n039 gnd/4135467-9\n150 Oper\n450 Musikdrama\n550"
    " !040651053!Bühnenwerk$4obge\n667 Intern\n797 040435822\n901 $aIntern\n980 Intern\n981 Intern"
)
ROUTES = [
    "records/4043582-9",
    "titles/1",
    "search",
    "validate",
    "reconcile",
    "reconcile/suggest/entity",
    "reconcile/properties",
    "reconcile/preview",
]


def client_of(user):
    return Client(
        headers={
            "Authorization": "Bearer " + issue_token(ApiToken(name="test", user=user), by=SYSTEM)
        }
    )


@pytest.fixture
def api():
    imported(
        OPER,
        SUBJECT + "010 u\n150 Opern\n682 !040435822!\n797 040504794",
        "0100 1\n0500 Aa\n4000 Buch\n5550 [GND]Geheim",
    )
    return client_of(User.objects.create_user("reader"))


def described(response, schema, status=200):
    assert response.status_code == status
    validate(response.json(), description() | {"$ref": f"#/components/schemas/{schema}"})
    return response.json()


def test_the_description_is_valid_openapi(client):
    assert validate_description(client.get("/api/openapi.json").json()) is None


@pytest.mark.parametrize("route", ROUTES)
def test_needs_a_token_of_an_active_user_and_takes_no_cookie(api, web, route):
    def status(client):
        return (client.post if route == "validate" else client.get)("/api/" + route).status_code

    assert status(api) != 401
    User.objects.filter(username="reader").update(is_active=False)
    assert [
        status(client) for client in (api, web, Client(headers={"Authorization": "Bearer x"}))
    ] == [401] * 3
    assert web.options("/api/" + route)["Access-Control-Allow-Origin"] == "*"


def test_gives_a_record_as_json_and_in_every_format(api):
    found = described(api.get("/api/records/040435822"), "Record")
    assert (found["id"], found["variants"], found["relations"]) == (
        "4043582-9",
        ["Musikdrama"],
        [{"tag": "550", "code": "obge", "id": "040651053", "name": "Bühnenwerk"}],
    )
    for name in FORMATS:
        [exported] = records(api.get(f"/api/records/4043582-9?format={name}").content)
        assert exported.get("150", "a") == "Oper"
    assert "981" in json.loads(
        api.get("/api/records/4043582-9?format=pica-plus")["Gndweb-Not-Held"]
    )
    described(api.get("/api/records/4043582-9?format=pdf"), "Error", 400)
    described(api.get("/api/records/nichts%00"), "Error", 404)


@pytest.mark.parametrize("number", ["040504794", "4135467-9"])
def test_a_redirected_number_answers_301(api, number):
    response = api.get(f"/api/records/{number}?format=marc")
    assert (response.status_code, response.url) == (301, "/api/records/4043582-9?format=marc")


def test_the_public_gets_no_internal_notes_and_no_titles(api, client):
    Installation.objects.update_or_create(id=1, defaults={"api_is_public": True})
    for path in [
        *(f"records/4043582-9?format={name}" for name in ("json", *FORMATS)),
        "reconcile/preview?id=4043582-9",
    ]:
        assert [
            ("Oper" in text, "Intern" in text)
            for text in (each.get("/api/" + path).text for each in (client, api))
        ] == [(True, False), (True, True)]
    assert client.get("/api/titles/1").status_code == 401


def test_field_5550_takes_its_permission(api):
    seeing = client_of(User.objects.create_user("seeing", sees_headings=True))
    described(seeing.get("/api/titles/1"), "Title")
    for name in ("json", "pica3", "marcxml"):
        assert [
            "Geheim" in each.get(f"/api/titles/1?format={name}").text for each in (api, seeing)
        ] == [False, True]


def test_searches(api):
    [hit] = described(api.get("/api/search?q=musikd&type=s"), "Hits")["hits"]
    assert (hit["heading"], hit["matched"]) == ("Oper", "Musikdrama")
    described(api.get("/api/search?q=x&type=z"), "Error", 400)


def test_validates_text_and_its_own_json_and_stores_nothing(api):
    verdict = described(
        api.post("/api/validate", SUBJECT + "150 Neu\n550 !040435822!$4berc", "text/plain"),
        "Verdict",
    )
    assert (verdict["valid"], [f["rule"] for f in verdict["findings"]]) == (
        False,
        ["conventions-missing", "code-wrong-type", "not-a-profession"],
    )
    as_json = api.post(
        "/api/validate", api.get("/api/records/040435822").json(), "application/json"
    )
    assert as_json.json() == api.post("/api/validate", OPER, "text/plain").json()
    assert api.get("/api/search?q=Neu").json()["hits"] == []


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("", 400),
        ("{", 400),
        ('{"fields": [{"tag": 1}]}', 400),
        ('{"fields": [{"tag": "", "subfields": []}]}', 400),
        ("150 x\n\n" * 101, 413),
        ("%PDF", 200),
    ],
)
def test_a_bad_body_gets_a_reason(api, body, status):
    response = api.generic("POST", "/api/validate", body, "text/plain")
    assert (
        described(response, "Verdict" if status == 200 else "Error", status).get("valid", False)
        is False
    )


def test_the_admin_shows_a_token_once_and_stores_only_its_digest(admin_client, admin_user):
    page = admin_client.post(
        "/admin/authority/apitoken/add/", {"name": "OpenRefine", "user": admin_user.id}, follow=True
    )
    token = str(next(iter(page.context["messages"]))).split()[-1]
    assert Client().get(f"/api/reconcile/{token}").status_code == 200
    assert (
        token
        not in str(list(ApiToken.objects.values()))
        + admin_client.get("/admin/authority/apitoken/").text
    )
