"""The top bar at half a screen."""

from playwright.sync_api import expect


def test_the_navigation_takes_one_line_at_half_a_screen(desk_of):
    desk = desk_of("admin", viewport={"width": 683, "height": 700})
    for path in ("/worklist/", "/admin/"):
        desk.go(path)
        assert desk.page.locator(".masthead").bounding_box()["height"] < 45
        sections = desk.page.locator(".masthead nav")
        assert sections.evaluate("nav => nav.scrollWidth <= nav.clientWidth")
        logout = desk.page.get_by_role("button", name="Abmelden")
        expect(logout).to_be_hidden()
        desk.page.get_by_role("button", name="Menü").click()
        expect(logout).to_be_in_viewport()
        desk.type("Escape")
        expect(logout).to_be_hidden()


def test_a_long_label_leaves_room_for_its_input(desk_of):
    desk = desk_of("admin", viewport={"width": 1366, "height": 768})
    for record_type in "pbfugs":
        desk.go(f"/new/{record_type}/")
        for kind, least in (("wide", 200), ("medium", 90)):
            inputs = desk.page.locator(f".sub.{kind} .value:visible")
            widths = inputs.evaluate_all("inputs => inputs.map((input) => input.offsetWidth)")
            assert min(widths) >= least, (record_type, kind)
