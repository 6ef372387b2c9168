"""How long the notice of a failed request stays."""

import pytest
from playwright.sync_api import expect


def is_check(request):
    return "action=check" in (request.post_data or "")


@pytest.fixture
def form(desk):
    desk.allow_late_routes()
    desk.expect_errors("ERR_FAILED", "htmx:afterRequest", "htmx:sendError", "of 503", "Code 503")
    return desk


@pytest.mark.parametrize(
    ("trouble", "fail"),
    [("network", lambda route: route.abort()), ("busy", lambda route: route.fulfill(status=503))],
    ids=["network", "busy"],
)
def test_a_failed_save_stays_reported_while_the_checks_succeed(form, trouble, fail):
    form.new_subject(f"Beharrlich {trouble}")
    notice = form.page.locator(f"[data-trouble={trouble}]")
    form.page.route(
        "**/new/s/", lambda route: route.fallback() if is_check(route.request) else fail(route)
    )
    form.type("Control+s")
    expect(notice).to_be_visible()
    form.enter("550", "Nirgends", "F2")
    expect(form.row("550").locator(".finding").first).to_be_visible()
    expect(notice).to_be_visible()

    form.page.unroute("**/new/s/")
    form.type("Control+s")
    expect(form.page.locator("#summary")).to_be_visible()
    expect(notice).to_be_hidden()


def test_a_failed_check_is_reported_only_until_one_succeeds(form):
    form.new_subject("Vorübergehend")
    notice = form.page.locator("[data-trouble=network]")
    form.page.route("**/new/s/", lambda route: route.abort())
    form.enter("450", "Flüchtig", "F2")
    expect(notice).to_be_visible()
    form.page.unroute("**/new/s/")
    form.enter("450", "Kurz", "F2")
    expect(notice).to_be_hidden()
