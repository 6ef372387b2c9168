"""With plain labels, a leading article is marked unless the user denies it."""

import pytest

from authority.gnd import validate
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
    assert title_after(denied, row) == "130 Die Hard"
    assert '667 Das erste Wort von "Die Hard" ist kein Artikel.' in pica3_of(row)
    assert list(validate(row.as_saved())) == []
    again = Form(plain, typed.url).then(action="show").then(fix="none")
    assert title_after(press(again, "File it under “Hard”"), row) == "130 Die @Hard"
    assert not row.as_saved().all("667")


def test_the_warning_about_a_stored_name_offers_the_denial_too(plain):
    row = stored(WORK + "130 Die Hard")
    denied = press(Form(plain, f"/records/{row.number}/edit/"), "“Die” is no article")
    assert not [text for text in denied.findings("warning") if "article" in text]
    assert title_after(denied, row) == "130 Die Hard"


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("I @promessi sposi", "I promessi sposi"),
        ("L' @amour", "L' amour"),
        ("Kunst@Schule", "Kunst@Schule"),
        ("Der @eine @Fehler", "Der @eine @Fehler"),
    ],
)
def test_an_input_hides_a_right_mark_and_the_save_keeps_it(plain, name, shown):
    row = stored(f"{WORK}130 {name}")
    form = Form(plain, f"/records/{row.number}/edit/").then(action="show")
    assert form.input("130", "a").value == shown
    assert title_after(form.fill("130", "g", "Film"), row) == f"130 {name}$gFilm"


@pytest.mark.parametrize(
    ("before", "code", "typed", "after"),
    [
        ("Die Hard", "g", "Film", "Die Hard$gFilm"),
        ("I @promessi", "a", "I promessi sposi", "I @promessi sposi"),
        ("I @promessi", "a", "Inferno", "Inferno"),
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
