import re

import pytest
from lxml import html

from authority.models import User
from tests.helpers import page, words

ADD = "/admin/authority/user/add/"
ACCOUNT = {"username": "neu", "password1": "lang-genug-588", "password2": "lang-genug-588"}


def test_a_new_user_is_offered_no_level_and_no_teilbestand_in_advance(admin_client):
    [form] = page(admin_client, ADD).xpath("//form[@id='user_form']")
    assert (form.fields["level"], set(form.fields["subsets"])) == ("", set())


@pytest.mark.parametrize(
    ("answers", "asked"),
    [
        ({}, {"level", "subsets"}),
        ({"level": "3"}, {"subsets"}),
        ({"level": "3", "subsets": ["*", "f"]}, {"subsets"}),
        ({"level": "9", "subsets": ["f", "nix"]}, {"level", "subsets"}),
    ],
)
def test_a_cataloguer_is_not_added_without_rights(admin_client, answers, asked):
    response = admin_client.post(ADD, ACCOUNT | {"role": "cataloguer"} | answers)
    assert set(response.context["adminform"].form.errors) == asked
    assert not User.objects.filter(username="neu").exists()


@pytest.mark.parametrize(
    ("answers", "rights"),
    [
        ({"role": "cataloguer", "level": "3", "subsets": ["f", "s"]}, ("3", "f s")),
        ({"role": "cataloguer", "level": "3", "subsets": "f s"}, ("3", "f s")),
        ({"role": "cataloguer", "level": "1", "subsets": "*"}, ("1", "")),
        ({"role": "reader"}, ("5", "f")),
    ],
)
def test_the_chosen_rights_are_stored_and_survive_the_users_page(admin_client, answers, rights):
    admin_client.post(ADD, ACCOUNT | answers)
    user = User.objects.get(username="neu")
    assert (user.level, user.subsets) == rights
    url = f"/admin/authority/user/{user.id}/change/"
    [form] = page(admin_client, url).xpath("//form[@id='user_form']")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    assert admin_client.post(url, values).status_code == 302
    user.refresh_from_db()
    assert (user.level, user.subsets) == rights


def test_the_lists_stand_in_groups(admin_client):
    groups = {
        words(table.find("caption")): [words(name) for name in table.iter("th")]
        for table in page(admin_client, "/admin/").xpath("//div[@class='admin-groups']//table")
    }
    assert groups["Accounts"] == ["API tokens", "Users"]
    assert "Relation codes $4" in groups["Code lists for authority records"]
    assert len(groups["Code lists for title records"]) == 4


def test_with_plain_labels_the_lists_are_named_without_tags(admin_client, admin_user):
    admin_user.shows_tags = False
    admin_user.save()
    [groups] = page(admin_client, "/admin/").xpath("//div[@class='admin-groups']")
    assert "Entity codes" in words(groups)
    assert not set(words(groups)) & set("$0123456789")


def test_the_german_admin_says_speichern_and_nothing_in_english(admin_client, admin_user):
    user = f"/admin/authority/user/{admin_user.id}/"
    for url in (ADD, user + "change/", user + "password/", "/admin/authority/level/add/"):
        shown = admin_client.get(url, headers={"Accept-Language": "de"}).text
        [main] = html.fromstring(shown).xpath("//main")
        text = " ".join([words(main), *main.xpath(".//input[@type='submit']/@value")])
        assert not re.findall(r"(?i)\b(?:sichern|the|user|password|enabled?)\b", text), url
