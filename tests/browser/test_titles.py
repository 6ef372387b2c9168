from playwright.sync_api import expect


def test_enters_a_title_with_a_linked_heading_by_keyboard(desk_of):
    desk = desk_of("admin")
    desk.type("Alt+n", "t")
    expect(desk.input("4000", "a")).to_be_focused()
    desk.type("Die @Stadt")
    desk.enter("5550", "Weim")
    desk.link("Weimar")
    expect(desk.choices.first).to_have_text("GND")
    desk.type("gnd$K0.5", "Control+s")
    desk.page.locator("#summary .fix").click()
    expect(desk.input("5550", "K")).to_have_value("0,5")
    desk.type("Control+s")
    desk.page.get_by_role("link", name="Weimar").click()
    expect(desk.page.get_by_role("link", name="Die Stadt")).to_be_visible()
