"""The guides' migration examples, and input that must not get lost."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers import PERSON, PLACE, SUBJECT

MIGRATED = [
    PERSON + "100 Klug, Annika\n550 Wirtschaftswissenschaftlerin$4berc",
    PERSON + "100 Glemnitz, Gudrune\n551 Kösching$4ortg",
    PLACE + "151 Oberbergischer Kreis\n797 119232022",
    SUBJECT + "150 Mundart Ripuarisch$gOberbergischer Kreis\n551 !119232022!$4geoa$X1",
    SUBJECT + "150 Aristonikos$xAufstand\n450 Asiatischer Krieg",
]


@pytest.fixture(scope="module")
def migrated(installed, address):
    assert installed.run("import_records", "-", text="\n\n".join(MIGRATED)).returncode == 0


def open_fault(desk, title, tag):
    desk.go("/worklist/")
    line = desk.page.get_by_role("row").filter(has_text=title).filter(has_text=tag)
    line.get_by_role("link", name=title).click()


def pica3(desk, name):
    number = re.search(
        r'class="number">([^<]+)',
        desk.page.request.get("/index/search/", params={"q": name}).text(),
    )[1]
    return desk.page.request.get(f"/download/?id={number}&format=pica3").text()


def test_klug_is_linked_with_one_click(desk, migrated):
    open_fault(desk, "Text nicht verknüpft", "550")
    desk.page.get_by_role("row").filter(has_text="Klug").get_by_role("button").click()
    expect(desk.page.get_by_role("status")).to_contain_text("Gespeichert")
    assert "!Wirtschaftswissenschaftlerin$4berc" in pica3(desk, "Klug, Annika")


def test_glemnitz_is_linked_in_the_form(desk, migrated):
    open_fault(desk, "Text nicht verknüpft", "551")
    desk.page.get_by_role("link", name="Glemnitz, Gudrune").click()
    desk.row("551").get_by_role("button", name="Kösching").click()
    expect(desk.row("551")).to_have_class(re.compile("linked"))
    desk.type("Control+s")
    expect(desk.page.get_by_role("status").first).to_contain_text("Gespeichert")
    assert "!Kösching$4ortg" in pica3(desk, "Glemnitz, Gudrune")


def test_mundart_ripuarisch_loses_its_x_in_a_batch(desk, migrated):
    open_fault(desk, "$X nicht zulässig", "551")
    desk.page.wait_for_load_state()
    desk.type("b")
    expect(desk.page.locator("ins")).to_have_text("551 !119232022!Oberbergischer Kreis$4geoa")
    desk.page.get_by_role("button", name="Strg+S").click()
    expect(desk.page.get_by_role("status")).to_contain_text(": 1.")
    assert "Kreis$4geoa\n" in pica3(desk, "Mundart Ripuarisch")


def test_aristonikos_gets_a_phrase_for_its_x(desk, migrated):
    open_fault(desk, "$x aus der Migration", "150")
    desk.page.wait_for_load_state()
    desk.type("e")
    expect(desk.input("150", "x")).to_be_focused()
    desk.type("Alt+Shift+Delete", "Control+a", "Aufstand des Aristonikos", "Control+s")
    expect(desk.page.locator(".empty")).to_be_visible()
    assert "150 Aufstand des Aristonikos\n450 Asiatischer Krieg" in pica3(
        desk, "Aufstand des Aristonikos"
    )


def test_a_half_filled_form_survives_a_reload_and_a_closed_tab(desk):
    desk.new_subject("Entwurf")
    desk.page.reload()
    expect(desk.input("150", "a")).to_have_value("Entwurf")
    desk.enter("450", "Skizze")
    desk.go("/")
    desk.page.close()
    desk.page = desk.context.new_page()
    desk.go("/")
    desk.page.locator("#drafts [data-resume]").click()
    expect(desk.input("450", "a")).to_have_value("Skizze")
    assert {"150 Entwurf", "450 Skizze"} <= set(desk.save())
    desk.go("/")
    expect(desk.page.get_by_role("searchbox")).to_be_focused()
    expect(desk.page.locator("#drafts .notice")).to_have_count(0)


def test_going_back_from_creating_a_target_brings_the_form_back(desk):
    desk.new_subject("Rückweg")
    desk.enter("550", "Unbekanntes", "F3", "F2")
    expect(desk.input("150", "a")).to_have_value("Unbekanntes")
    desk.page.go_back()
    expect(desk.input("150", "a")).to_have_value("Rückweg")


def test_a_duplicate_shows_while_typing_and_is_confirmed_by_keyboard(desk):
    desk.new_subject("Luftalgen")
    expect(desk.page.locator("#advice .hit")).to_contain_text("Luftalgen")
    desk.type("Control+s")
    expect(desk.page.locator("#summary")).to_contain_text("150")
    desk.type("F7", "Enter")
    assert "150 Luftalgen" in desk.save()
