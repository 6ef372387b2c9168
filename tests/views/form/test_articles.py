"""With plain labels, a leading article is marked unless the user denies it."""

import pytest

from tests.helpers import Form, pica3_of, stored
from tests.views.reading import plain_user

WORK = "005 Tu1\n008 wit\n011 f\n"


@pytest.fixture
def plain(cataloguer, browser_of):
    return browser_of(plain_user(level="1"))


def press(form, label):
    [name] = form.page.xpath(f"//div[@id='rows']//button[contains(., '{label}')]/@value")
    return form.then(fix=name)


def title_after(form, row):
    assert form.post().status_code == 302
    row.refresh_from_db()
    return next(line for line in pica3_of(row) if line.startswith("130"))


def test_the_user_denies_an_article_and_can_take_that_back(plain):
    row = stored(WORK + "130 Stirb langsam")
    typed = Form(plain, f"/records/{row.number}/edit/").fill("130", "a", "Die Hard")
    [hint] = typed.then(action="check").page.xpath("//p[contains(., 'counts as an article')]")
    assert hint.get("data-row") == typed.rows("130")[0].get("data-row-key")
    denied = typed.then(fix=hint.find("button").get("value"))
    assert denied.input("130", "a").value == "Die Hard"
    assert press(denied, "File it under “Hard”").input("130", "a").value == "Die @Hard"
    assert title_after(denied, row) == "130 Die Hard"


@pytest.mark.parametrize(
    ("before", "code", "typed", "after"),
    [
        ("Die Hard", "g", "Film", "Die Hard$gFilm"),
        ("Die @Hard", "a", "Die Hard", "Die Hard"),
        ("Die Hard", "a", "Die Harten", "Die @Harten"),
    ],
)
def test_only_a_newly_typed_name_is_marked(plain, before, code, typed, after):
    row = stored(f"{WORK}130 {before}")
    form = Form(plain, f"/records/{row.number}/edit/").fill("130", code, typed)
    assert title_after(form, row) == f"130 {after}"


def test_a_stored_mark_is_explained_in_the_preferred_name_only(plain):
    row = stored(WORK + "130 Die @Hard\n430 Das @langsame Sterben")
    form = Form(plain, f"/records/{row.number}/edit/")
    assert not form.findings("hint")
    assert form.then(action="check").page.text_content().count("counts as an article") == 1
