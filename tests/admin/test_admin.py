import pytest
from django.contrib import admin
from django.urls import reverse
from lxml import html

from authority.actions.site import code_lists
from authority.gnd.codes import shipped_rows
from authority.models import (
    CODE_MODELS,
    AuthorityRecord,
    CountryCode,
    EntityCode,
    Level,
    RelationCode,
    Subset,
    User,
)
from tests.helpers import named

NEW_CODE = {
    "tag": "550",
    "code": "neuc",
    "label_de": "Neu",
    "types": ["s", "g"],
    "status": "active",
}


def url(entry, view):
    return reverse(f"admin:authority_{entry._meta.model_name}_{view}", args=[entry.pk])


def test_every_list_can_be_searched_filtered_and_opened(admin_client):
    for model in CODE_MODELS.values():
        entry = model.objects.first()
        listing = admin_client.get(
            reverse(f"admin:authority_{model._meta.model_name}_changelist"),
            {"q": entry.label_de, "status__exact": "active"},
        )
        assert entry in listing.context["cl"].result_list
        assert admin_client.get(url(entry, "change")).status_code == 200


def test_relation_codes_are_filtered_by_field_and_type(admin_client):
    listing = admin_client.get("/admin/authority/relationcode/", {"tag": "548", "type": "f"})
    assert [entry.code for entry in listing.context["cl"].result_list] == ["datb", "datv", "rela"]


def test_adds_a_relation_code(admin_client):
    admin_client.post("/admin/authority/relationcode/add/", NEW_CODE | {"successors": "obge"})
    assert RelationCode.objects.get(code="neuc").types == "sg"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"code": "obge"}, "already exists"),
        ({"code": "a b$"}, "Use letters"),
        ({"types": []}, "at least one"),
        ({"tolerated_types": ["s"]}, "either allowed or tolerated"),
        ({"successors": "ortg"}, "no such code: ortg"),
    ],
)
def test_refuses_a_code_that_makes_no_sense(admin_client, change, message):
    assert (
        message in admin_client.post("/admin/authority/relationcode/add/", NEW_CODE | change).text
    )


@pytest.mark.parametrize(
    ("model", "used", "unused"),
    [
        (RelationCode, {"tag": "551", "code": "ortg"}, {"tag": "500", "code": "rela"}),
        (RelationCode, {"tag": "548", "code": "datl"}, {"tag": "510", "code": "adue"}),
        (EntityCode, {"code": "gif"}, {"code": "pxs"}),
        (CountryCode, {"code": "ZZ"}, {"code": "XA"}),
        (Subset, {"code": "f"}, {"code": "a"}),
        (Level, {"code": "3"}, {"code": "4"}),
    ],
)
def test_a_code_in_use_can_be_retired_but_not_deleted(admin_client, examples, model, used, unused):
    entry, spare = model.objects.get(**used), model.objects.get(**unused)
    listing = reverse(f"admin:authority_{model._meta.model_name}_changelist")
    assert "Retire it instead" in admin_client.post(url(entry, "delete"), {"post": "yes"}).text
    admin_client.post(
        listing, {"action": "delete_selected", "_selected_action": [entry.pk], "post": "yes"}
    )
    admin_client.post(listing, {"action": "retire", "_selected_action": [entry.pk]})
    assert model.objects.get(**used).status == "retired"
    admin_client.post(url(spare, "delete"), {"post": "yes"})
    assert not model.objects.filter(**unused).exists()


def test_a_code_cannot_be_renamed(admin_client):
    entry = RelationCode.objects.get(tag="550", code="obge")
    admin_client.post(url(entry, "change"), NEW_CODE)
    entry.refresh_from_db()
    assert (entry.code, entry.label_de) == ("obge", "Neu")


def test_an_upgrade_adds_new_codes_and_overwrites_no_edit(db, monkeypatch):
    RelationCode.objects.filter(tag="550", code="obge").update(label_de="Unser Name")
    CountryCode.objects.filter(code="XA").delete()
    newly_shipped = {"country": [{"code": "XA-NEU", "label_de": "Neuland"}]}
    monkeypatch.setattr(
        code_lists, "shipped_rows", lambda name: shipped_rows(name) + newly_shipped.get(name, [])
    )
    code_lists.add_shipped_codes()
    assert RelationCode.objects.get(tag="550", code="obge").label_de == "Unser Name"
    assert [entry.code for entry in CountryCode.objects.filter(code__in=["XA", "XA-NEU"])] == [
        "XA-NEU"
    ]


def test_records_cannot_be_changed_in_the_admin(admin_client, examples):
    row = named("Luftalgen")
    assert (
        row
        in admin_client.get("/admin/authority/authorityrecord/", {"q": "luftalg"})
        .context["cl"]
        .result_list
    )
    assert (
        admin_client.post(url(row, "change"), {"heading": "Anders"}).url == row.get_absolute_url()
    )
    assert admin_client.post(url(row, "delete"), {"post": "yes"}).status_code == 403
    assert admin_client.post("/admin/authority/authorityrecord/add/").status_code == 403
    assert AuthorityRecord.objects.get(id=row.id).heading == "Luftalgen"
    editable = {
        model.__name__ for model in admin.site._registry if model not in CODE_MODELS.values()
    }
    assert editable == {
        "ApiToken",
        "AuthorityRecord",
        "Installation",
        "PlainLabel",
        "RuleSwitch",
        "User",
    }


def test_an_admin_adds_a_cataloguer_and_cannot_lock_themselves_out(admin_client, admin_user):
    answers = {
        "username": "neu",
        "level": "3",
        "subsets": "f",
        "role": "cataloguer",
        "password1": "lang-genug-588",
        "password2": "lang-genug-588",
    }
    admin_client.post("/admin/authority/user/add/", answers)
    user = User.objects.get(username="neu")
    assert (user.may_catalogue, user.is_staff, user.check_password("lang-genug-588")) == (
        True,
        False,
        True,
    )
    admin_client.post(url(admin_user, "change"), {"username": "admin", "role": "reader"})
    assert User.objects.get(username="admin", is_active=True).is_admin


def test_the_examples_are_removed_on_the_settings_page(admin_client, examples):
    page = admin_client.get("/admin/authority/installation/", follow=True)
    assert html.fromstring(page.text).xpath("//input[@name='remove-examples']")
    admin_client.post(page.redirect_chain[-1][0], {"remove-examples": "1"})
    assert not AuthorityRecord.objects.exists()


def test_a_cataloguer_is_told_why_the_administration_asks_for_a_login(web, client):
    assert "does not allow this" in web.get("/admin/", follow=True).text
    assert "does not allow this" not in client.get("/admin/", follow=True).text


def test_a_list_is_headed_by_its_name_and_each_switch_by_its_rule(admin_client):
    listing = html.fromstring(admin_client.get("/admin/authority/ruleswitch/").text)
    assert listing.xpath("//*[@id='content']/h1/text()") == ["Warnings and hints"]
    assert "Name in quotation marks" in listing.xpath("//input[@type='checkbox']/@aria-label")
