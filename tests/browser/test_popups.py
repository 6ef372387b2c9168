"""Each list of the form, with each way of leaving it."""

from playwright.sync_api import expect


def press_row_button(desk, tag, name):
    desk.row(tag).hover()
    desk.row(tag).get_by_role("button", name=name).click()


OPENERS = {
    "subfields by key": lambda desk: (desk.input("400", "a").focus(), desk.type("$")),
    "subfields by button": lambda desk: press_row_button(desk, "400", "Unterfeld hinzufügen"),
    "codes": lambda desk: desk.input("375", "a").click(),
    "fields": lambda desk: desk.type("F2"),
}
EXITS = {
    "Escape": lambda desk: desk.type("Escape"),
    "Tab": lambda desk: desk.type("Tab"),
    "Shift+Tab": lambda desk: desk.type("Shift+Tab"),
    "a click beside it": lambda desk: desk.page.locator("h1").click(),
    "a click on an option": lambda desk: desk.page.locator("#popup [role=option]").first.click(),
    "an option and Enter": lambda desk: desk.type("ArrowDown", "Enter"),
    "an option and Tab": lambda desk: desk.type("ArrowDown", "Tab"),
    "a dialog": lambda desk: desk.type("F1", "Escape"),
}


def test_after_each_way_out_of_each_list_typing_is_text_again(desk):
    desk.go("/new/p/")
    popup, box = desk.page.locator("#popup"), desk.page.locator("#add-field")
    for opener, open_list in OPENERS.items():
        for way_out, leave in EXITS.items():
            case = f"{opener}, left by {way_out}"
            open_list(desk)
            expect(popup.get_by_role("option").first, case).to_be_visible()
            leave(desk)
            expect(popup, case).to_be_hidden()
            box.focus()
            desk.type("v")
            assert box.input_value() == "v", case
            desk.type("Escape")


def test_a_subfield_picked_with_the_mouse_takes_the_next_letters_as_text(desk):
    desk.go("/new/p/")
    press_row_button(desk, "400", "Unterfeld hinzufügen")
    desk.page.locator("#popup [data-value='4']").click()
    expect(desk.choices.first).to_have_text("nafr")
    desk.type("nafr")
    expect(desk.input("400", "4")).to_have_value("nafr")
    expect(desk.input("400", "n")).to_have_count(0)


def test_a_dollar_sign_is_taken_back_by_backspace_and_no_shortcut_is_a_code(desk):
    desk.go("/new/p/")
    desk.enter("400", "Ab$")
    desk.page.keyboard.press("Backspace")
    desk.type("v$")
    desk.paste("x")
    expect(desk.input("400", "a")).to_have_value("Abvx")


def test_no_list_opens_unasked(desk):
    desk.go("/new/p/")
    for _input in range(25):
        desk.type("Tab")
        expect(desk.page.locator("#popup")).to_be_hidden()
    desk.input("375", "a").focus()
    desk.page.wait_for_load_state("networkidle")
    expect(desk.page.locator("#popup")).to_be_hidden()


def test_an_exact_label_and_tab_takes_its_code_even_before_the_list_has_come(desk):
    desk.allow_late_routes()
    desk.go("/new/p/")
    desk.enter("550", "Tab", "Beruf")
    expect(desk.choices).to_have_text(["beru", "berc"])
    desk.type("Tab")
    expect(desk.input("550", "4")).to_have_value("beru")
    held = []
    desk.page.route("**/codes/*", lambda route: held.append(route))
    desk.enter("043", "deutschland", "Tab")
    for route in held:
        route.continue_()
    expect(desk.input("043", "a")).to_have_value("XA-DE")
