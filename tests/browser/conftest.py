"""Browser tests run against `manage.py serve` with two workers, from its very first start."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.installation import Installed, setup_link
from tests.replay import replaying

from .chromium import launch
from .desk import PASSWORD, Desk

expect.set_options(timeout=10_000)


@pytest.fixture(scope="package")
def chromium():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def online():
    with replaying() as replay:
        yield replay


@pytest.fixture(scope="package")
def installed(scratch, online):
    return Installed(scratch / "browser", GNDWEB_SRU_URL=online.url)


@pytest.fixture(scope="package")
def address(chromium, installed):
    with installed.serving() as running:
        admin = Desk(chromium, running.address)
        admin.go(setup_link(running))
        admin.type("admin", "Tab", PASSWORD, "Tab", PASSWORD, "Tab", "DE-Test")
        admin.page.check("[name=shows_tags]")
        admin.type("Enter")
        expect(admin.page.get_by_role("status").first).to_contain_text("gndweb ist bereit")
        admin.go("/admin/authority/user/add/")
        admin.page.get_by_label("Rolle").select_option("cataloguer")
        admin.page.select_option("[name=level]", "1")
        admin.page.get_by_label("Alle, auch künftige").check()
        admin.page.check("[name=shows_tags]")
        for name, value in (
            ("username", "erika"),
            ("password1", PASSWORD),
            ("password2", PASSWORD),
        ):
            admin.page.fill(f"[name={name}]", value)
        admin.type("Enter")
        expect(admin.page.locator(".messagelist")).to_contain_text("erika")
        admin.close()
        yield running.address


@pytest.fixture
def desk_of(chromium, address):
    desks = []

    def logged_in(username, **options):
        desks.append(Desk(chromium, address, **options))
        return desks[-1].log_in(username)

    yield logged_in
    for desk in desks:
        desk.close()


@pytest.fixture
def desk(desk_of):
    """A cataloguer on the home page, with a German browser."""
    return desk_of("erika")
