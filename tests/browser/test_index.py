"""The F3 index."""

import re

from playwright.sync_api import expect

from tests.replay import sru_reply


def open_index(desk, tag, text):
    desk.go("/new/p/")
    desk.enter(tag, text, "F3")


def hold(desk, pattern, times=None):
    """Keeps back the replies to the matching requests, until the test lets them go on."""
    held = []
    desk.page.route(pattern, lambda route: held.append(route), times=times)
    return held


def wait_for(desk, held):
    for _attempt in range(200):
        if held:
            return held[0]
        desk.page.wait_for_timeout(25)
    raise AssertionError("the request was never made")


def test_opens_filled_and_limited_to_the_fields_type_and_escape_leaves_the_text(desk):
    open_index(desk, "551", "berg")
    expect(desk.page.locator("#index-query")).to_have_value("berg")
    expect(desk.page.locator("#index .hit .heading").first).to_have_text(
        "Feldberg (Schwarzwald : Berg)"
    )
    expect(desk.page.locator("#index-preview")).to_contain_text("Oberbegriff, instanziell")
    assert set(desk.page.locator("#index .hit .type").all_inner_texts()) == {"Tg1"}
    desk.type("anderes", "Escape")
    expect(desk.input("551", "a")).to_be_focused()
    expect(desk.input("551", "a")).to_have_value("berg")


def test_the_register_opens_at_the_text_and_pages_both_ways(desk):
    open_index(desk, "551", "Leipzig")
    desk.type("F3")
    headings = desk.page.locator("#index .hit .heading")
    expect(headings.nth(2)).to_have_text("Leipzig")
    expect(desk.selected).to_contain_text("Leipzig")
    desk.type("PageUp")
    expect(desk.selected).to_contain_text("Japan")
    desk.type("ArrowDown")
    expect(desk.selected).to_contain_text("Karl-Marx-Stadt")
    desk.type("Enter")
    expect(desk.row("551").locator(".link .value")).to_have_value("Karl-Marx-Stadt")


def test_a_slow_reply_never_replaces_a_newer_one(desk):
    held = hold(desk, "**/index/search/*q=Wien&*")
    open_index(desk, "551", "Wien")
    slow = wait_for(desk, held)
    desk.type("Hagen")
    expect(desk.selected).to_contain_text("Hagen")
    slow.continue_()
    desk.page.request.get("/index/search/?q=Wien")
    desk.type("Enter")
    expect(desk.row("551").locator(".link .value")).to_have_value("Hagen")


def test_enter_never_links_a_row_of_an_earlier_query(desk):
    desk.allow_late_routes()
    open_index(desk, "551", "Wien")
    expect(desk.selected).to_contain_text("Wien")
    held = hold(desk, "**/index/search/*q=Pisa&*")
    desk.paste("Pisa")
    slow = wait_for(desk, held)
    desk.type("ArrowDown", "Enter")
    expect(desk.page.locator("#index")).to_be_visible()
    slow.continue_()
    expect(desk.row("551").locator(".link .value")).to_have_value("Pisa")


def test_in_text_mode_an_enter_straight_after_f3_links_and_adds_no_line(desk):
    desk.allow_late_routes()
    desk.go("/new/p/")
    desk.type("Alt+t")
    text = desk.page.locator("#text")
    expect(text).to_be_focused()
    desk.type("Control+a")
    desk.paste("551 Pisa")
    held = hold(desk, "**/text-line/", times=1)
    desk.type("F3", "Enter")
    wait_for(desk, held).continue_()
    expect(text).to_have_value(re.compile(r"^551 !\S+!Pisa$"))


def test_enter_typed_ahead_does_not_choose_between_namesakes(desk):
    held = hold(desk, "**/index/search/*")
    open_index(desk, "550", "Schlacht bei Smolensk")
    desk.type("Enter")
    wait_for(desk, held).continue_()
    expect(desk.page.locator("#index .hit")).to_have_count(2)
    expect(desk.page.locator("#index")).to_be_visible()


def test_linking_keeps_the_other_subfields_and_locks_the_name_until_it_is_unlinked(desk):
    desk.go("/new/p/")
    desk.enter("551", "Weim", "Tab", "ortw", "$Z", "1775")
    desk.link("Weimar")
    expect(desk.input("551", "4")).to_be_focused()
    expect(desk.input("551", "4")).to_have_value("ortw")
    expect(desk.input("551", "Z")).to_have_value("1775")
    desk.type("Shift+Tab", "xyz")
    expect(desk.row("551").locator(".link .value")).to_have_value("Weimar")
    desk.type("Delete", "End", "er Land")
    expect(desk.input("551", "a")).to_have_value("Weimarer Land")


def test_the_button_beside_the_field_and_a_double_click_link_too(desk):
    desk.go("/new/p/")
    desk.input("550", "a").fill("Künst")
    desk.row("550").get_by_role("button", name="F3").click()
    desk.selected.dblclick()
    expect(desk.row("550")).to_contain_text("(DE-588)4033423-5")


def test_a_pasted_uri_links(desk):
    desk.go("/new/p/")
    desk.enter("551")
    desk.paste("https://d-nb.info/gnd/4065105-8")
    expect(desk.row("551").locator(".link .value")).to_have_value("Weimar")
    expect(desk.input("551", "4")).to_be_focused()


def test_a_missing_target_is_created_and_comes_back_linked(desk):
    desk.new_subject("Tulou")
    desk.enter("550", "Mehrfamilienhaus", "F3", "F2")
    expect(desk.input("150", "a")).to_have_value("Mehrfamilienhaus")
    expect(desk.input("150", "a")).to_be_focused()
    desk.enter("065", "6.5")
    desk.enter("670", "Vorlage", "Control+s")
    expect(desk.input("150", "a")).to_have_value("Tulou")
    expect(desk.input("550", "4")).to_be_focused()
    desk.type("obin")
    assert any(
        line.startswith("550 !LOK-") and line.endswith("!Mehrfamilienhaus$4obin")
        for line in desk.save()
    )


def test_links_a_record_that_only_dnb_has(desk, online):
    online.answer = lambda request: sru_reply(
        "005 Tg1\n035 gnd/2012345-0\n151 Fernstadt\n670 Atlas\n797 101234567X"
    )
    desk.new_subject("Fernweh")
    desk.enter("551", "Fernstadt", "F3")
    expect(desk.page.locator("#index-results")).to_contain_text("(F4)")
    desk.type("F4")
    expect(desk.page.locator("#index-preview")).to_contain_text("Atlas")
    desk.type("Enter")
    expect(desk.input("551", "4")).to_be_focused()
    desk.type("geoa")
    assert [line for line in desk.save() if line[:3] == "551"] == [
        "551 !101234567X!Fernstadt$4geoa"
    ]


def test_a_similar_hit_is_selected_and_enter_links_it(desk):
    open_index(desk, "500", "Prof. J. W. v. Göthe")
    expect(desk.page.locator("#index .hit[aria-selected=true]")).to_contain_text("ähnlich")
    desk.type("Enter")
    expect(desk.input("500", "4")).to_be_focused()


def test_a_type_that_the_user_may_not_create_has_no_f2(desk):
    desk.go("/new/p/")
    create = desk.page.locator("[data-index=create]")
    create.evaluate("button => button.dataset.notFor = 's'")
    desk.enter("550", "Glockengießerin", "F3", "F2")
    expect(desk.page.locator("#index")).to_be_visible()
    expect(create).to_be_hidden()
    desk.type("Escape")
    desk.enter("551", "Oberdorf", "F3")
    expect(create).to_be_visible()
