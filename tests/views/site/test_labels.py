"""The choice between tags and plain labels."""

import re

import pytest
from django.utils import translation

from authority.gnd.rules.registry import LABELS
from authority.models import User
from authority.views.editorial.worklist_layout import rule_title
from authority.views.record.wording import part_label
from tests.helpers import page, stored
from tests.views.reading import plain_user, table_rows

NOTATION = re.compile(r"[$@]|\b\d{3}\b|\bT[pbfugsn]\b")


def test_a_reader_switches_to_plain_labels_and_back(db, browser_of):
    reader = User.objects.create_user("reader")
    web = browser_of(reader)
    for choice, shows_tags, offered in (("plain", False, "tags"), ("tags", True, "plain")):
        response = web.post("/labels/", {"labels": choice, "next": "/?q=Oper"})
        reader.refresh_from_db()
        assert (response.url, reader.shows_tags) == ("/?q=Oper", shows_tags)
        assert page(web, "/").xpath("//*[@id='labels']/button[not(@hidden)]/@value") == [offered]


@pytest.mark.parametrize("target", ["", "https://example.org/", "//example.org"])
def test_the_switch_returns_only_to_a_page_of_this_site(web, target):
    assert web.post("/labels/", {"labels": "plain", "next": target}).url == "/"


def test_the_admin_proposes_plain_labels_for_a_new_user(db, browser_of):
    web = browser_of(User.objects.create_superuser("admin"))
    [box] = page(web, "/admin/authority/user/add/").xpath("//input[@name='shows_tags']")
    assert not box.checked


@pytest.mark.parametrize("language", ["de", "en"])
def test_no_plain_title_of_a_rule_has_notation(language):
    with translation.override(language):
        assert any(NOTATION.search(rule_title(rule)) for rule in LABELS)
        titles = [rule_title(rule, shows_tags=False) for rule in LABELS]
    assert list(filter(NOTATION.search, titles)) == []


@pytest.mark.parametrize("part", ["550", "550 $9", "550 MARC $w", "100 MARC Ind.", "MARC 999"])
def test_every_kind_of_loss_has_words(part):
    assert part_label(part)
    assert not NOTATION.search(part_label(part))


def test_the_export_names_its_losses_in_the_users_view(web, browser_of):
    row = stored("002@ $0Ts1\n041A $aLokal\n070A/03 $0abc")
    address = f"/export/?id={row.number}&format=marc"
    assert table_rows(page(web, address))[0][0] == "070A/03"
    assert table_rows(page(browser_of(plain_user()), address))[0][0] == part_label("070A/03")


@pytest.mark.django_db
def test_losses_that_read_alike_are_one_row_that_counts_each_record_once(browser_of):
    row = stored("002@ $0Ts1\n041A $aLokal\n070A/03 $0abc\n070B/09 $0def")
    rows = table_rows(page(browser_of(plain_user()), f"/export/?id={row.number}&format=marc"))
    assert [list(cells[:2]) for cells in rows] == [["Fields that are only kept here", "1"]]
