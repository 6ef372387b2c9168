"""axe on every page and dialog, in both colour schemes, and the form in a small window."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers import PERSON

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
# Django admin fades its colours, and axe would judge those halfway between light and dark.
FINISH_TRANSITIONS = """() => {
    let running;
    while ((running = document.getAnimations().filter(each => each instanceof CSSTransition)).length)
        running.forEach(transition => transition.finish());
}"""
PAGES = [
    "/",
    "/?q=schlacht",
    "/nowhere/",
    "/password/",
    "/import/",
    "/export/?q=oper",
    "/old-record/",
    "/records/4043582-9/",
    "/records/118570129/",
    "/records/4065105-8/incoming/?tag=551&code=orts",
    "/records/4065105-8/delete/",
    "/records/4065105-8/merge/?q=wien",
    "/records/4065105-8/merge/4022917-8/",
    "/records/4065105-8/history/",
    "/records/4065105-8/request/",
    "/worklist/",
    "/worklist/items/",
    "/worklist/batch/",
    "/requests/",
    "/held/",
    "/deliveries/",
    "/batches/",
    "/titles/",
    "/titles/77/",
    "/titles/77/edit/",
    "/title-processes/",
    "/templates/",
    "/admin/",
    "/admin/authority/ruleswitch/",
    "/admin/authority/relationcode/?q=punk",
    "/admin/authority/relationcode/add/",
    "/admin/authority/user/add/",
    "/admin/authority/user/1/change/",
    "/admin/authority/installation/",
]


@pytest.fixture(scope="module", autouse=True)
def records(installed, address):
    texts = [
        PERSON + "100 Axt, Anna\n551 Hagen$4ortg",
        "0100 77\n0500 Aa\n4000 Buch\n5550 [DBSM-K]Wort",
    ]
    assert installed.run("import_records", "-", text="\n\n".join(texts)).returncode == 0


def violations(desk):
    desk.expect_errors("inline style")  # axe adds some, and the policy blocks them.
    found = []
    for scheme in ("light", "dark"):
        desk.page.emulate_media(color_scheme=scheme)
        desk.page.evaluate(FINISH_TRANSITIONS)
        # The colours are all that differs in the dark.
        options = (
            WCAG
            if scheme == "light"
            else WCAG | {"runOnly": ["color-contrast", "link-in-text-block"]}
        )
        for violation in Axe().run(desk.page, options=options).response["violations"]:
            found.append(
                (
                    desk.page.url,
                    scheme,
                    violation["id"],
                    [node["target"] for node in violation["nodes"][:3]],
                )
            )
    return found


def test_no_page_has_a_violation(desk_of):
    desk, found = desk_of("admin"), []
    desk.expect_errors("a status of 404")  # The error page is among them.
    for path in PAGES:
        desk.go(path)
        found += violations(desk)
    desk.context.clear_cookies()
    desk.go("/login/")
    found += violations(desk)
    assert not found, "\n".join(map(str, found))


def test_no_state_of_the_form_and_no_dialog_has_a_violation(desk):
    desk.new_subject("Oper")
    found = []
    for keys, shown in [
        (["F2", "550", "Enter", "Schuh", "Control+s"], "#summary"),
        (["F2", "551", "Enter", "Wei", "F3"], "#index-preview h3"),
        (["F3"], "[data-paging]"),
        (["Escape", "F4"], "#popup [role=option] >> nth=0"),
        (["Escape", "F1"], "#keys"),
        (["Escape", "Alt+n"], "#new-record"),
        (["Escape", "Alt+t"], "#text"),
    ]:
        desk.type(*keys)
        expect(desk.page.locator(shown)).to_be_visible()
        found += violations(desk)
    assert not found, "\n".join(map(str, found))


def test_the_form_works_at_200_percent_with_a_name_from_right_to_left(desk_of):
    desk = desk_of(
        "erika", viewport={"width": 640, "height": 430}, device_scale_factor=2, color_scheme="dark"
    )
    desk.new_subject("")
    desk.page.keyboard.insert_text("אופרה (ישנה)")
    assert desk.input("150", "a").evaluate("input => getComputedStyle(input).direction") == "rtl"
    desk.enter("550", "Oper")
    desk.link("Oper")
    desk.type("obge")
    expect(desk.input("550", "4")).to_be_in_viewport()
    assert desk.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert "150 אופרה (ישנה)" in desk.save()


def test_a_page_is_judged_by_the_colours_that_it_fades_to(desk_of):
    desk = desk_of("admin", color_scheme="dark")
    desk.go("/admin/authority/relationcode/add/")
    desk.context.new_cdp_session(desk.page).send("Animation.setPlaybackRate", {"playbackRate": 0})
    assert violations(desk) == []
