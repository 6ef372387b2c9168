"""Rows, findings and failures in the form, and its text mode."""

from playwright.sync_api import expect

from tests.helpers import PERSON, SUBJECT


def test_adds_moves_removes_and_restores_fields_and_subfields(desk):
    desk.new_subject("Reihenfolge")
    desk.enter("450", "Eins")
    desk.enter("450", "Weg", "Alt+Delete")
    desk.enter("450", "Zurück", "Alt+Delete", "Alt+z")
    desk.enter(
        "450", "Zwei$gZusatz$xTeil", "Alt+Shift+ArrowUp", "$vweg", "Alt+Shift+Delete", "Alt+ArrowUp"
    )
    desk.enter("377", "ger;lat")
    desk.type("Tab", "F2", "Benutzungsh", "Enter", "Ein Hinweis")
    assert [line for line in desk.save() if line[0] in "34" or line[:3] == "680"] == [
        "377 ger;lat", "450 Eins", "450 Zwei$xTeil$gZusatz", "450 Zurück", "680 Ein Hinweis",
    ]  # fmt: skip


def test_pasted_subfield_marks_fill_their_subfields(desk):
    desk.go("/new/p/")
    desk.enter("550")
    desk.paste("Prof. Dr.$4akad$vseit 1990")
    expect(desk.input("550", "a")).to_have_value("Prof. Dr.")
    expect(desk.input("550", "v")).to_have_value("seit 1990")


def test_a_finding_shows_on_leaving_the_field_and_one_click_mends_it(desk):
    desk.new_subject("Krieg$g1635$g1659")
    expect(desk.page.locator(".finding")).to_have_count(0)
    desk.type("ArrowDown")
    expect(desk.row("150")).to_contain_text("Aufeinanderfolgende Zusätze")
    desk.row("150").get_by_role("button", name="Ändern in „1635-1659“").click()
    expect(desk.input("150", "g")).to_have_value("1635-1659")
    expect(desk.page.locator(".finding")).to_have_count(0)


def test_tolerated_codes_stand_apart_and_tab_takes_no_ambiguous_one(desk):
    desk.go("/new/s/")
    desk.enter("550", "Tab", "F4")
    expect(desk.page.locator("#popup .group + [role=option] code")).to_have_text(["them"])
    desk.type("Oberbegriff")
    expect(desk.choices).to_have_text(["obge", "obin", "obpa"])
    desk.type("Tab")
    expect(desk.input("550", "4")).to_have_value("Oberbegriff")


def test_the_summary_leads_to_a_missing_field(desk):
    desk.new_subject("Bairisch")
    desk.enter("008", "sis", "Control+s")
    expect(desk.page.locator("#summary a")).to_be_focused()
    desk.type("Enter", "XA-DE")
    assert "043 XA-DE" in desk.save()


def test_subfields_can_still_be_added_after_a_refused_save(desk):
    desk.new_subject("Alemannisch")
    desk.enter("008", "sis", "Control+s")
    expect(desk.page.locator("#summary a")).to_be_focused()
    desk.enter("450", "Alemannische Mundart$gSprache")
    expect(desk.input("450", "g")).to_have_value("Sprache")


def test_the_question_mark_lists_the_keys_but_is_text_in_a_name(desk):
    desk.type("?")
    expect(desk.page.locator("#keys")).to_contain_text("Index öffnen")
    desk.new_subject("Was?")
    expect(desk.input("150", "a")).to_have_value("Was?")


def test_the_input_outlives_a_server_that_is_down_and_a_login_that_has_expired(desk):
    desk.allow_late_routes()
    desk.new_subject("Ausdauer")
    desk.expect_errors("ERR_FAILED", "htmx:afterRequest", "htmx:sendError", "of 401", "Code 401")
    desk.page.route("**/new/s/", lambda route: route.abort())
    desk.type("Control+s")
    expect(desk.page.locator("[data-trouble=network]")).to_be_visible()
    desk.page.unroute("**/new/s/")
    desk.context.clear_cookies(name="sessionid")
    desk.type("Control+s")
    expect(desk.page.locator("[data-trouble=login]")).to_be_visible()
    form, desk.page = desk.page, desk.context.new_page()
    desk.log_in("erika")
    desk.page = form
    assert "150 Ausdauer" in desk.save()


def test_text_mode_links_and_codes_the_current_line(desk):
    desk.go("/new/s/")
    desk.type("Alt+t")
    text = desk.page.locator("#text")
    expect(text).to_be_focused()
    desk.type("Control+a")
    desk.paste(SUBJECT + "150 Rockoper\n550 Ope")
    expect(desk.page.locator("#line-findings")).to_contain_text("Zeile 7 550 Im Teilbestand s")
    desk.link("Oper")
    expect(desk.page.locator("#line-code")).to_be_focused()
    desk.type("gener")
    expect(desk.choices).to_have_text(["obge"])
    desk.type("Enter")
    expect(text).to_have_value(SUBJECT + "150 Rockoper\n550 !040435822!Oper$4obge")
    desk.type("Alt+t")
    expect(desk.input("550", "4")).to_have_value("obge")
    assert "550 !040435822!Oper$4obge" in desk.save()


def test_no_key_loses_a_code_or_a_link(desk):
    desk.new_subject("Behutsam")
    desk.enter("065", "14.1")
    desk.enter("550", "Oper")
    desk.link("Oper")
    desk.type("obge")
    expect(desk.choices).to_have_text(["obge"])
    desk.type("Enter")
    expect(desk.page.locator("#add-field")).to_be_focused()
    desk.type("Escape", "Shift+Tab", "Delete", "Alt+z")
    assert {"065 6.5;14.1", "550 !040435822!Oper$4obge"} <= set(desk.save())


def test_a_pasted_record_fills_an_empty_form_and_a_whole_name_is_split(desk):
    desk.go("/new/p/")
    desk.paste(PERSON + "100 Einfüge, Eva\n548 1950$4datl")
    expect(desk.input("100", "d")).to_have_value("Eva")
    desk.enter("400", "Paste, Eva")
    desk.enter("551")
    desk.paste("!040651053!Weimar$4ortg")
    assert {"400 Paste, Eva", "551 !040651053!Weimar$4ortg"} <= set(desk.save())


def test_the_preset_040_follows_and_a_quick_save_offers_the_link(desk):
    desk.go("/new/g/")
    desk.type("Ilmtalweg")
    desk.input("008", "a").fill("giw")
    desk.input("011", "a").fill("s")
    desk.enter("043", "XA-DE-TH")
    expect(desk.input("040", "f")).to_have_value("rswk")
    expect(desk.input("040", "e")).to_have_value("")
    desk.input("011", "a").fill("f")
    desk.enter("punk", "Weimar", "Control+s")
    expect(desk.page.locator(".notice.warning")).to_contain_text("Noch nicht gespeichert")
    expect(desk.row("551").locator(".fix")).to_contain_text("Weimar")
    assert {"040 $erda", "551 Weimar$4punk"} <= set(desk.save())
