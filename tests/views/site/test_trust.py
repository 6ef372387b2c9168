"""Logins, limits, and text that must stay text."""

import logging
from datetime import timedelta

import pytest
from django.db.models import F
from lxml import html

from authority.actions.editing.saving import update_record
from authority.gnd.directory import FIELDS
from authority.gnd.formats.writing import FORMATS
from authority.gnd.record import Field, Link, Name
from authority.models import FailedLogin, Installation, User
from gndweb.middleware import LogFormatter
from tests.helpers import SUBJECT, command, imported, record, records, stored, written

pytestmark = pytest.mark.django_db

PASSWORD = "lang-genug-588"
MARKUP = """"'><x-evil onload=a>&amp;{{ 7 }}"""


class TestLogin:
    @pytest.fixture(autouse=True)
    def user(self):
        return User.objects.create_user("erika", password=PASSWORD)

    def attempt(self, client, password, path="/login/", **more):
        return client.post(path, {"username": "erika", "password": password}, **more).status_code

    @pytest.mark.parametrize("path", ["/login/", "/admin/login/"])
    def test_five_failures_stop_that_address_for_a_while(self, client, path):
        assert [self.attempt(client, "falsch", path) for _ in range(6)] == [200] * 5 + [429]
        assert self.attempt(client, PASSWORD, path, HTTP_X_FORWARDED_FOR="192.0.2.1") == 429
        assert self.attempt(client, PASSWORD, path, REMOTE_ADDR="192.0.2.1") == 302
        FailedLogin.objects.update(at=F("at") - timedelta(minutes=16))
        assert self.attempt(client, PASSWORD, path) == 302

    def test_an_admins_reset_lets_the_user_in_at_once(self, client, admin_client, user):
        for _ in range(5):
            self.attempt(client, "falsch")
        admin_client.post(
            f"/admin/authority/user/{user.id}/password/",
            {"password1": "ganz-neu-588", "password2": "ganz-neu-588"},
        )
        assert self.attempt(client, "ganz-neu-588") == 302

    def test_changing_the_password_ends_the_other_sessions(self, browser_of, user):
        here, there = browser_of(user), browser_of(user)
        here.post(
            "/password/",
            {
                "old_password": PASSWORD,
                "new_password1": "ganz-neu-588",
                "new_password2": "ganz-neu-588",
            },
        )
        assert (here.get("/").status_code, there.get("/").status_code) == (200, 302)


def test_a_request_that_is_too_large_is_refused_unread(client):
    response = client.post("/login/", {"a": "b"}, CONTENT_LENGTH="30000000")
    assert (response.status_code, response.text) == (413, "The request is larger than 20 MB.")


def test_the_log_names_writes_and_hides_tokens(web, caplog):
    with caplog.at_level(logging.INFO, "gndweb"):
        web.get("/")
        web.post("/api/reconcile/gndweb_" + "s" * 43)
    [line] = [
        LogFormatter().format(entry) for entry in caplog.records if entry.name == "gndweb.requests"
    ]
    assert line.startswith("POST '/api/reconcile/gndweb_…' 401")


@pytest.fixture
def hostile():
    """A record, a title and a user with markup in every subfield, and an edit for the history."""
    link = Link("040504794", "", Name("s", (("a", MARKUP),)))
    fields = [
        Field(tag, tuple((code, MARKUP) for code in spec.subfields))
        for tag, spec in FIELDS.items()
        if spec.editable and spec.allows("s") and tag not in ("005", "010", "682", "689")
    ]
    item = record("005 Ts1\n797 040435822\n670 $ujavascript:alert(1)\n670 $udata:text/html,x").plus(
        *fields, Field("550", (("4", "obge"),), link)
    )
    imported(written("pica-plus", item).encode())
    imported(
        f"0100 1\n0500 Aa\n4000 {MARKUP}\n4030 {MARKUP}\n5550 [{MARKUP}]{MARKUP}$H{MARKUP}\n5550"
        " [gnd]!040435822!"
    )
    other = stored(SUBJECT + f"150 {MARKUP}\n550 !040435822!$4obge\n797 040651053")
    admin = User.objects.create_superuser(MARKUP)
    update_record(other, other.as_saved().plus(Field("450", (("a", MARKUP),))), version=1, by=admin)
    Installation.objects.create(id=1, api_is_public=True)
    return admin


def test_markup_stays_text_and_no_page_has_inline_script(hostile, browser_of):
    web, own = browser_of(hostile), "/records/040435822/"
    web.post(own + "request/", {"subject": "005", "text": MARKUP})
    pages = [
        "/",
        "/?q=" + MARKUP[:12],
        own,
        *(
            own + page + "/"
            for page in ("edit", "copy", "history", "delete", "merge", "merge/040651053")
        ),
        "/records/040651053/",
        "/records/040651053/history/",
        "/index/search/?q=evil",
        "/index/register/",
        "/index/preview/040435822/",
        "/worklist/",
        "/worklist/items/",
        "/requests/",
        "/deliveries/",
        "/titles/",
        "/titles/1/",
        "/titles/1/edit/",
        "/titles/1/history/",
        "/export/?q=evil",
        "/admin/authority/authorityrecord/",
        "/api/reconcile/preview?id=040435822",
    ]
    for path in pages:
        response = web.get(path)
        page = html.fromstring(response.text)
        assert (response.status_code, "x-evil" in response.text) == (200, True), path
        assert (
            page.xpath(
                "//x-evil | //@onload | //script[not(@src)] | //a[starts-with(@href, 'javascript:')"
                " or starts-with(@href, 'data:')]"
            )
            == []
        ), path
        assert "default-src 'self'" in response["Content-Security-Policy"].split("; ")


@pytest.mark.parametrize("name", FORMATS)
def test_markup_and_control_characters_stay_text_in_every_export(name):
    text = MARKUP + " a\x01b\x1bc\td"
    imported(
        written(
            "pica-plus", record(SUBJECT + "150 Oper").plus(Field("680", (("a", text),)))
        ).encode()
    )
    result = command("export_records", "--to", name)
    [returned] = records(result.out)
    assert returned.get("680", "a").startswith(MARKUP)
    assert returned.get("680", "a") == text or "680" in result.err
